import { defineEffect } from '../defineEffect';

/** Colours that part towards the edges, as in a simple lens. */
export const ChromaticAberration = /* @__PURE__ */ defineEffect({
  name: 'ChromaticAberration',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** How much more red is magnified than blue. Default: 0.03. */
    amount: 0.03,
  },
  ranges: { amount: [0, 0.15] },
  presets: {
    subtle: { amount: 0.008 },
    prism: { amount: 0.1 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> amount: f32;

    fn pixel(uv: vec2f) -> vec4f {
      var sum = vec3f();
      var weights = vec3f();
      var alpha = 0.0;
      for (var band = 0.0; band <= 1; band += 0.125) {
        let weight = saturate(1 - 2.2 * abs(band - vec3f(0, 0.5, 1)));
        let color = below(center + (uv - center) * (1 + amount * (band - 0.5)));
        sum += color.rgb * color.a * weight;
        weights += weight;
        alpha = max(alpha, color.a);
      }
      return vec4f(sum / weights / max(alpha, 1e-6), alpha);
    }`,
});
