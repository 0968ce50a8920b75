import { defineEffect } from '../defineEffect';

/** Stars at several depths, which twinkle and drift. */
export const StarField = /* @__PURE__ */ defineEffect({
  name: 'StarField',
  defaults: {
    /** Of the stars. Default: `['#9db8ff', '#ffffff', '#ffd9a8']`. */
    colors: ['#9db8ff', '#ffffff', '#ffd9a8'],
    /** The sky. Default: `#04050f`. */
    background: '#04050f',
    /** Of a faint nebula. Default: `#4b35b5`. */
    haze: '#4b35b5',
    /** From 0 to 1. Default: 0.5. */
    density: 0.5,
  },
  ranges: { density: [0, 1] },
  presets: {
    clear: { haze: 'transparent', density: 0.8 },
    rose: { haze: '#c2307a' },
  },
  fallback: ({ background }) => background,
  shader: `
    var<uniform> background: vec4f;
    var<uniform> haze: vec4f;
    var<uniform> density: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      var light = haze.rgb * haze.a * 1.3 * pow(saturate(fbm(point * 1.8 + 6, 4)), 3);
      for (var depth = 0.0; depth < 4; depth += 1) {
        let cells = 5 * pow(2.1, depth);
        let place = rotated(point, depth) * cells + rotated(vec2f(view.time * 0.03, 0), depth) + depth * 31;
        let random = hash3(place);
        let away = length(fract(place) - 0.25 - 0.5 * random.xy) / cells;
        let radius = 0.0032 * pow(0.68, depth) * (0.6 + 0.6 * random.x);
        // A star smaller than a pixel is spread over one, and dimmed to match.
        let spread = max(radius, 0.7 * pixelWidth());
        let core = 4 * exp(-away * away / (spread * spread)) * (radius * radius) / (spread * spread);
        let halo = 0.5 * exp(-away / (2.5 * radius)) * (1 - smoothstep(0.1, 0.25, away * cells));
        let twinkle = 0.75 + 0.25 * sin(view.time * (1 + 2 * random.y) + random.x * 40);
        light += colorsAt(random.y).rgb * (core + halo) * twinkle * step(random.z, density);
      }
      return lit(background, light);
    }`,
});
