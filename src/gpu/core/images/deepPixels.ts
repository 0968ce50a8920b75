import { decodePng16, type Image16 } from '../../../io/images/png16';
import { decodeSrgb } from '../../../model/color';
import { toHalf } from '../../../model/half';
import type { CustomPixels, ImageOptions } from './types';

/** Floats take twice the room of the file's values, so only this many pixels are converted at a time. */
const BAND_PIXELS = 2 ** 20;
const WHITE = 65_535;

export async function decodeDeepPixels(
  blob: Blob,
  name: string,
  signal?: AbortSignal,
): Promise<CustomPixels> {
  const image = await decodePng16(blob, name, signal);
  return {
    width: image.width,
    height: image.height,
    isDeep: true,
    write(device, texture, [left, top], options) {
      const { width, height } = texture;
      const rowsInBand = Math.ceil(BAND_PIXELS / width);
      for (let y = 0; y < height; y += rowsInBand) {
        const rows = Math.min(rowsInBand, height - y);
        const floats = new Float32Array(width * rows * 4);
        for (let row = 0; row < rows; row++)
          convertRow(
            image,
            left,
            top + y + row,
            floats.subarray(row * width * 4, (row + 1) * width * 4),
            options,
          );
        const data = texture.format === 'rgba16float' ? toHalves(floats) : floats;
        const layout = { bytesPerRow: data.byteLength / rows };
        device.queue.writeTexture({ texture, origin: [0, y] }, data, layout, [width, rows]);
      }
    },
  };
}

function convertRow(
  image: Image16,
  x: number,
  y: number,
  row: Float32Array,
  { linear, premultiply }: ImageOptions,
): void {
  const values = image.data.subarray((y * image.width + x) * 4);
  for (let at = 0; at < row.length; at += 4) {
    const alpha = values[at + 3] / WHITE;
    for (let channel = 0; channel < 3; channel++) {
      // In the same order as for 8 bits, where the texture decodes what was multiplied.
      const value = (values[at + channel] / WHITE) * (premultiply ? alpha : 1);
      row[at + channel] = linear ? decodeSrgb(value) : value;
    }
    row[at + 3] = alpha;
  }
}

function toHalves(floats: Float32Array): Uint16Array<ArrayBuffer> {
  const halves = new Uint16Array(floats.length);
  for (let index = 0; index < floats.length; index++) halves[index] = toHalf(floats[index]);
  return halves;
}
