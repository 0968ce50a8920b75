// `.3dl` files, as Flame and Lustre write them: a line of the input levels, then whole numbers with blue running fastest.
import { GpuViewError } from '../../model/errors';
import { Growing } from '../../model/growing';
import { cubeOf, MOST_LUT_ENTRIES, type Lut } from '../../model/image/lut';
import type { Work } from '../../model/work';
import { eachLine, lineError, parseNumber, startOfText } from '../files/text';

const BIT_DEPTHS = [8, 10, 12, 14, 16];
const TEXT_TO_TELL_BY = 2 ** 16;

export function is3dl(bytes: Uint8Array, name: string): boolean {
  const start = startOfText(bytes, TEXT_TO_TELL_BY);
  if (/LUT_[13]D_SIZE/i.test(start) || /\.cube$/i.test(name)) return false;
  const first = start.split(/[\r\n]/).find((line) => !/^\s*(#|$)/.test(line)) ?? '';
  return /\.3dl$/i.test(name) || /^(3DMESH|0\s[\d\s]+$)/i.test(first.trim());
}

export function* parse3dl(bytes: Uint8Array, name: string): Work<Lut> {
  const numbers = new Growing(Float32Array);
  let firstRow: number[] | undefined;
  let statedDepth: number | undefined;
  yield* eachLine(bytes, name, (line, lineNumber) => {
    const words = line.split('#', 1)[0].trim().split(/\s+/);
    if (/^mesh$/i.test(words[0])) statedDepth = parseNumber(words[2], name, lineNumber);
    // Lustre has other lines that change nothing, such as `gamma 1.0`.
    if (/^($|[a-z]|3DMESH$)/i.test(words[0]) && !/^(nan|inf)/i.test(line)) return;
    const row = words.map((word) => parseNumber(word, name, lineNumber));
    if (!row.every(Number.isInteger))
      throw lineError('file-invalid', name, lineNumber, 'A .3dl file has whole numbers only.');
    if (firstRow && row.length !== 3) {
      const code = row.length < 3 ? 'file-truncated' : 'file-invalid';
      throw lineError(code, name, lineNumber, `It has ${row.length} numbers, and not 3.`);
    }
    if (firstRow) row.forEach((value) => numbers.push(value));
    else firstRow = row;
  });
  const rest = yield* numbers.collect();
  // The line of levels may be left out. One of three levels rises to white, which the colour for black does not.
  const isColor = firstRow?.length === 3 && !(firstRow[0] === 0 && firstRow[1] > 100 && isEven(firstRow));
  const levels = isColor ? undefined : firstRow;
  const rows = levels ? rest : joinRows(firstRow ?? [], rest);
  const size = checkSize(name, rows.length / 3, levels);
  const white = 2 ** (statedDepth ?? depthOf(name, rows)) - 1;

  const values = new Float32Array(rows.length);
  for (let row = 0; row < size ** 3; row++) {
    const [red, green, blue] = [Math.floor(row / size ** 2), Math.floor(row / size) % size, row % size];
    for (let channel = 0; channel < 3; channel++)
      values[3 * (red + size * (green + size * blue)) + channel] = rows[3 * row + channel] / white;
    if (row % 2 ** 14 === 0) yield;
  }
  return cubeOf(size, values);
}

function joinRows(first: number[], rest: Float32Array): Float32Array {
  const rows = new Float32Array(first.length + rest.length);
  rows.set(first);
  rows.set(rest, first.length);
  return rows;
}

function checkSize(name: string, entries: number, levels: number[] | undefined): number {
  const size = levels?.length ?? Math.ceil(Math.cbrt(entries) - 1e-9);
  if (size < 2 || size > MOST_LUT_ENTRIES[3])
    throw new GpuViewError(
      'file-invalid',
      `${name} has ${size} levels, and a cube has 2 to ${MOST_LUT_ENTRIES[3]}.`,
    );
  if (entries !== size ** 3) {
    const code = entries < size ** 3 ? 'file-truncated' : 'file-invalid';
    throw new GpuViewError(code, `${name} has ${entries} entries, and its ${size} levels need ${size ** 3}.`);
  }
  if (!levels || isEven(levels)) return size;
  throw new GpuViewError(
    'file-unsupported',
    `${name} has input levels that are not evenly spaced, which programs read in different ways. Save it as a .cube file.`,
  );
}

/** Levels are rounded, as in 0 64 … 960 1023. */
function isEven(levels: number[]): boolean {
  const step = levels[levels.length - 1] / (levels.length - 1);
  return levels.every((level, index) => Math.abs(level - index * step) <= 2);
}

/** Most files do not say, so it is the fewest bits that hold the greatest value. Some write white as a power of two. */
function depthOf(name: string, values: Float32Array): number {
  const greatest = values.reduce((most, value) => Math.max(most, value));
  const depth = BIT_DEPTHS.find((bits) => greatest <= 2 ** bits);
  if (depth && greatest > 1) return depth;
  throw new GpuViewError(
    'file-invalid',
    `${name} has values up to ${greatest}, which is no depth of 8 to 16 bits.`,
  );
}
