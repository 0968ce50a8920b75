import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Glossy drops that merge and part. */
export const Metaballs = /* @__PURE__ */ defineEffect({
  name: 'Metaballs',
  defaults: {
    /** At even steps, mixed in OKLab. Default: `['#ff5fa2', '#8a5cff', '#3fd8ff']`. */
    colors: ['#ff5fa2', '#8a5cff', '#3fd8ff'],
    /** Behind the drops. Default: `#0c0a24`. */
    background: '#0c0a24',
    /** How many, up to 24. Default: 8. */
    count: 8,
    /** A radius, as a share of the shorter side. Default: 0.11. */
    size: 0.11,
  },
  ranges: { count: [1, 16], size: [0.03, 0.3] },
  presets: {
    lava: { colors: ['#ffd23f', '#ff4d1f'], background: '#2a0714' },
    milk: { colors: ['#fff', '#e3e8ff'], background: '#5468ff' },
  },
  fallback: ({ colors, background }) => gradientOf('radial', 'circle', [...colors, background, background]),
  shader: `
    var<uniform> background: vec4f;
    var<uniform> count: f32;
    var<uniform> size: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let drops = clamp(round(count), 1, 24);
      var field = 1e-9;
      var slope = vec2f();
      var tint = 0.0;
      for (var drop = 0.0; drop < drops; drop += 1) {
        let random = hash3(vec2f(drop, 4));
        let away = point - centered(0.5 + 0.34 * sin(view.time * (0.15 + 0.25 * random.xy) + drop * vec2f(2.4, 4.1)));
        let radius = size * (0.7 + 0.7 * random.z);
        let weight = 2.72 * exp(-dot(away, away) / (radius * radius));
        field += weight;
        slope += away * 2 * weight / (radius * radius);
        tint += weight * drop / max(drops - 1, 1);
      }
      let height = log(field);
      let outward = slope / field;
      let normal = normalize(vec3f(outward * size * 0.5, sqrt(max(height, 1e-4))));
      let color = colorsAt(tint / field);
      let gloss = pow(max(dot(normal, vec3f(-0.36, -0.48, 0.8)), 0), 36);
      let surface = color.rgb * (0.72 + 0.38 * dot(normal, vec3f(-0.4, -0.6, 0.5))) + 0.45 * gloss + 0.3 * pow(saturate(1 - normal.z), 3);
      let behind = lit(background, color.rgb * 0.2 * sqrt(min(field, 1)));
      return over(vec4f(surface, color.a * coverage(-height, 1.3 * pixelWidth() * (length(outward) + 1e-6))), behind);
    }`,
});
