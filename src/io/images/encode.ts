import { decodeSrgb, encodeSrgb, type Rgba } from '../../model/color';
import type { Size } from '../../model/geometry/size';
import { clamp, invert, transform, vec3, type Basis } from '../../model/geometry/vector';
import { SRGB_PRIMARIES } from '../../model/image/colorProfile';
import { encodeInBrowser } from './browserEncoder';
import { withProfile } from './withProfile';
import { writeIcc } from './icc';
import { encodePng } from './pngEncoder';

/** A picture on its way to a file. */
export interface Raster extends Size {
  /** Red, green, blue and alpha, not premultiplied. Only a PNG takes 16 bits. */
  data: Uint8ClampedArray<ArrayBuffer> | Uint16Array;
  /** Default: those of sRGB, which need no profile. */
  primaries?: Basis;
}

interface Encoding {
  type: string;
  quality?: number;
  /** In sRGB. Default: white for a JPEG, which has no alpha, and otherwise none. */
  background?: Rgba;
  signal?: AbortSignal;
}

/** It may change the raster's data. */
export async function encodeRaster(raster: Raster, encoding: Encoding): Promise<Blob> {
  const { primaries } = raster;
  const { type } = encoding;
  if (encoding.background) layOver(raster, encoding.background);
  const file =
    type === 'image/png'
      ? await encodePng(raster, encoding.signal)
      : await encodeInBrowser(toImageData(raster), type, encoding.quality);
  return primaries ? withProfile(file, writeIcc(primaries), raster) : file;
}

/** The browser is told nothing of the primaries, so it leaves the values alone. */
function toImageData({ width, height, data }: Raster): ImageData {
  return new ImageData(data as ImageData['data'], width, height);
}

function layOver({ data, primaries = SRGB_PRIMARIES }: Raster, background: Rgba): void {
  const white = 2 ** (8 * data.BYTES_PER_ELEMENT) - 1;
  const light = transform(
    invert(primaries),
    vec3((channel) => decodeSrgb(background[channel])),
  );
  const color = light.map((value) => white * encodeSrgb(clamp(value, 0, 1)));
  for (let at = 0; at < data.length; at += 4) {
    const own = data[at + 3];
    if (own === white) continue;
    const behind = (white - own) * background[3];
    for (let channel = 0; channel < 3 && behind > 0; channel++)
      data[at + channel] = Math.round((data[at + channel] * own + color[channel] * behind) / (own + behind));
    data[at + 3] = Math.round(own + behind);
  }
}
