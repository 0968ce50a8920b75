import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Flowing simplex noise through a range of colours. */
export const Noise = /* @__PURE__ */ defineEffect({
  name: 'Noise',
  defaults: {
    /** At even steps, mixed in OKLab. Default: `['#0f1035', '#365cf5', '#7fe7dc', '#fff6e0']`. */
    colors: ['#0f1035', '#365cf5', '#7fe7dc', '#fff6e0'],
    /** Features across the shorter side. Default: 1.1. */
    scale: 1.1,
  },
  ranges: { scale: [0.3, 8] },
  presets: {
    heat: { colors: ['#12002e', '#c2185b', '#ff9800', '#fffde7'] },
    fog: { colors: ['#c9ced9', '#fff'], scale: 0.7 },
  },
  fallback: ({ colors }) => gradientOf('linear', '120deg', colors),
  shader: `
    var<uniform> scale: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv) * scale;
      let time = view.time * 0.06;
      let bend = simplexNoise(point * 0.7 + vec2f(time, 9 - time));
      return colorsAt(0.48 + 0.38 * simplexNoise(point + vec2f(0.45 * bend, time)) + 0.2 * bend);
    }`,
});
