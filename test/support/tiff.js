import { integers, join } from './dicom.js';

const [ASCII, SHORT, LONG, RATIONAL] = [2, 3, 4, 5];

/**
 * Pages that each have their own size and tags. `blocks` are a page's bytes, strip by strip or tile by tile, and an empty
 * one is not stored. By default `values` are one strip.
 */
export function writePages(pages) {
  const parts = [Uint8Array.of(0x49, 0x49, 42, 0, 0, 0, 0, 0)];
  function store(bytes) {
    const offset = join(parts).length;
    parts.push(bytes);
    return offset;
  }
  let link = parts[0].subarray(4);
  for (const page of pages) {
    const { values, width = values.length, height = 1, bits = 8, samples = 1, tile, perCentimetre } = page;
    const { blocks = [integers(values, bits / 8)], descriptions = [], colorMap } = page;
    const offsets = blocks.map((block) => (block.length > 0 ? store(block) : 0));
    const counts = blocks.map(({ length }) => length);
    const tags = [
      [256, LONG, [width]],
      [257, LONG, [height]],
      [258, SHORT, new Array(samples).fill(bits)],
      [262, SHORT, [colorMap ? 3 : 1]],
      ...descriptions.map((text) => [270, ASCII, [...new TextEncoder().encode(`${text}\0`)]]),
      [tile ? 324 : 273, LONG, offsets],
      [277, SHORT, [samples]],
      [tile ? 325 : 279, LONG, counts],
      ...(tile ? [322, 323].map((tag) => [tag, LONG, [tile]]) : []),
      ...(perCentimetre ? [282, 283].map((tag) => [tag, RATIONAL, [perCentimetre, 1]]) : []),
      [296, SHORT, [perCentimetre ? 3 : 1]],
      ...(colorMap ? [[320, SHORT, colorMap]] : []),
    ];
    const entries = tags.map(([tag, type, numbers]) => {
      const bytes = integers(numbers, { [ASCII]: 1, [SHORT]: 2 }[type] ?? 4);
      const value =
        bytes.length > 4 ? integers([store(bytes)], 4) : join([bytes, new Uint8Array(4 - bytes.length)]);
      return join([integers([tag, type], 2), integers([type === RATIONAL ? 1 : numbers.length], 4), value]);
    });
    const directory = join([integers([entries.length], 2), ...entries, new Uint8Array(4)]);
    link.set(integers([store(directory)], 4));
    link = directory.subarray(-4);
  }
  return join(parts);
}
