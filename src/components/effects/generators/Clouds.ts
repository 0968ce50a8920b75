import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Sunlit clouds that drift across a sky. */
export const Clouds = /* @__PURE__ */ defineEffect({
  name: 'Clouds',
  defaults: {
    /** The sky, from the top down. Default: `['#2a6fd6', '#a9d6f7']`. */
    colors: ['#2a6fd6', '#a9d6f7'],
    /** Of the clouds, in the sun. Default: `#ffffff`. */
    color: '#ffffff',
    /** From 0 for a clear sky to 1. Default: 0.5. */
    cover: 0.5,
    /** Clouds across the shorter side. Default: 2.4. */
    scale: 2.4,
  },
  ranges: { cover: [0, 1], scale: [0.5, 6] },
  presets: {
    sunset: { colors: ['#3b2a7a', '#e8708a', '#ffc98a'], color: '#ffe2c8' },
    overcast: { colors: ['#5d6b80', '#aab4c2'], cover: 0.8 },
  },
  fallback: ({ colors }) => gradientOf('linear', '180deg', colors),
  shader: `
    var<uniform> color: vec4f;
    var<uniform> cover: f32;
    var<uniform> scale: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv) * scale * vec2f(1, 1.6) + vec2f(view.time * 0.04, 3);
      let density = fbm(point, 6);
      let thickness = density - (0.8 - 0.62 * cover);
      let sunward = fbm(point + vec2f(-0.08, -0.16), 4);
      let shade = saturate(0.1 + (sunward - density) * 2.6 + thickness * 1.1);
      let sky = colorsAt(uv.y);
      let cloud = mix(color.rgb, colorsAt(0.3).rgb * 0.4 + color.rgb * 0.42, shade * 0.8);
      return over(vec4f(cloud, color.a * smoothstep(-0.02, 0.17, thickness)), sky);
    }`,
});
