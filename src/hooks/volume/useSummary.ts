import type { GpuViewError } from '../../model/errors';
import { arrivalOf, streamOf, type StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import { useAsync } from '../useAsync';

const loadSummary = (volume: StreamedVolume, signal: AbortSignal): Promise<Volume> =>
  streamOf(volume).pyramid.loadSummary({ channel: 0, timePoint: 0 }, signal);
const awaitWhole = async (volume: StreamedVolume): Promise<Volume | undefined> => arrivalOf(volume)?.whole;

/** Values for a control to go by: the first channel's coarsest, or all of a series once it has arrived. */
export function useSummary(volume: StreamedVolume): { summary?: Volume; error?: GpuViewError } {
  const { value, error } = useAsync(volume, loadSummary);
  const { value: whole } = useAsync(volume, awaitWhole);
  return { summary: whole ?? value, error };
}
