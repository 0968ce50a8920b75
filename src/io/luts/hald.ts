// A Hald CLUT of level L is a picture of L³ pixels a side. Read row by row, they are a cube of L² entries a side.
import { GpuViewError } from '../../model/errors';
import { sizeText } from '../../model/geometry/size';
import { cubeOf, MOST_LUT_ENTRIES, type Lut } from '../../model/image/lut';
import { decodePng16 } from '../images/png16';
import { readPngChunks } from '../images/pngChunks';

const PNG_HEADER_BYTES = 33;

/** Its pixels are a table's values, so a colour profile does not count. */
export async function readHald(
  bytes: Uint8Array<ArrayBuffer>,
  name: string,
  signal?: AbortSignal,
): Promise<Lut> {
  if (bytes.length < PNG_HEADER_BYTES)
    throw new GpuViewError('file-truncated', `${name} is a PNG that is cut short.`);
  const picture = readPngChunks(bytes.slice(0, PNG_HEADER_BYTES).buffer);
  const level = Math.round(Math.cbrt(picture.width));
  const size = level ** 2;
  if (
    picture.width !== level ** 3 ||
    picture.height !== picture.width ||
    size < 2 ||
    size > MOST_LUT_ENTRIES[3]
  ) {
    throw new GpuViewError(
      'file-invalid',
      `${name} is ${sizeText(picture)}. A Hald PNG is a square whose side is the cube of a level from 2 to 16, such as 512.`,
    );
  }
  const { data } = await decodePng16(new Blob([bytes]), name, signal);
  const values = new Float32Array(3 * size ** 3);
  for (let at = 0; at < values.length; at++) values[at] = data[at + Math.floor(at / 3)] / 65535;
  if (isTiled(values, level)) {
    throw new GpuViewError(
      'file-unsupported',
      `${name} is a grid of tiles, and not a Hald picture, although it has the size of one. Save the table as a .cube file.`,
    );
  }
  return cubeOf(size, values);
}

/** Some programs lay each plane of blue out as a square tile. A table is far smoother along green in its own layout. */
function isTiled(values: Float32Array, level: number): boolean {
  const [size, side] = [level ** 2, level ** 3];
  const roughness = (pixelOf: (red: number, green: number, blue: number) => number): number => {
    let sum = 0;
    for (let blue = 0; blue < size; blue++) {
      for (let green = 1; green < size; green++) {
        const [here, before] = [green, green - 1].map((one) => 3 * pixelOf(size >> 1, one, blue));
        for (let channel = 0; channel < 3; channel++)
          sum += (values[here + channel] - values[before + channel]) ** 2;
      }
    }
    return sum;
  };
  const asHald = roughness((red, green, blue) => red + size * (green + size * blue));
  const asTiles = roughness(
    (red, green, blue) => (Math.floor(blue / level) * size + green) * side + (blue % level) * size + red,
  );
  return asTiles < asHald / 4;
}
