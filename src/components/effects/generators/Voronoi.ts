import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Rounded cells that jostle. */
export const Voronoi = /* @__PURE__ */ defineEffect({
  name: 'Voronoi',
  defaults: {
    /** At even steps, mixed in OKLab. Default: `['#3b2fc9', '#b44cf0', '#ff7aa2', '#ffd08a']`. */
    colors: ['#3b2fc9', '#b44cf0', '#ff7aa2', '#ffd08a'],
    /** Between the cells. Default: `#120c33`. */
    background: '#120c33',
    /** Cells across the shorter side. Default: 5. */
    scale: 5,
    /** As a share of a cell. Default: 0.06. */
    gap: 0.06,
  },
  ranges: { scale: [2, 20], gap: [0, 0.4] },
  presets: {
    leaf: { colors: ['#1c6b3c', '#a6e36b'], background: '#e9ffd1', scale: 8 },
    stones: { colors: ['#8b93a1', '#e8e4dc'], background: '#23262e' },
  },
  fallback: ({ colors }) => gradientOf('linear', '90deg', colors),
  shader: `
    var<uniform> background: vec4f;
    var<uniform> scale: f32;
    var<uniform> gap: f32;

    fn seedOf(cell: vec2f) -> vec2f {
      return cell + 0.5 + 0.33 * sin(6.2831853 * hash2(cell) + view.time * 0.4);
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv) * scale;
      var seeds: array<vec2f, 9>;
      var own = vec2f(1e9);
      for (var index = 0; index < 9; index++) {
        seeds[index] = seedOf(floor(point) + vec2f(vec2(index % 3, index / 3) - 1));
        own = select(own, seeds[index], distance(point, seeds[index]) < distance(point, own));
      }
      var closeness = 0.0;
      for (var index = 0; index < 9; index++) {
        let apart = seeds[index] - own;
        let inside = dot(own + apart / 2 - point, apart) / (length(apart) + 1e-9);
        closeness += select(0, exp(-24 * inside), length(apart) > 1e-4);
      }
      let depth = -log(closeness) / 24 - gap / 2;
      let fill = colorsAt(0.65 * hash(own) + 0.35 * uv.x + 0.12 * (own.y - point.y));
      let shaded = fill.rgb * (0.82 + 0.18 * smoothstep(0, 0.2, depth));
      return over(vec4f(shaded, fill.a * coverage(-depth, 1.2 * scale * pixelWidth())), background);
    }`,
});
