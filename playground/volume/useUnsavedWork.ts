import type { Segmentation } from 'gpu-views/segmentation';
import type { VolumeViewer } from 'gpu-views/volume';
import { useEffect } from 'react';

let hasUnsavedWork = (): boolean => false;

addEventListener('beforeunload', (event) => {
  if (hasUnsavedWork()) event.preventDefault();
});

/** The grid asks before the page is left, but only while it shows. This also asks while another page does. */
export function useUnsavedWork(segmentation: Segmentation | undefined, viewer: VolumeViewer): void {
  useEffect(() => {
    hasUnsavedWork = () => viewer.hasUnsavedWork || Boolean(segmentation?.hasUnsavedWork);
  }, [segmentation, viewer]);
}
