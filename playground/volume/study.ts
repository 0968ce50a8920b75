import {
  listSeries,
  loadVolume,
  openVolume,
  type SeriesInfo,
  type StreamedVolume,
  type Volume,
} from 'gpu-views/volume';
import { giant } from '../../demo/giant';
import { phantom } from '../../demo/volumes';
import type { Files, Watching } from '../parts/useLoaded';

/** A volume, and the others that its files hold. */
export interface Study extends Pick<Volume, 'warnings'> {
  volume: Volume | StreamedVolume;
  series: SeriesInfo[];
  chosen?: SeriesInfo;
  /** For one that came from no file. */
  title?: string;
}

export function builtIn(): Study {
  return { volume: phantom(), warnings: [], series: [], title: 'Built-in head phantom' };
}

export async function openGiant(): Promise<Study> {
  return { volume: await giant(), warnings: [], series: [], title: 'Procedural giant, 16 TB' };
}

export async function openFiles(files: Files, watching: Watching): Promise<Study> {
  const series = (await listSeries(files, watching)).flatMap((one) => [
    one,
    ...(one.levels ? [] : (one.stacks?.slice(1) ?? [])),
  ]);
  return openSeries(series, series[0], watching);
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
