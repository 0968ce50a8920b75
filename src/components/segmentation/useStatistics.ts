import { useEffect, useState } from 'react';
import { segmentStatistics, type SegmentStatistics } from '../../io/segmentation/measure';
import type { Segmentation } from '../../model/segmentation/types';
import type { Volume } from '../../model/volume/volume';
import { useSegmentation } from './drawing';

/** The figures wait this long for the next stroke, so that measuring never competes with drawing. */
const REST_MS = 250;

/** The latest figures of a segmentation. They stay while newer ones are worked out. */
export function useStatistics(
  segmentation: Segmentation,
  volume: Volume | undefined,
  timePoint: number,
): SegmentStatistics[] {
  const revision = useSegmentation(segmentation, (one) => one.revision);
  const [known, setKnown] = useState<{
    segmentation: Segmentation;
    volume?: Volume;
    all: SegmentStatistics[];
  }>();
  useEffect(() => {
    const life = new AbortController();
    const { signal } = life;
    const timer = setTimeout(async () => {
      // Where the volume does not fit, the views say why.
      const all = await segmentStatistics(segmentation, volume, { timePoint, signal }).catch(() => []);
      if (!signal.aborted) setKnown({ segmentation, volume, all });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      life.abort();
    };
  }, [segmentation, volume, timePoint, revision]);
  return known?.segmentation === segmentation && known.volume === volume ? known.all : [];
}
