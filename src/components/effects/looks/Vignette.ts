import { defineEffect } from '../defineEffect';

/** Darkens the corners. */
export const Vignette = /* @__PURE__ */ defineEffect({
  name: 'Vignette',
  defaults: {
    /** From 0 to 1. Default: 0.7. */
    amount: 0.7,
    /** Where it begins, as a share of the way to a corner. Default: 0.35. */
    radius: 0.35,
    /** What the corners fade to. Default: `#000000`. */
    color: '#000000',
  },
  ranges: { amount: [0, 1], radius: [0, 0.95] },
  presets: {
    subtle: { amount: 0.35 },
    mist: { color: '#ffffff', amount: 0.9 },
  },
  shader: `
    var<uniform> amount: f32;
    var<uniform> radius: f32;
    var<uniform> color: vec4f;

    fn pixel(uv: vec2f) -> vec4f {
      let fade = smoothstep(0, 1, (length(uv - 0.5) * 1.4142 - radius) / max(1.1 - radius, 1e-3));
      return over(vec4f(color.rgb, color.a * amount * fade), below(uv));
    }`,
});
