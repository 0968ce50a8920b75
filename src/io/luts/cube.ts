// `.cube` files, as Adobe's specification has them, and with Resolve's input ranges and curves before a cube.
import { GpuViewError, shorten } from '../../model/errors';
import { Growing } from '../../model/growing';
import { Lut, MOST_LUT_ENTRIES, type LutTable } from '../../model/image/lut';
import { vec3, type Vec3 } from '../../model/geometry/vector';
import type { Work } from '../../model/work';
import { eachLine, lineError, parseNumber } from '../files/text';

interface Header {
  title?: string;
  /** By dimensions. */
  sizes: Map<1 | 3, number>;
  ranges: Map<1 | 3, number[]>;
  domainMin?: Vec3;
  domainMax?: Vec3;
  isVideoIn?: boolean;
  isVideoOut?: boolean;
}

/** Black and white in 10-bit video. */
const [VIDEO_BLACK, VIDEO_WHITE] = [64 / 1023, 940 / 1023];

export function* parseCube(bytes: Uint8Array, name: string): Work<Lut> {
  const header: Header = { sizes: new Map(), ranges: new Map() };
  const values = new Growing(Float32Array);
  yield* eachLine(bytes, name, (line, number) => {
    const title = /^TITLE\s+(?:"(.*)"|(.*))/i.exec(line);
    if (title) header.title = title[1] ?? title[2];
    const words = line.split('#', 1)[0].trim().split(/\s+/);
    if (title || words[0] === '') return;
    const numbers = (count: number, from: number): number[] => {
      if (words.length > from + count)
        throw lineError('file-invalid', name, number, `It has more than ${count} numbers.`);
      return Array.from({ length: count }, (_, index) => parseNumber(words[from + index], name, number));
    };
    if (/^[a-z_]/i.test(line) && !/^(nan|inf)/i.test(line)) {
      const problem = readKeyword(header, words[0].toUpperCase(), (count) => numbers(count, 1));
      if (problem) throw lineError('file-invalid', name, number, problem);
      return;
    }
    if (header.sizes.size === 0) throw notACube(name);
    for (const value of numbers(3, 0)) values.push(value);
  });
  return toLut(name, header, yield* values.collect());
}

/** Returns what is wrong with the line, if anything. Keywords that change nothing here are passed over. */
function readKeyword(
  header: Header,
  keyword: string,
  numbers: (count: number) => number[],
): string | undefined {
  const dimensions = keyword.startsWith('LUT_1D') ? 1 : 3;
  if (/^LUT_[13]D_SIZE$/.test(keyword)) {
    const [size] = numbers(1);
    if (!Number.isInteger(size) || size < 2 || size > MOST_LUT_ENTRIES[dimensions])
      return `${keyword} must be from 2 to ${MOST_LUT_ENTRIES[dimensions]}, but it is ${size}.`;
    if (header.sizes.has(dimensions)) return `${keyword} is given twice.`;
    header.sizes.set(dimensions, size);
  } else if (/^LUT_[13]D_INPUT_RANGE$/.test(keyword)) {
    header.ranges.set(dimensions, numbers(2));
  } else if (keyword === 'DOMAIN_MIN' || keyword === 'DOMAIN_MAX') {
    const channels = numbers(3);
    header[keyword === 'DOMAIN_MIN' ? 'domainMin' : 'domainMax'] = vec3((channel) => channels[channel]);
  } else if (keyword === 'LUT_IN_VIDEO_RANGE') {
    header.isVideoIn = true;
  } else if (keyword === 'LUT_OUT_VIDEO_RANGE') {
    header.isVideoOut = true;
  } else if (/^(DOMAIN|LUT_\dD)/.test(keyword)) {
    return `"${shorten(keyword, 40)}" is no keyword of a .cube file.`;
  }
  return undefined;
}

function toLut(name: string, header: Header, values: Float32Array): Lut {
  if (header.sizes.size === 0) throw notACube(name);
  const sizes = [...header.sizes].sort(([one], [other]) => one - other);
  const needed = sizes.reduce((sum, [dimensions, size]) => sum + size ** dimensions, 0);
  if (values.length !== 3 * needed) {
    const code = values.length < 3 * needed ? 'file-truncated' : 'file-invalid';
    throw new GpuViewError(code, `${name} has ${values.length / 3} entries, and its size needs ${needed}.`);
  }
  let start = 0;
  const tables = sizes.map(([dimensions, size], index): LutTable => {
    const own = values.slice(start, start + 3 * size ** dimensions);
    start += own.length;
    const isFirst = index === 0;
    const [least, greatest] = header.ranges.get(dimensions) ?? [0, 1];
    const ends = [
      (isFirst && header.domainMin) || vec3(() => least),
      (isFirst && header.domainMax) || vec3(() => greatest),
    ];
    if (ends[0].some((end, channel) => end >= ends[1][channel]))
      throw new GpuViewError('file-invalid', `${name} has a domain that does not end above its start.`);
    const [domainMin, domainMax] = ends.map((end) =>
      isFirst && header.isVideoIn ? vec3((channel) => fromVideo(end[channel])) : end,
    );
    const isVideoOut = header.isVideoOut && index === sizes.length - 1;
    return { dimensions, size, domainMin, domainMax, values: isVideoOut ? own.map(fromVideo) : own };
  });
  return new Lut(tables, header.title);
}

function fromVideo(value: number): number {
  return (value - VIDEO_BLACK) / (VIDEO_WHITE - VIDEO_BLACK);
}

function notACube(name: string): GpuViewError {
  return new GpuViewError(
    'file-unreadable',
    `${name} is no .cube file: it has no LUT_3D_SIZE or LUT_1D_SIZE before its values. A .3dl file or a Hald PNG will do too.`,
  );
}
