import type { GpuViewError } from '../../model/errors';
import { arrivalOf, isStreamed, streamOf, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { useAsync } from '../useAsync';

type Key = [StreamedVolume, channel: number];

const loadSummary = ([volume, channel]: Key, signal: AbortSignal): Promise<Volume> =>
  streamOf(volume).pyramid.loadSummary({ channel, timePoint: 0 }, signal);
const awaitWhole = async (volume: StreamedVolume): Promise<Volume | undefined> => arrivalOf(volume)?.whole;

/** Values for a control to go by: a loaded volume's own, or a streamed one's coarsest. */
export function useSummary(
  volume: Volume | StreamedVolume,
  channel = 0,
): { summary?: Volume; error?: GpuViewError } {
  const streamed = isStreamed(volume) ? volume : undefined;
  const { value, error } = useAsync<Key, Volume>(streamed && [streamed, channel], loadSummary);
  const { value: whole } = useAsync(streamed, awaitWhole);
  return isStreamed(volume) ? { summary: whole ?? value, error } : { summary: volume };
}
