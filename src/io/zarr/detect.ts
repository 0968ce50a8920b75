// Tells a Zarr from other sources, with none of the code that reads one.
import { isA } from '../../model/classes';
import { withoutQuery } from '../files/fetch';
import type { Input } from '../files/inputs';
import type { ZarrStore } from './stores/types';

const METADATA_FILE = /(?<=^|\/)(zarr\.json|\.zattrs|\.zgroup|\.zarray)$/;
/** An extension begins with a letter, which the numbers in `img.1` do not. */
const OTHER_FILE = /\.(?!zarr$)[a-z]\w*$/i;

/** The source as a Zarr's address or store, if it is one. An address says so by `.zarr` in it, or by naming a file of metadata. */
export function asZarr(source: unknown): string | ZarrStore | undefined {
  if (typeof source !== 'string' && !isA(source, 'URL'))
    return typeof (source as Partial<ZarrStore> | null)?.get === 'function'
      ? (source as ZarrStore)
      : undefined;
  const path = withoutQuery(String(source));
  if (/^(data|blob):/i.test(path)) return undefined;
  return (/\.zarr(\/|$)/i.test(path) && !OTHER_FILE.test(path)) || METADATA_FILE.test(path)
    ? String(source)
    : undefined;
}

/** The files of each Zarr among these, by the folder that it is, with its last slash. */
export function groupZarrs(inputs: Input[]): Map<string, Input[]> {
  const folders = inputs
    .filter(({ path }) => METADATA_FILE.test(path))
    .map(({ path }) => path.replace(METADATA_FILE, ''));
  const roots: string[] = [];
  // In order, all that lies in a folder follows it.
  for (const folder of folders.sort())
    if (roots.length === 0 || !folder.startsWith(roots[roots.length - 1])) roots.push(folder);
  return new Map(roots.map((root) => [root, inputs.filter(({ path }) => path.startsWith(root))]));
}
