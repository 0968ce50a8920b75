import { useRef } from 'react';
import type { LinkedValues } from '../../gpu/volume/types';
import { sameValue } from '../../model/equality';
import { useCommitEffect } from '../useCommitEffect';
import type { VolumeViewer } from './useVolumeViewer';

/** How many saved states a viewer has loaded, and how many of those have had time to reach the screen. */
const loads = /* @__PURE__ */ new WeakMap<VolumeViewer, { all: number; shown: number }>();

/** React may commit a loaded state before the volume that was set with it, but it commits both within a frame. */
export function noteLoad(viewer: VolumeViewer): void {
  const counts = loads.get(viewer) ?? { all: 0, shown: 0 };
  const all = ++counts.all;
  loads.set(viewer, counts);
  globalThis.requestAnimationFrame?.(() => requestAnimationFrame(() => (counts.shown = all)));
}

/**
 * One volume's places and values mean nothing in the next, so they go back to the props when it is replaced.
 * A state that was loaded as the old volume left, or since, is meant for the new one and stays.
 */
export function useFreshState(
  viewer: VolumeViewer,
  volume: unknown,
  { position, window, channels, timePoint }: LinkedValues,
): void {
  const last = useRef<{ volume: unknown; loadsAtLeaving?: number }>(undefined);
  useCommitEffect(() => {
    const before = last.current;
    if (before && !sameValue(before.volume, volume)) {
      const { all = 0, shown = 0 } = loads.get(viewer) ?? {};
      before.loadsAtLeaving ??= shown;
      if (volume && before.loadsAtLeaving === all)
        viewer.setState({ position, window, channels, timePoint, measurements: [] });
    }
    if (volume) last.current = { volume };
  });
}
