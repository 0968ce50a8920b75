import { defineEffect } from '../defineEffect';

/** Dots of cyan, magenta, yellow and black, as in print. */
export const Halftone = /* @__PURE__ */ defineEffect({
  name: 'Halftone',
  defaults: {
    /** From dot to dot, as a share of the shorter side. Default: 0.024. */
    size: 0.024,
    /** Of the screens, in degrees. Default: 15. */
    angle: 15,
    /** What it is printed on. Default: `#fffaf0`. */
    paper: '#fffaf0',
    /** With black alone. Default: `false`. */
    mono: false,
  },
  ranges: { size: [0.005, 0.08], angle: [0, 90] },
  presets: {
    newspaper: { mono: true, paper: '#efe9dc' },
    comic: { size: 0.05 },
  },
  shader: `
    var<uniform> size: f32;
    var<uniform> angle: f32;
    var<uniform> paper: vec4f;
    var<uniform> mono: u32;

    fn inksAt(point: vec2f) -> vec4f {
      let color = saturate(over(below(uncentered(point)), vec4f(1)).rgb);
      let black = pow(saturate(1 - max(color.r, max(color.g, color.b))), 1.5);
      return select(vec4f(saturate(1 - color / (1.001 - black)), black), vec4f(0, 0, 0, 1 - luma(color)), mono == 1);
    }

    fn dotOf(ink: u32, degrees: f32, point: vec2f) -> f32 {
      let turn = radians(angle + degrees);
      let place = rotated(point, turn) / size;
      let amount = inksAt(mix(rotated(round(place) * size, -turn), point, 0.5))[ink];
      // Past three quarters, dots overlap, and must grow faster.
      let radius = sqrt(saturate(amount) / 3.14159) + 0.17 * pow(saturate(amount), 8);
      let width = pixelWidth() / size;
      let inked = coverage(distance(place, round(place)) - radius, width) * saturate(2 * radius / width);
      // Dots too small for the pixels become the tone that they stand for.
      return mix(inked, amount, smoothstep(0.3, 0.6, width));
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let inks = vec3f(dotOf(0, 0, point), dotOf(1, 60, point), dotOf(2, -15, point));
      return vec4f(paper.rgb * (1 - 0.97 * inks) * (1 - 0.9 * dotOf(3, 30, point)), paper.a);
    }`,
});
