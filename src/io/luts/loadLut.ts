import type { Lut } from '../../model/image/lut';
import { toInput, type FileSource } from '../files/inputs';
import { readRest, withReader } from '../files/readAll';
import { hasMagic } from '../files/text';
import { Progress, type LoadOptions } from '../pacing/progress';
import { parseCube } from './cube';
import { readHald } from './hald';
import { is3dl, parse3dl } from './threeDl';

/** Enough for the largest cube, with ten characters a number. */
const MOST_BYTES = 2 ** 29;

/** Reads a `.cube` file, a `.3dl` file or a Hald PNG, from a URL, a `File` or bytes. */
export async function loadLut(source: FileSource, options: LoadOptions = {}): Promise<Lut> {
  const input = toInput(source, options.headers);
  const progress = new Progress(options);
  const bytes = await withReader(input, options.signal, (reader) => readRest(reader, MOST_BYTES, progress));
  if (hasMagic(bytes, '\x89PNG')) return readHald(bytes, input.name, options.signal);
  const parse = is3dl(bytes, input.name) ? parse3dl : parseCube;
  return progress.run(parse(bytes, input.name), 'parse');
}
