import type { TypedArray } from '../../../model/bytes';
import { clamp } from '../../../model/geometry/vector';
import type { Volume } from '../../../model/volume/volume';
import { asFloats, asHalfPairs, chooseEncoding, type Encoding } from '../voxels/encoding';

/** Two 16-bit floats hold any value up to this. */
const HALF_LIMIT = 60_000;
/** The summary's range takes this many texel values to each side, which leaves room for thousands of times as much. */
const SUMMARY_REACH = 16;
const FLOAT_LIMIT = 1e30;

/** For a volume of which only a summary is known. Its other values may lie far outside the summary's range. */
export function openEncoding(summary: Volume, filtersFloat32: boolean): Encoding {
  const { data, range, rescale } = summary;
  const toStored = (value: number): number => (value - rescale.intercept) / rescale.slope;
  const isFloat = data instanceof Float32Array || data instanceof Float64Array;
  const ofSummary = chooseEncoding(summary, 'none');
  const ends = isFloat ? [-Infinity, Infinity] : endsOfIntegers(data);
  const [one, other] = ends.map((stored) => stored * rescale.slope + rescale.intercept);
  const limits: Encoding['limits'] = [Math.min(one, other), Math.max(one, other)];
  if (data.BYTES_PER_ELEMENT === 1) return { ...ofSummary, limits };

  const [least, greatest] = range.map(toStored);
  const centre = isFloat ? least / 2 + greatest / 2 : Math.round((least + greatest) / 2);
  const reach = Math.abs(greatest / 2 - least / 2);
  // A power of two keeps whole numbers exact. Any 16-bit one fits when it is halved.
  const gain =
    data.BYTES_PER_ELEMENT === 2 || reach === 0 ? 1 / 2 : 2 ** Math.floor(Math.log2(SUMMARY_REACH / reach));
  const limit = filtersFloat32 ? FLOAT_LIMIT : HALF_LIMIT;
  const texelOf = (stored: number): number =>
    clamp(((Number.isNaN(stored) ? least : stored) - centre) * gain, -limit, limit);
  return {
    format: filtersFloat32 ? 'r32float' : 'rg16float',
    wholeNumbers: ofSummary.wholeNumbers,
    limits,
    toTexel: (value) => (toStored(value) - centre) * gain,
    encode: (stored) => (filtersFloat32 ? asFloats : asHalfPairs)(stored, texelOf),
  };
}

function endsOfIntegers(data: TypedArray): number[] {
  const count = 2 ** (8 * data.BYTES_PER_ELEMENT);
  const isSigned = data instanceof Int8Array || data instanceof Int16Array || data instanceof Int32Array;
  return isSigned ? [-count / 2, count / 2 - 1] : [0, count - 1];
}
