import type { TypedArray } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import { fromHalf, toHalf } from '../../../model/half';
import type { Grid } from '../../../model/volume/grid';
import type { Volume } from '../../../model/volume/volume';

/** How a volume's values lie in a texture. A shader reads every format as red plus green. */
export interface Encoding {
  format: GPUTextureFormat;
  /** Whether every real value is a whole number. */
  wholeNumbers: boolean;
  /** No value lies outside these, in real units. */
  limits: [min: number, max: number];
  /** The texel for a value in real units. It is linear, and falls if the rescale slope is negative. */
  toTexel(value: number): number;
  /** Texels for some stored values. NaN becomes the volume's least value. */
  encode(stored: TypedArray): TypedArray;
}

/** A volume's values, with all that choosing their look needs and no texture. */
export interface Encoded extends Encoding {
  /** All of the values, or for a volume that streams, a summary of them. */
  volume: Volume;
  /** Where the voxels lie. */
  grid: Grid;
}

/** A 16-bit float holds every whole number up to this. */
const HALF_EXACT = 2048;

/** How well a device takes 32-bit floats: it cannot filter them, it can, or it filters them faster than 16-bit ones. */
export type Float32Support = 'none' | 'filtered' | 'preferred';

export function chooseEncoding(volume: Volume, float32: Float32Support): Encoding {
  const {
    data,
    dimensions,
    range,
    rescale: { slope, intercept },
  } = volume;
  const toStored = (value: number): number => (value - intercept) / slope;
  const storedWhole = allWhole(data.subarray(0, dimensions[0] * dimensions[1] * dimensions[2]));
  const wholeNumbers = storedWhole && Number.isInteger(slope) && Number.isInteger(intercept);
  const ends = range.map((value) => (storedWhole ? Math.round(toStored(value)) : toStored(value)));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];

  if (data.BYTES_PER_ELEMENT === 1) {
    const shift = data instanceof Int8Array ? 128 : 0;
    const encode = (stored: TypedArray): TypedArray =>
      shift ? new Uint8Array(stored).map((byte) => byte ^ 128) : stored;
    return {
      format: 'r8unorm',
      wholeNumbers,
      limits: range,
      toTexel: (value) => (toStored(value) + shift) / 255,
      encode,
    };
  }

  if (storedWhole && high - low <= 2 * HALF_EXACT) {
    const centre = Math.round((low + high) / 2);
    const toTexel = (value: number): number => toStored(value) - centre;
    if (float32 === 'preferred')
      return {
        format: 'r32float',
        wholeNumbers,
        limits: range,
        toTexel,
        encode: (stored) => shifted(stored, -centre),
      };
    const table = Uint16Array.from({ length: high - low + 1 }, (_, index) => toHalf(low + index - centre));
    return {
      format: 'r16float',
      wholeNumbers,
      limits: range,
      toTexel,
      encode: (stored) => lookedUp(stored, table, low),
    };
  }

  const filtersFloat32 = float32 !== 'none';
  // Centring keeps small differences between large values. Scaling keeps any range within a 16-bit float's.
  const centre = low / 2 + high / 2;
  const gain = high > low ? HALF_EXACT / (high / 2 - low / 2) : 1;
  const texelOf = (stored: number): number =>
    ((Number.isNaN(stored) ? ends[0] : Math.min(high, Math.max(low, stored))) - centre) * gain;
  return {
    format: filtersFloat32 ? 'r32float' : 'rg16float',
    wholeNumbers,
    limits: range,
    toTexel: (value) => (toStored(value) - centre) * gain,
    encode: (stored) => (filtersFloat32 ? asFloats : asHalfPairs)(stored, texelOf),
  };
}

/** Eight bits a channel, which is all that a display shows. */
export function colorEncoding({ data, channels, range, rescale: { slope, intercept } }: Volume): Encoding {
  const top = data.BYTES_PER_ELEMENT === 1 ? 255 : (range[1] - intercept) / slope || 1;
  function encode(stored: TypedArray): TypedArray {
    const texels = new Uint8ClampedArray((stored.length / channels) * 4);
    for (let at = 0; at < texels.length; at++)
      texels[at] = (at & 3) < 3 ? (stored[(at >> 2) * channels + (at & 3)] * 255) / top : 255;
    return texels;
  }
  return {
    format: 'rgba8unorm',
    wholeNumbers: allWhole(data),
    limits: range,
    toTexel: (value) => (value - intercept) / slope / top,
    encode,
  };
}

export function labelEncoding({
  data,
  channels,
  range: [min, max],
  rescale: { slope, intercept },
}: Volume): Encoding {
  if (
    channels > 1 ||
    min < 0 ||
    max > 65535 ||
    !allWhole(data) ||
    ![slope, intercept].every(Number.isInteger)
  ) {
    throw new GpuViewError(
      'invalid-argument',
      `labels.volume must hold whole numbers from 0 to 65535, but it holds ${channels > 1 ? 'colours' : `others, from ${min} to ${max}`}. Show it as fusion.`,
    );
  }
  const type = max < 256 ? Uint8Array : Uint16Array;
  const encode = (stored: TypedArray): TypedArray =>
    new type(
      slope === 1 && intercept === 0
        ? stored
        : Float64Array.from(stored, (value) => value * slope + intercept),
    );
  return {
    format: max < 256 ? 'r8uint' : 'r16uint',
    wholeNumbers: true,
    limits: [min, max],
    toTexel: Number,
    encode,
  };
}

function allWhole(data: TypedArray): boolean {
  if (!(data instanceof Float32Array || data instanceof Float64Array)) return true;
  for (let index = 0; index < data.length; index++) if (!Number.isInteger(data[index])) return false;
  return true;
}

function lookedUp(stored: TypedArray, table: Uint16Array, first: number): Uint16Array {
  const texels = new Uint16Array(stored.length);
  for (let index = 0; index < stored.length; index++) texels[index] = table[stored[index] - first];
  return texels;
}

function shifted(stored: TypedArray, shift: number): Float32Array {
  const texels = new Float32Array(stored.length);
  for (let index = 0; index < stored.length; index++) texels[index] = stored[index] + shift;
  return texels;
}

export function asFloats(stored: TypedArray, texelOf: (stored: number) => number): Float32Array {
  const texels = new Float32Array(stored.length);
  for (let index = 0; index < stored.length; index++) texels[index] = texelOf(stored[index]);
  return texels;
}

/** The nearest 16-bit float, and what that leaves over. Both filter linearly, so their sum does too. */
export function asHalfPairs(stored: TypedArray, texelOf: (stored: number) => number): Uint16Array {
  const texels = new Uint16Array(stored.length * 2);
  for (let index = 0; index < stored.length; index++) {
    const texel = texelOf(stored[index]);
    texels[index * 2] = toHalf(texel);
    texels[index * 2 + 1] = toHalf(texel - fromHalf(texels[index * 2]));
  }
  return texels;
}
