import { defineEffect } from '../defineEffect';

/** Maps brightness to a range of colours. */
export const Duotone = /* @__PURE__ */ defineEffect({
  name: 'Duotone',
  defaults: {
    /** From dark to light. Default: `['#1b0f5c', '#ff4f8b', '#ffe9b8']`. */
    colors: ['#1b0f5c', '#ff4f8b', '#ffe9b8'],
    /** Scales the tones about the middle. Default: 1.15. */
    contrast: 1.15,
  },
  ranges: { contrast: [0.5, 3] },
  presets: {
    cyanotype: { colors: ['#06224f', '#eaf6ff'] },
    acid: { colors: ['#14005c', '#3dff8a'] },
  },
  shader: `
    var<uniform> contrast: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let under = below(uv);
      let color = colorsAt((luma(under.rgb) - 0.5) * contrast + 0.5);
      return vec4f(color.rgb, color.a * under.a);
    }`,
});
