import { isStreamed, streamOf, type Stream, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { MemoryPyramid } from './memoryPyramid';
import { DEFAULT_MEMORY_BUDGET } from './pyramidVolume';

const ofLoaded = new WeakMap<Volume, Stream>();

/** A streamed volume's stream, or one that all who draw a loaded volume from bricks share. */
export function streamFor(volume: Volume | StreamedVolume): Stream {
  if (isStreamed(volume)) return streamOf(volume);
  const stream = ofLoaded.get(volume) ?? {
    pyramid: new MemoryPyramid(volume),
    memoryBudget: DEFAULT_MEMORY_BUDGET,
  };
  ofLoaded.set(volume, stream);
  return stream;
}
