import { useEffect, useRef } from 'react';
import { needsBricks, shareVoxels } from '../../gpu/volume/voxels/voxels';
import { isStreamed, streamOf, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { useCommitEffect } from '../useCommitEffect';
import { useEvent } from '../useEvent';
import { useGpu } from '../useGpu';

/** Steps through a volume's time points while `fps` is above 0. Each that fits the GPU is there before it is asked for. */
export function usePlayback(
  volume: Volume | StreamedVolume,
  timePoint: number,
  fps: number,
  onChange: (timePoint: number) => void,
): void {
  const { device } = useGpu();
  const step = useEvent(onChange);
  const current = useRef(timePoint);
  useCommitEffect(() => {
    current.current = timePoint;
  });

  useEffect(() => {
    if (!device || !(fps > 0)) return;
    const life = new AbortController();
    async function play(): Promise<void> {
      const uploaded = isStreamed(volume) || needsBricks(device!, volume) ? undefined : volume;
      for (let held: { destroy(): void } | undefined; ;) {
        const next = (current.current + 1) % volume.timePoints;
        const due = new Promise((resolve) => setTimeout(resolve, 1000 / fps));
        const [share] = await Promise.all([
          uploaded &&
            shareVoxels(
              device!,
              { volume: uploaded, timePoint: next, content: 'values' },
              () => false,
              life.signal,
            ),
          isStreamed(volume) && fetchAhead(volume, next, life.signal),
          due,
        ]);
        life.signal.throwIfAborted();
        held?.destroy();
        held = share;
        step((current.current = next));
      }
    }
    // If a time point cannot be uploaded, the views that ask for it say so.
    play().catch(() => life.signal.aborted || step((current.current + 1) % volume.timePoints));
    return () => life.abort();
  }, [device, volume, fps, step]);
}

/** A streamed film plays no faster than its coarsest level arrives. */
function fetchAhead(volume: StreamedVolume, timePoint: number, signal: AbortSignal): Promise<unknown> {
  const channel = Math.max(
    0,
    volume.channels.findIndex(({ visible }) => visible),
  );
  return streamOf(volume).pyramid.loadSummary({ channel, timePoint }, signal);
}
