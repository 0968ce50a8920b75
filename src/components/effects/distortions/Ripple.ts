import { defineEffect } from '../defineEffect';

/** Rings that spread over water. */
export const Ripple = /* @__PURE__ */ defineEffect({
  name: 'Ripple',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** How far it bends, as a share of the shorter side. Default: 0.014. */
    amount: 0.014,
    /** As a share of the shorter side. Default: 0.11. */
    wavelength: 0.11,
  },
  ranges: { amount: [0, 0.06], wavelength: [0.02, 0.4] },
  presets: {
    drop: { amount: 0.03, wavelength: 0.2 },
    shiver: { amount: 0.004, wavelength: 0.035 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> amount: f32;
    var<uniform> wavelength: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = centered(uv) - centered(center);
      let reach = length(away);
      let wave = sin(6.2831853 * (reach / wavelength - view.time * 0.5)) * exp(-1.4 * reach) * smoothstep(0, wavelength, reach);
      let slope = away / (reach + 1e-6) * wave * amount;
      let color = below(uncentered(centered(uv) + slope));
      return vec4f(color.rgb * (1 + dot(slope, vec2f(-0.9, -1.2)) / wavelength), color.a);
    }`,
});
