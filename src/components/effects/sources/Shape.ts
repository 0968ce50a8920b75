import { defineEffect } from '../defineEffect';
import { gradientOf, positionOf } from '../css';

/** A circle, box, polygon, star or ring. */
export const Shape = /* @__PURE__ */ defineEffect({
  name: 'Shape',
  defaults: {
    /** Which. Default: `circle`. */
    shape: 'circle' as 'circle' | 'box' | 'polygon' | 'star' | 'ring',
    /** Any CSS colour. Default: `#ffffff`. */
    color: '#ffffff',
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** Its width, as a share of the shorter side. Default: 0.6. */
    size: 0.6,
    /** Of a polygon, or the tips of a star. Default: 5. */
    sides: 5,
    /** Of its corners, as a share of its radius. Default: 0.1. */
    rounding: 0.1,
    /** In degrees, clockwise. Default: 0. */
    angle: 0,
    /** The width of its edge, as a share of the shorter side. Default: 0. */
    feather: 0,
  },
  ranges: { size: [0, 1.5], sides: [3, 12], rounding: [0, 0.9], angle: [0, 360], feather: [0, 0.5] },
  presets: {
    star: { shape: 'star', size: 0.75 },
    glow: { feather: 0.5 },
  },
  fallback: ({ color, center, size }) =>
    gradientOf('radial', `circle closest-side ${positionOf(center)}`, [
      `${color} ${size * 100}%`,
      'transparent 0',
    ]),
  choices: { shape: ['circle', 'box', 'polygon', 'star', 'ring'] },
  shader: `
    var<uniform> shape: u32;
    var<uniform> color: vec4f;
    var<uniform> center: vec2f;
    var<uniform> size: f32;
    var<uniform> sides: f32;
    var<uniform> rounding: f32;
    var<uniform> angle: f32;
    var<uniform> feather: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = rotated(centered(uv) - centered(center), -radians(angle));
      let radius = size / 2;
      let corner = radius * rounding;
      let core = max(radius - corner, 1e-5);
      let tips = max(round(sides), 3);
      var edges = array(
        circleDistance(point, radius),
        boxDistance(point, vec2f(radius), corner),
        polygonDistance(point, tips, core) - corner,
        starDistance(point, tips, core, core * 0.48) - corner,
        abs(circleDistance(point, radius * 0.82)) - radius * 0.18,
      );
      return vec4f(color.rgb, color.a * smoothstep(0, 1, coverage(edges[shape], max(feather, 1.5 * pixelWidth()))));
    }`,
});
