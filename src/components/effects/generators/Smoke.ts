import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Wisps that curl upwards. */
export const Smoke = /* @__PURE__ */ defineEffect({
  name: 'Smoke',
  defaults: {
    /** From thin to thick. Default: `['#05060f', '#27306e', '#8f7be8', '#ffe9f3']`. */
    colors: ['#05060f', '#27306e', '#8f7be8', '#ffe9f3'],
    /** Curls across the shorter side. Default: 1.7. */
    scale: 1.7,
  },
  ranges: { scale: [0.5, 5] },
  presets: {
    ink: { colors: ['#fbf8f1', '#9fb4cf', '#101a3a'] },
    fire: { colors: ['#0a0202', '#7a1408', '#ff8a1f', '#fff3c4'] },
  },
  fallback: ({ colors }) => gradientOf('linear', '160deg', colors.slice(0, 2)),
  shader: `
    var<uniform> scale: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let time = view.time * 0.07;
      let point = centered(uv) * scale + vec2f(4, time);
      let drift = vec2f(fbm(point + vec2f(0, time), 3), fbm(point + vec2f(5.2 - time, 1.3), 3));
      let curl = fbm(point + 3.2 * drift, 4);
      let density = fbm(point * 1.2 + vec2f(2.4, 1.7) * curl + drift, 4);
      return colorsAt(pow(saturate(density * curl * 2.1), 1.15));
    }`,
});
