// Radiance's picture format: red, green and blue mantissas that share an exponent.
import { GpuViewError } from '../../model/errors';
import type { Work } from '../../model/work';
import { hasMagic } from '../files/text';

/** Light from all directions: a panorama of linear red, green and blue, with the top row straight up. */
export interface Panorama {
  width: number;
  height: number;
  data: Float32Array;
}

const MAX_SIDE = 2 ** 15;
const MAX_HEADER_BYTES = 2 ** 14;

/** A wider picture is averaged down to at most `maxWidth`, a row at a time. */
export function* readHdr(bytes: Uint8Array, name: string, maxWidth: number): Work<Panorama> {
  const header = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  if (!hasMagic(bytes, '#?'))
    throw new GpuViewError('file-unreadable', `${name} is not a Radiance .hdr picture.`);
  const size = /\n([-+])Y +(\d+) +([-+])X +(\d+)\r?\n/.exec(header);
  if (!size || header.slice(0, size.index).includes('rle_xyze'))
    throw new GpuViewError('file-unsupported', `${name} does not hold rows of red, green and blue.`);
  const [rows, columns] = [Number(size[2]), Number(size[4])];
  if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > MAX_SIDE)
    throw new GpuViewError(
      'limit-exceeded',
      `${name} is ${columns} × ${rows}, and a side may be 1 to ${MAX_SIDE}.`,
    );

  const [width, height] = [Math.min(columns, maxWidth), Math.min(rows, maxWidth / 2)];
  const data = new Float32Array(width * height * 3);
  const counts = new Uint32Array(width * height);
  const row = new Uint8Array(columns * 4);
  let offset = size.index + size[0].length;
  for (let y = 0; y < rows; y++) {
    offset = readRow(bytes, offset, row);
    if (offset > bytes.length)
      throw new GpuViewError('file-truncated', `${name} ends at row ${y} of ${rows}, or is damaged there.`);
    const start = Math.floor(((size[1] === '-' ? y : rows - 1 - y) * height) / rows) * width;
    for (let x = 0; x < columns; x++) {
      const texel = start + Math.floor(((size[3] === '+' ? x : columns - 1 - x) * width) / columns);
      const unit = UNITS[row[x * 4 + 3]];
      for (let channel = 0; channel < 3; channel++) data[texel * 3 + channel] += row[x * 4 + channel] * unit;
      counts[texel]++;
    }
    yield undefined;
  }
  return { width, height, data: data.map((sum, at) => sum / counts[Math.floor(at / 3)]) };
}

/** What a mantissa of 1 is worth, for each exponent. */
const UNITS = /* @__PURE__ */ Array.from({ length: 256 }, (_, exponent) =>
  exponent ? 2 ** (exponent - 136) : 0,
);

/** Returns the offset after the row, which is past the end if the row is cut short or damaged. */
function readRow(bytes: Uint8Array, start: number, row: Uint8Array): number {
  const columns = row.length / 4;
  const isPacked =
    bytes[start] === 2 && bytes[start + 1] === 2 && bytes[start + 2] * 256 + bytes[start + 3] === columns;
  if (!isPacked) {
    row.set(bytes.subarray(start, start + row.length));
    return start + row.length;
  }
  let offset = start + 4;
  for (let channel = 0; channel < 4; channel++) {
    for (let x = 0; x < columns;) {
      const code = bytes[offset++];
      const isRun = code > 128;
      const count = isRun ? code - 128 : code;
      if (!count || x + count > columns) return Infinity;
      for (let at = 0; at < count; at++) row[(x + at) * 4 + channel] = bytes[isRun ? offset : offset + at];
      offset += isRun ? 1 : count;
      x += count;
    }
  }
  return offset;
}
