import { useRef } from 'react';
import type { LinkedValues } from '../../gpu/volume/types';
import { sameValue } from '../../model/equality';
import { assignSeries } from '../../model/volume/annotations';
import { fingerprintOf, isAmong } from '../../model/volume/fingerprint';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { useCommitEffect } from '../useCommitEffect';
import { fingerprintsIn, provenanceOf } from './provenance';
import type { VolumeViewer } from './useVolumeViewer';

type Scan = Volume | StreamedVolume;

/**
 * One volume's places and values mean nothing in the next, so they go back to the props when it is replaced.
 * A loaded state that still waits for its volume stays, unless the next one turns out to be another.
 * Annotations stay too, with the series that they were shown on.
 */
export function useFreshState(
  viewer: VolumeViewer,
  { source, opened }: { source: unknown; opened: Scan | undefined },
  { position, window, channels, timePoint }: LinkedValues,
): void {
  const last = useRef<{ source?: unknown; opened?: Scan }>({});
  useCommitEffect(() => {
    const before = last.current;
    last.current = { source: source || before.source, opened: opened ?? before.opened };
    const provenance = provenanceOf(viewer);
    const { lastLoad } = provenance;
    const isStale = lastLoad?.isWaiting
      ? opened &&
        before.opened &&
        opened !== before.opened &&
        !isAmong(lastLoad.volumes, fingerprintOf(opened))
      : source && before.source && !sameValue(source, before.source);
    if (!isStale) return;
    if (lastLoad) lastLoad.isWaiting = false;
    // A grid's panes are gone by now.
    const replaced = before.opened ? [fingerprintOf(before.opened)] : [];
    const series = [...new Set([...fingerprintsIn(provenance), ...replaced])];
    const annotations = assignSeries(viewer.getState().annotations, series);
    viewer.setState({ position, window, channels, timePoint, annotations });
  });
}
