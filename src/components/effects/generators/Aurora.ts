import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Curtains of northern light. */
export const Aurora = /* @__PURE__ */ defineEffect({
  name: 'Aurora',
  defaults: {
    /** From the foot of a curtain to its top. Default: `['#5dffb0', '#22c7d6', '#8a5cff']`. */
    colors: ['#5dffb0', '#22c7d6', '#8a5cff'],
    /** The sky. Default: `#040816`. */
    background: '#040816',
    /** Scales the light. Default: 1. */
    intensity: 1,
  },
  ranges: { intensity: [0, 3] },
  presets: {
    ember: { colors: ['#ffd27a', '#ff5e62', '#7a2bd6'], background: '#0d0410' },
    ice: { colors: ['#dff6ff', '#4aa8ff', '#3030c8'] },
  },
  fallback: ({ colors, background }) =>
    gradientOf('linear', '0deg', [background, ...colors, background, background]),
  shader: `
    var<uniform> background: vec4f;
    var<uniform> intensity: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      var light = vec3f();
      for (var curtain = 0.0; curtain < 3; curtain += 1) {
        let time = view.time * 0.12 + curtain * 11.7;
        let along = point.x + point.y * (0.12 + 0.25 * point.x);
        let foot = 0.74 - 0.14 * curtain + 0.11 * sin(along * 2.3 + time) + 0.2 * (valueNoise(vec2f(along * 2.2, time)) - 0.5);
        let rays = fbm(vec2f(along * (13 + 5 * curtain) + 2 * sin(along * 5 + time * 2), time * 2), 3);
        let height = (foot - uv.y) / (0.1 + 0.3 * rays);
        let presence = smoothstep(0.1, 0.8, valueNoise(vec2f(along * 1.4 + 5, time * 0.7)));
        let glow = exp(-1.4 * max(height, 0)) * smoothstep(-0.22, 0.12, height) * (0.35 + rays) + 0.06 * exp(-abs(foot - uv.y) * 6);
        light += pow(max(colorsAt(height * 0.9).rgb, vec3f()), vec3f(1.7)) * 1.6 * glow * (0.25 + presence) * (1.15 - 0.25 * curtain);
      }
      return lit(background, light * intensity);
    }`,
});
