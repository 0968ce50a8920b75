import { defineEffect } from '../defineEffect';
import { BLUR_PASSES } from '../blurring';

/** A glow around whatever is bright. */
export const Bloom = /* @__PURE__ */ defineEffect({
  name: 'Bloom',
  defaults: {
    /** The Gaussian's deviation, as a share of the shorter side. Default: 0.05. */
    radius: 0.05,
    /** The brightness from which things glow, from 0 to 1. Default: 0.6. */
    threshold: 0.6,
    /** Scales the glow. Default: 1.6. */
    intensity: 1.6,
  },
  ranges: { radius: [0.005, 0.15], threshold: [0, 1], intensity: [0, 5] },
  presets: {
    neon: { radius: 0.02, threshold: 0.3, intensity: 2.5 },
    dream: { radius: 0.11, threshold: 0.2, intensity: 0.9 },
  },
  passes: BLUR_PASSES,
  shader: `
    var<uniform> threshold: f32;
    var<uniform> intensity: f32;

    fn blurredPass(uv: vec2f) -> vec4f {
      let color = below(uv);
      let brightness = (luma(color.rgb) + max(color.r, max(color.g, color.b))) / 2;
      return vec4f(color.rgb, 1) * color.a * smoothstep(0, 0.3, brightness - threshold);
    }

    fn pixel(uv: vec2f) -> vec4f {
      return lit(below(uv), blurred(uv).rgb * intensity);
    }`,
});
