// What atomics do, on a device that has none: a fragment shader works out a value for each pixel, and JavaScript
// gathers those between two of the encoder's commands. Blending floats could count too, but iPhones cannot do that.
import { roundUp } from '../../../model/bytes';
import { wholeRect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { blockOf } from '../formats';
import { runOnHost } from '../hostStep';
import type { TexturePool } from '../resources/texturePool';
import { bandsOf } from '../resources/workload';
import { runFragment, type Painting, type Values } from './run';

/** WGSL with `fn valueAt(pixel: vec2u) -> vec4u`. */
export interface Mapping extends Painting {
  /** Holds as much of each value as is wanted. */
  format: 'r32uint' | 'rgba16uint' | 'rgba32uint';
  /** Holds the values on their way. */
  pool: TexturePool;
}

type Row = Uint16Array | Uint32Array;

const ENTRY = `
var<uniform> bandTop: u32;
@fragment fn paint(in: CoverVertex) -> @location(0) vec4u { return valueAt(vec2u(in.position.xy) + vec2(0, bandTop)); }`;

/** The page has a turn after each band, which takes a few milliseconds. */
const PIXELS_PER_BAND = 2 ** 19;

/** Records the mapping of every pixel. `visit` gets the rows, from the top, when the encoder's commands run. */
export function visitRows(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { format, code, pool, ...painting }: Mapping,
  values: Values,
  size: Size,
  visit: (row: Row, y: number) => void,
): void {
  const bands = bandsOf(wholeRect(size), Math.ceil((size.width * size.height) / PIXELS_PER_BAND));
  const [{ width, height }] = bands;
  const rowBytes = width * blockOf(format).bytes;
  const bytesPerRow = roundUp(rowBytes, 256);
  const Row = format === 'rgba16uint' ? Uint16Array : Uint32Array;
  const texture = pool.acquire({ width, height }, format);
  // In few sizes, so that tiles which differ a little share one.
  const buffer = pool.buffer('mapped rows', 2 ** Math.ceil(Math.log2(bytesPerRow * height)));
  for (const band of bands) {
    runFragment(
      device,
      encoder,
      { ...painting, code: code + ENTRY },
      { ...values, bandTop: band.y },
      texture,
    );
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, band.height]);
    runOnHost(encoder, {
      kind: 'read',
      buffer,
      size: bytesPerRow * band.height,
      take(bytes) {
        for (let row = 0; row < band.height; row++)
          visit(new Row(bytes, row * bytesPerRow, rowBytes / Row.BYTES_PER_ELEMENT), band.y + row);
      },
    });
  }
  pool.release(texture);
}

/** Records adding one to each of the counts that a pixel's values name. A value past their end is not counted. */
export function countValues(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  mapping: Mapping,
  values: Values,
  size: Size,
  counts: Uint32Array,
): void {
  visitRows(device, encoder, mapping, values, size, (row) => {
    for (let at = 0; at < row.length; at++) if (row[at] < counts.length) counts[row[at]]++;
  });
}
