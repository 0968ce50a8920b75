import { defineEffect } from '../defineEffect';
import { gradientOf, positionOf } from '../css';

/** Shafts of light from one point. */
export const GodRays = /* @__PURE__ */ defineEffect({
  name: 'GodRays',
  defaults: {
    /** From the source outwards. Default: `['#fff2cf', '#ffab5e', '#7a4dd8']`. */
    colors: ['#fff2cf', '#ffab5e', '#7a4dd8'],
    /** Behind the light. Default: `#0a0820`. */
    background: '#0a0820',
    /** The source, from 0 to 1 across and down. Default: `[0.3, -0.1]`. */
    center: [0.3, -0.1],
    /** Scales the light. Default: 1. */
    intensity: 1,
  },
  ranges: { intensity: [0, 3] },
  presets: {
    underwater: { colors: ['#e0ffff', '#2bb8e0', '#0a3a8a'], background: '#021226' },
    burst: { center: [0.5, 0.5], intensity: 1.4 },
  },
  fallback: ({ colors, background, center }) =>
    gradientOf('radial', `circle ${positionOf(center)}`, [...colors, background, background]),
  shader: `
    var<uniform> background: vec4f;
    var<uniform> center: vec2f;
    var<uniform> intensity: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = centered(uv) - centered(center);
      let reach = length(away) / length(centered(vec2f(1)));
      let around = away / (length(away) + 1e-6);
      let time = view.time * 0.15;
      let broad = valueNoise(around * 5 + vec2f(time, 3));
      let fine = valueNoise(around * 17 - vec2f(7, time * 1.7));
      let rays = broad * broad * (0.45 + fine) * smoothstep(0, 0.2, reach);
      let light = (0.12 + 2.4 * rays) * exp(-1.5 * reach) + 2.5 * exp(-7 * reach);
      return lit(background, pow(max(colorsAt(reach * 0.6).rgb, vec3f()), vec3f(1.4)) * 1.3 * light * intensity);
    }`,
});
