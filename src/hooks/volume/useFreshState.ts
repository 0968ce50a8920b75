import { useRef } from 'react';
import type { LinkedValues } from '../../gpu/volume/types';
import { sameValue } from '../../model/equality';
import type { Grid } from '../../model/volume/grid';
import { useCommitEffect } from '../useCommitEffect';
import { fingerprintOf, isMeantFor, provenanceOf } from './provenance';
import type { VolumeViewer } from './useVolumeViewer';

/**
 * One volume's places and values mean nothing in the next, so they go back to the props when it is replaced.
 * A loaded state that still waits for its volume stays, unless the next one turns out to be another.
 */
export function useFreshState(
  viewer: VolumeViewer,
  { source, opened }: { source: unknown; opened: Grid | undefined },
  { position, window, channels, timePoint }: LinkedValues,
): void {
  const last = useRef<{ source?: unknown; opened?: Grid }>({});
  useCommitEffect(() => {
    const before = last.current;
    last.current = { source: source || before.source, opened: opened ?? before.opened };
    const { lastLoad } = provenanceOf(viewer);
    const isStale = lastLoad?.isWaiting
      ? opened && before.opened && opened !== before.opened && !isMeantFor(lastLoad, fingerprintOf(opened))
      : source && before.source && !sameValue(source, before.source);
    if (!isStale) return;
    if (lastLoad) lastLoad.isWaiting = false;
    viewer.setState({ position, window, channels, timePoint, measurements: [], annotations: undefined });
  });
}
