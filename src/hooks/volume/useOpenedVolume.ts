import { useEffect, useState } from 'react';
import type { VolumeDisplay } from '../../gpu/volume/types';
import { openForView } from '../../io/volumes/openVolume';
import type { SeriesInfo } from '../../io/volumes/types';
import { sameValue } from '../../model/equality';
import { toGpuViewError, type GpuViewError } from '../../model/errors';
import { arrivalOf, isStreamed, type StreamedVolume } from '../../model/volume/streamedVolume';
import { isVolume, type Volume } from '../../model/volume/volume';

type Source = VolumeDisplay['volume'];

export interface Opened {
  /** For views. It stays the same when the rest of it arrives, which each view sees for itself. */
  volume?: Volume | StreamedVolume;
  /** All of it, once that is in memory. */
  whole?: Volume;
  /** Set where the source may hold a segmentation too. It stands for all of the source's files. */
  company?: SeriesInfo;
  error?: GpuViewError;
}

/** Opens a source once for several views, and gives it to them as soon as any of it can be shown. */
export function useOpenedVolume(given: Source): Opened {
  const [[source], setSource] = useState([given]);
  const isCurrent = sameValue(source, given);
  if (!isCurrent) setSource([given]);
  const [outcome, setOutcome] = useState<Opened & { source: Source; isDone: boolean }>();
  const isDone = outcome !== undefined && outcome.source === source && outcome.isDone;

  useEffect(() => {
    // Activity runs effects again when it shows a tree, which is no reason to work again.
    if (!source || isVolume(source) || isDone) return;
    const life = new AbortController();
    const report = (opened: Opened, isDone: boolean): unknown =>
      life.signal.aborted || setOutcome({ ...opened, source, isDone });

    async function open(from: NonNullable<Source>): Promise<void> {
      let company: SeriesInfo | undefined;
      const volume = await openForView(from, { signal: life.signal }, (files) => (company = files));
      const arrival = arrivalOf(volume);
      if (arrival) report({ volume }, false);
      report({ volume, company, whole: isVolume(volume) ? volume : await arrival?.whole }, true);
    }
    open(source).catch((thrown: unknown) =>
      report({ error: toGpuViewError(thrown, 'coordinator-failed') }, true),
    );
    return () => life.abort();
  }, [source, isDone]);

  if (isVolume(given)) return { volume: given, whole: given };
  if (isCurrent && outcome && outcome.source === source) return outcome;
  return isStreamed(given) ? { volume: given } : {};
}
