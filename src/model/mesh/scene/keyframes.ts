import type { Track } from './types';

/** A track's value at a time, as the glTF specification interpolates it. Outside its keys it holds still. */
export function sampleTrack(
  { property, interpolation, times, values }: Track,
  time: number,
): ArrayLike<number> {
  const isCubic = interpolation === 'CUBICSPLINE';
  const width = values.length / times.length / (isCubic ? 3 : 1);
  const part = (index: number): Float32Array => values.subarray(index * width, (index + 1) * width);
  const valueOf = (key: number): Float32Array => part(isCubic ? key * 3 + 1 : key);

  const key = lastKeyUpTo(times, time);
  if (interpolation === 'STEP' || key === times.length - 1 || time <= times[key]) return valueOf(key);
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  const [from, to] = [valueOf(key), valueOf(key + 1)];

  if (isCubic) {
    const [leaving, arriving] = [part(key * 3 + 2), part(key * 3 + 3)];
    const eased = t * t * (3 - 2 * t);
    return Array.from(
      from,
      (value, at) =>
        value + eased * (to[at] - value) + span * t * (1 - t) * ((1 - t) * leaving[at] - t * arriving[at]),
    );
  }
  const [fromShare, toShare] = property === 'rotation' ? sharesAlongArc(from, to, t) : [1 - t, t];
  return Array.from(from, (value, at) => fromShare * value + toShare * to[at]);
}

function lastKeyUpTo(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Spherical interpolation of two quaternions, the shorter way round. */
function sharesAlongArc(from: Float32Array, to: Float32Array, t: number): [number, number] {
  const cosine = from.reduce((sum, value, at) => sum + value * to[at], 0);
  const side = cosine < 0 ? -1 : 1;
  const angle = Math.acos(Math.min(1, Math.abs(cosine)));
  if (angle < 1e-3) return [1 - t, side * t];
  return [Math.sin(angle * (1 - t)) / Math.sin(angle), (side * Math.sin(angle * t)) / Math.sin(angle)];
}
