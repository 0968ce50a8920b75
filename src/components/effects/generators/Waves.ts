import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Bands that roll over each other, each with a soft shadow. */
export const Waves = /* @__PURE__ */ defineEffect({
  name: 'Waves',
  defaults: {
    /** From the top down. Default: `['#ffe0c2', '#ff8f8f', '#8a4fd8', '#1c1660']`. */
    colors: ['#ffe0c2', '#ff8f8f', '#8a4fd8', '#1c1660'],
    /** How many bands, up to 24. Default: 7. */
    count: 7,
    /** As a share of the shorter side. Default: 0.07. */
    amplitude: 0.07,
  },
  ranges: { count: [2, 16], amplitude: [0, 0.2] },
  presets: {
    sea: { colors: ['#e6fbff', '#54c7ec', '#0a3d7a'] },
    dunes: { colors: ['#fff0d1', '#e8a25c', '#5c2a18'], count: 5, amplitude: 0.1 },
  },
  fallback: ({ colors }) => gradientOf('linear', '180deg', colors),
  shader: `
    var<uniform> count: f32;
    var<uniform> amplitude: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let bands = clamp(round(count), 1, 24);
      var color = colorsAt(0);
      for (var band = 1.0; band <= bands; band += 1) {
        let phases = point.x * vec2f(3.1, 5.7) + view.time * vec2f(0.3, -0.23) + band * vec2f(0.8, 1.9);
        let crest = centered(vec2f(band / (bands + 1))).y + amplitude * dot(sin(phases), vec2f(1, 0.35));
        let above = crest - point.y;
        let shaded = vec4f(color.rgb * (1 - 0.2 * exp(-max(above, 0) * 28)), color.a);
        color = mix(shaded, colorsAt((band - above * 1.5) / (bands + 0.3)), coverage(above, 1.3 * pixelWidth()));
      }
      return color;
    }`,
});
