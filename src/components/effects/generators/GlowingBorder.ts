import { defineEffect } from '../defineEffect';

/** Light that runs round the edge of the view. */
export const GlowingBorder = /* @__PURE__ */ defineEffect({
  name: 'GlowingBorder',
  defaults: {
    /** Once round. Default: see `definition.defaults`. */
    colors: ['#4de0ff', '#8a5cff', '#ff5fa2', '#ffc46b', '#4de0ff'],
    /** Behind the light. Default: `#090a16`. */
    background: '#090a16',
    /** As a share of the shorter side. Default: 0.08. */
    inset: 0.08,
    /** Of the corners, as a share of the shorter side. Default: 0.08. */
    radius: 0.08,
    /** Its reach, as a share of the shorter side. Default: 0.035. */
    glow: 0.035,
  },
  ranges: { inset: [0, 0.3], radius: [0, 0.5], glow: [0.005, 0.15] },
  presets: {
    edge: { inset: 0, radius: 0.04, background: 'transparent' },
    gold: { colors: ['#ffd98a', '#ff8a3d', '#ffd98a'] },
  },
  fallback: ({ background }) => background,
  shader: `
    var<uniform> background: vec4f;
    var<uniform> inset: f32;
    var<uniform> radius: f32;
    var<uniform> glow: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = abs(boxDistance(centered(uv), centered(vec2f(1)) - inset, radius));
      let turn = atan2(uv.y - 0.5, uv.x - 0.5 + 1e-9) / 6.2831853;
      let pulse = 0.6 + 0.4 * sin(6.2831853 * (2 * turn - view.time * 0.17));
      let reach = away / max(glow, 1e-5);
      let line = coverage(away - 0.0025, 1.5 * pixelWidth());
      let halo = (exp(-reach * 2.5) + 0.7 * exp(-reach * 0.8)) * pulse * (1 - smoothstep(2, 7, reach));
      return lit(background, colorsAt(fract(turn - view.time * 0.05)).rgb * (halo + 2 * line) + line * pulse * 0.7);
    }`,
});
