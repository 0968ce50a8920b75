import { defineEffect } from '../defineEffect';

/** A few colours, mixed by Bayer's pattern. */
export const Dither = /* @__PURE__ */ defineEffect({
  name: 'Dither',
  defaults: {
    /** From dark to light. Default: `['#1a1446', '#e0529c', '#fff1c9']`. */
    colors: ['#1a1446', '#e0529c', '#fff1c9'],
    /** How many tones. Default: 4. */
    levels: 4,
    /** Of a dot, in CSS pixels. Default: 2. */
    size: 2,
  },
  ranges: { levels: [2, 8], size: [1, 8] },
  presets: {
    oneBit: { colors: ['#000', '#fff'], levels: 2 },
    handheld: { colors: ['#12301a', '#c4e07a'], size: 3 },
  },
  shader: `
    var<uniform> levels: f32;
    var<uniform> size: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let side = max(round(size * view.pixelRatio), 1);
      let cell = floor(uv * view.size / side);
      let under = below((cell + 0.5) * side / view.size);
      let steps = max(round(levels), 2) - 1;
      let color = colorsAt(floor(luma(under.rgb) * steps + bayer(cell)) / steps);
      return vec4f(color.rgb, color.a * under.a);
    }`,
});
