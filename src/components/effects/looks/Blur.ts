import { defineEffect } from '../defineEffect';
import { BLUR_PASSES } from '../blurring';

/** A Gaussian blur, which costs the same at any radius. */
export const Blur = /* @__PURE__ */ defineEffect({
  name: 'Blur',
  defaults: {
    /** The Gaussian's deviation, as a share of the shorter side. Default: 0.02. */
    radius: 0.02,
  },
  ranges: { radius: [0, 0.15] },
  presets: {
    soft: { radius: 0.005 },
    frosted: { radius: 0.07 },
  },
  passes: BLUR_PASSES,
  shader: `
    fn blurredPass(uv: vec2f) -> vec4f {
      let color = below(uv);
      return vec4f(color.rgb, 1) * color.a;
    }

    fn pixel(uv: vec2f) -> vec4f {
      let color = blurred(uv);
      return vec4f(color.rgb / max(color.a, 1e-6), color.a);
    }`,
});
