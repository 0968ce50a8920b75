import { openForView } from '../../io/volumes/openVolume';
import { isA } from '../../model/classes';
import { arrivalOf, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { createLoader } from '../core/resources/loader';
import { sharedBy } from '../core/resources/shared';
import type { VolumeDisplay } from './types';

type Source = NonNullable<VolumeDisplay['volume']>;

/** Holds a view's share of what its `volume` prop opens. What was loaded before is let go at `commit`. */
export interface SourceLoader {
  load(source: Source): Promise<Volume | StreamedVolume>;
  commit(): void;
  destroy(): void;
}

const shareSource = /* @__PURE__ */ sharedBy(async (_, source: Source, signal) => ({
  volume: await openForView(source, { signal }),
  destroy() {},
}));

/** `onArrival` is called when a volume that was shown in part has arrived or failed. `load` then gives all of it. */
export function createSourceLoader(device: GPUDevice, onArrival: () => void): SourceLoader {
  const loader = createLoader(async (source: Source, signal) => {
    const share = await shareSource(device, isA(source, 'URL') ? source.href : source, signal);
    const arrival = arrivalOf(share.value.volume);
    const tell = (): unknown => signal.aborted || onArrival();
    if (arrival && !arrival.hasEnded) arrival.whole.then(tell, tell);
    return share;
  });

  async function load(source: Source): Promise<Volume | StreamedVolume> {
    const [{ value }] = await loader.load([source]);
    const arrival = arrivalOf(value.volume);
    return arrival?.hasEnded ? arrival.whole : value.volume;
  }
  return { load, commit: () => loader.commit(), destroy: () => loader.destroy() };
}
