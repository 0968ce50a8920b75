// A Gaussian blur in two passes, for effects that have a `radius`. The wider it is, the fewer texels it needs.
import type { EffectPass } from '../../gpu/effects/types';
import type { Size } from '../../model/geometry/size';

const TEXELS_PER_DEVIATION = 3;

function reduced(side: number, radius: number, { width, height }: Size): number {
  return side / Math.max(1, (radius * Math.min(width, height)) / TEXELS_PER_DEVIATION);
}

/** `blurred(uv)` then gives the result, premultiplied. */
export const BLUR_PASSES: EffectPass<{ radius: number }>[] = [
  {
    name: 'across',
    size: ({ radius }, view) => ({ width: reduced(view.width, radius, view), height: view.height }),
  },
  {
    name: 'blurred',
    size: ({ radius }, view) => ({
      width: reduced(view.width, radius, view),
      height: reduced(view.height, radius, view),
    }),
  },
];

/** It blurs what the effect's `fn sharp(uv)` gives, which is premultiplied. */
export const BLUR_SHADER = `
  // The place of a sample in pixels, and its weight. Each lies between two pixels, and so reads both.
  fn tapAt(index: f32) -> vec2f {
    let deviation = max(radius / pixelWidth(), 0.01);
    let place = index * clamp(deviation / 2, 1, 2);
    return vec2f(place, exp(-0.5 * place * place / (deviation * deviation)));
  }

  fn lastTap() -> f32 {
    return ceil(3 * min(radius, 1) / pixelWidth() / tapAt(1).x);
  }

  fn acrossPass(uv: vec2f) -> vec4f {
    var sum = vec4f();
    var total = 1e-9;
    let last = max(lastTap(), 0);
    for (var index = -last; index <= last; index += 1) {
      let tap = tapAt(index);
      sum += sharp(uv + vec2f(tap.x / view.size.x, 0)) * tap.y;
      total += tap.y;
    }
    return sum / total;
  }

  fn blurredPass(uv: vec2f) -> vec4f {
    var sum = vec4f();
    var total = 1e-9;
    let last = max(lastTap(), 0);
    for (var index = -last; index <= last; index += 1) {
      let tap = tapAt(index);
      sum += across(uv + vec2f(0, tap.x / view.size.y)) * tap.y;
      total += tap.y;
    }
    return sum / total;
  }`;
