import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** The net of light on the floor of a pool. */
export const Caustics = /* @__PURE__ */ defineEffect({
  name: 'Caustics',
  defaults: {
    /** The water, from the top down. Default: `['#12b5cb', '#04528f']`. */
    colors: ['#12b5cb', '#04528f'],
    /** Of the light. Default: `#d9fff6`. */
    color: '#d9fff6',
    /** Meshes across the shorter side. Default: 3.6. */
    scale: 3.6,
  },
  ranges: { scale: [1, 10] },
  presets: {
    deep: { colors: ['#06325c', '#010a1c'], color: '#4fb8ff' },
    shallows: { colors: ['#a8ecdc', '#37b9c4'], scale: 5 },
  },
  fallback: ({ colors }) => gradientOf('linear', '180deg', colors),
  shader: `
    var<uniform> color: vec4f;
    var<uniform> scale: f32;

    fn net(point: vec2f, phase: f32) -> f32 {
      let nearest = cellularNoise(point, phase);
      return 0.75 * exp(-18 * (nearest.y - nearest.x)) * nearest.x + pow(abs(nearest.x / max(nearest.y, 1e-6) * nearest.x), 3) * 1.4;
    }

    fn pixel(uv: vec2f) -> vec4f {
      let time = view.time * 0.5;
      var point = centered(uv) * scale;
      point += 0.17 * sin(point.yx * 2.3 + time);
      point += 0.07 * sin(point.yx * 5.1 - time * 1.3);
      let light = net(point, time * 0.11) + 0.45 * net(rotated(point, 1) * 1.6 + 7, -time * 0.09);
      return lit(colorsAt(uv.y), color.rgb * color.a * light * 1.5);
    }`,
});
