import { defineEffect } from '../defineEffect';

/** The contour lines of a landscape that slowly changes. */
export const ContourLines = /* @__PURE__ */ defineEffect({
  name: 'ContourLines',
  defaults: {
    /** From low ground to high. Default: `['#3a4bd8', '#b45cf0', '#ffb08a']`. */
    colors: ['#3a4bd8', '#b45cf0', '#ffb08a'],
    /** Behind the lines. Default: `#0b0c1e`. */
    background: '#0b0c1e',
    /** Lines from the lowest ground to the highest. Default: 18. */
    count: 18,
    /** Hills across the shorter side. Default: 1. */
    scale: 1,
    /** As a share of the shorter side. Default: 0.003. */
    thickness: 0.003,
  },
  ranges: { count: [4, 50], scale: [0.3, 4], thickness: [0.001, 0.02] },
  presets: {
    map: { colors: ['#7fa383', '#a8703c'], background: '#f7f2e4' },
    dense: { count: 40, thickness: 0.0015 },
  },
  fallback: ({ background }) => background,
  shader: `
    var<uniform> background: vec4f;
    var<uniform> count: f32;
    var<uniform> scale: f32;
    var<uniform> thickness: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv) * scale;
      let time = view.time * 0.02;
      let height = 0.5 + 0.42 * simplexNoise(point * 0.8 + vec2f(time, 5)) + 0.1 * simplexNoise(point * 1.9 - time);
      let level = height * count;
      let pixels = abs(level - round(level)) / (length(vec2f(dpdx(level), dpdy(level))) + 1e-6);
      let width = thickness / pixelWidth() * select(1, 2.0, round(level) % 5 == 0);
      let line = coverage(pixels - max(width, 1) / 2, 1.2) * min(width, 1);
      let color = colorsAt(height);
      return over(vec4f(color.rgb, color.a * max(line, 0.14 * height)), background);
    }`,
});
