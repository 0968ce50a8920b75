import { sameValue } from '../../model/equality';
import { GpuViewError, invalidArgument, type Warning } from '../../model/errors';
import { findMismatch } from '../../model/segmentation/fit';
import { mayBeLabels } from '../../model/volume/appearance/overlays';
import type { Volume } from '../../model/volume/volume';
import { asListed, withCandidates, withStacks, type VolumeSource } from './candidates';
import type { Candidate, ListSeriesOptions, Loading, LoadVolumeOptions, SeriesInfo } from './types';

export type { VolumeSource };

/** Reads a volume from DICOM, NIfTI or another format. The content of each file tells its format, and other files are passed over. */
export function loadVolume(source: VolumeSource, options: LoadVolumeOptions = {}): Promise<Volume> {
  const { series = asListed(source) } = options;
  return withCandidates(source, options, (candidates, loading) => loadAmong(candidates, series, loading));
}

/** The volumes that a source holds, the one with most voxels first. It reads only their headers. */
export function listSeries(source: VolumeSource, options: ListSeriesOptions = {}): Promise<SeriesInfo[]> {
  return withCandidates(source, options, async (candidates) => candidates.map(({ info }) => info));
}

export async function loadAmong(
  candidates: Candidate[],
  series: LoadVolumeOptions['series'],
  { warnings }: Loading,
): Promise<Volume> {
  const volume = await (series === undefined
    ? loadFirstReadable(candidates, warnings)
    : choose(candidates, series).load());
  // Those of reading come first, as they are about this volume.
  volume.warnings.push(...warnings.reverse());
  return volume;
}

/** One series that cannot be read does not fail the others. If none can, the first one's error is thrown. */
async function loadFirstReadable(candidates: Candidate[], warnings: Warning[]): Promise<Volume> {
  const failures: GpuViewError[] = [];
  for (const [index, candidate] of candidates.entries()) {
    try {
      const volume = await imagesAmong(await candidate.load(), candidates.slice(index + 1));
      if (candidates.length > 1) {
        const opened = failures.length > 0 ? 'the first that could be read' : 'the one with most voxels';
        const summary = `Of ${candidates.length} series, ${opened} was opened and the rest were left out.`;
        warnings.push({
          code: 'series-left-out',
          message: `${summary} ${failures[0]?.message ?? ''}`.trim(),
        });
      }
      return volume;
    } catch (thrown) {
      if (!(thrown instanceof GpuViewError) || !/^(file-|limit-|path-)/.test(thrown.code)) throw thrown;
      failures.push(thrown);
    }
  }
  throw failures[0];
}

/** Of images and their label maps, the images are what is meant, whichever is larger or came first. */
async function imagesAmong(first: Volume, others: Candidate[]): Promise<Volume> {
  const rivals = others.filter((one) => !one.isSegmentation);
  if (rivals.length === 0 || !mayBeLabels(first)) return first;
  const isTwin = ({ info }: Candidate): boolean => sameValue(info.dimensions, first.dimensions);
  // DICOM is surely images, so it spares the reading of a mask for each organ.
  for (const rival of rivals.sort((a, b) => Number(!a.info.modality) - Number(!b.info.modality))) {
    const volume = await rival.load().catch(() => undefined);
    if (volume && !mayBeLabels(volume) && (isTwin(rival) || !findMismatch({ grid: first }, volume)))
      return volume;
  }
  return first;
}

export function choose(candidates: Candidate[], series: string | SeriesInfo): Candidate {
  const id = typeof series === 'object' ? series?.id : series;
  if (typeof id !== 'string') throw invalidArgument('series', 'one of listSeries, or its id', series);
  const chosen = candidates.flatMap(withStacks).find(({ info }) => info.id === id);
  if (chosen) return chosen;
  const { info, loadStack } = candidates.find((one) => id.startsWith(`${one.info.id}#`)) ?? {};
  if (info && loadStack) return { info, load: () => loadStack(id) };
  throw new GpuViewError(
    'series-unknown',
    `series is none of the ${candidates.length} in this source. Take it from listSeries.`,
  );
}
