import { defineEffect } from '../defineEffect';

/** The grain of film. */
export const Grain = /* @__PURE__ */ defineEffect({
  name: 'Grain',
  defaults: {
    /** From 0 to 1. Default: 0.08. */
    amount: 0.08,
    /** Of a grain, in CSS pixels. Default: 1. */
    size: 1,
  },
  ranges: { amount: [0, 0.6], size: [0.5, 4] },
  presets: {
    fine: { amount: 0.03 },
    pushed: { amount: 0.3, size: 1.5 },
  },
  shader: `
    var<uniform> amount: f32;
    var<uniform> size: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let color = below(uv);
      let random = hash2(uv * view.size / max(size * view.pixelRatio, 1));
      // Film is grainiest in its middle tones.
      let tone = luma(color.rgb);
      return vec4f(color.rgb + (random.x + random.y - 1) * amount * (0.4 + 2.4 * tone * (1 - tone)), color.a);
    }`,
});
