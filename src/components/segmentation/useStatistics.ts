import { useEffect, useState } from 'react';
import { segmentStatistics, type SegmentStatistics } from '../../io/segmentation/measure';
import type { Segmentation } from '../../model/segmentation/types';
import type { Volume } from '../../model/volume/volume';
import { useSegmentation } from './drawing';

/** The figures wait this long for the next stroke, so that measuring never competes with drawing. */
const REST_MS = 250;

/** The latest figures of one segment. They stay while newer ones are worked out. */
export function useStatistics(
  segmentation: Segmentation,
  segment: number | undefined,
  volume: Volume | undefined,
  timePoint: number,
): SegmentStatistics | undefined {
  const revision = useSegmentation(segmentation, (one) => one.revision);
  const [known, setKnown] = useState<{
    segmentation: Segmentation;
    volume?: Volume;
    figures?: SegmentStatistics;
  }>();
  useEffect(() => {
    if (segment === undefined) return;
    const life = new AbortController();
    const { signal } = life;
    const timer = setTimeout(async () => {
      // Where the volume does not fit, the views say why.
      const [figures] = await segmentStatistics(segmentation, volume, { segment, timePoint, signal }).catch(
        () => [],
      );
      if (!signal.aborted) setKnown({ segmentation, volume, figures });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      life.abort();
    };
  }, [segmentation, segment, volume, timePoint, revision]);
  const isCurrent = known?.segmentation === segmentation && known.volume === volume;
  return isCurrent && known.figures?.id === segment ? known.figures : undefined;
}
