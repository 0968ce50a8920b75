import { listSeries, loadVolume, openVolume, type SeriesInfo } from 'gpu-views/volume';
import { giant } from '../../demo/giant';
import { phantom } from '../../demo/volumes';
import type { Files, Watching } from '../parts/useLoaded';
import { keepForImages, mayBeLabels, ontoStudy, withItsSegmentation } from './segments';
import type { Study } from './types';

export function builtIn(): Study {
  return { volume: phantom(), warnings: [], series: [], title: 'Built-in head phantom' };
}

export async function openGiant(): Promise<Study> {
  return { volume: await giant(), warnings: [], series: [], title: 'Procedural giant, 16 TB' };
}

/** Images replace the study that is open. A segmentation by itself goes on it, if it fits. */
export async function openFiles(files: Files, watching: Watching, before?: Study): Promise<Study> {
  // A drop is emptied once this has returned.
  const plain = 'files' in files ? [...files.files] : files;
  const scan = before?.chosen && !mayBeLabels(before.volume) ? before : undefined;
  let listed: SeriesInfo[];
  try {
    listed = await listSeries(files, watching);
  } catch (error) {
    const joined = scan && (await ontoStudy(scan, plain, watching));
    if (joined) return joined;
    keepForImages(plain);
    throw error;
  }
  const series = listed.flatMap((one) => [one, ...(one.levels ? [] : (one.stacks?.slice(1) ?? []))]);
  const study = await openImagesAmong(series, watching);
  const joined =
    scan && mayBeLabels(study.volume) && (await ontoStudy(scan, series[0], watching).catch(() => undefined));
  return joined || withItsSegmentation(study, listed.length, watching);
}

/** Of a scan and its labels, the scan has the wider range of values. */
async function openImagesAmong(series: SeriesInfo[], watching: Watching): Promise<Study> {
  const [first, second] = series;
  const study = await openSeries(series, first, watching);
  const isTwin = second && !second.id.includes('#') && second.dimensions.join() === first.dimensions.join();
  if (!isTwin || !mayBeLabels(study.volume)) return study;
  const other = await openSeries(series, second, watching);
  return !mayBeLabels(other.volume) || other.volume.range[1] > study.volume.range[1] ? other : study;
}

export async function openSeries(
  series: SeriesInfo[],
  chosen: SeriesInfo,
  watching: Watching,
): Promise<Study> {
  const volume = await (chosen.levels ? openVolume(chosen, watching) : loadVolume(chosen, watching));
  return { volume, warnings: volume.warnings, series, chosen };
}

/** An address with a file's extension is downloaded. Any other is a Zarr. */
export async function openAddress(address: string, watching: Watching): Promise<Study> {
  const { pathname } = new URL(address);
  const isFile = /\.(?!zarr$|json$|zattrs$)[a-z]\w*$/i.test(pathname);
  const volume = await (isFile ? loadVolume(address, watching) : openVolume(address, watching));
  return { volume, warnings: volume.warnings, series: [], title: pathname.split('/').findLast(Boolean) };
}
