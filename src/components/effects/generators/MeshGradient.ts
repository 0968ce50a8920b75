import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Pools of colour that drift into each other. */
export const MeshGradient = /* @__PURE__ */ defineEffect({
  name: 'MeshGradient',
  defaults: {
    /** Up to eight, mixed in OKLab. Default: `['#1b1464', '#7b4dff', '#ff6b9d', '#ffd08a']`. */
    colors: ['#1b1464', '#7b4dff', '#ff6b9d', '#ffd08a'],
    /** How much the pools are bent, from 0 to 1. Default: 0.6. */
    warp: 0.6,
  },
  ranges: { warp: [0, 1] },
  presets: {
    lagoon: { colors: ['#04293a', '#0b8793', '#7ef0c8', '#f2ffd9'] },
    peach: { colors: ['#fff1e6', '#ffb7a1', '#f78fb3', '#c7b8ff'] },
  },
  fallback: ({ colors }) => gradientOf('linear', '135deg', colors),
  shader: `
    var<uniform> warp: f32;

    var<uniform> colorsOklab: array<vec4f, 8>;
    var<uniform> colorsCount: u32;

    fn pixel(uv: vec2f) -> vec4f {
      let time = view.time * 0.25;
      var point = uv + warp * 0.2 * sin(uv.yx * vec2f(4.3, 5.1) + time + vec2f(0, 2));
      point += warp * 0.09 * sin(point.yx * vec2f(8.3, 6.7) - time * 1.3);
      // The pools lie on a ring that turns and changes its shape. Each is the last, turned by one step.
      let angles = vec3f(6.2831853 / f32(colorsCount), 3.9 + time * 0.4, time);
      let sines = sin(angles);
      let cosines = cos(angles);
      var around = vec2f(cosines.y, sines.y);
      var sum = vec4f();
      var total = 0.0;
      for (var index = 0u; index < colorsCount; index++) {
        let pool = 0.5 + 0.42 * around + 0.3 * around.x * around.y * vec2f(sines.z, cosines.z);
        around = mat2x2f(cosines.x, sines.x, -sines.x, cosines.x) * around;
        let nearness = 1 / (dot(point - pool, point - pool) + 0.035);
        let weight = nearness * nearness;
        let color = colorsOklab[index];
        sum += vec4f(color.xyz, 1) * (color.a * weight);
        total += weight;
      }
      return vec4f(fromOklab(sum.xyz / (sum.a + 1e-9)), sum.a / total);
    }`,
});
