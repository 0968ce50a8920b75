import { defineEffect } from '../defineEffect';

/** Squares of one colour each. */
export const Pixelate = /* @__PURE__ */ defineEffect({
  name: 'Pixelate',
  defaults: {
    /** As a share of the shorter side. Default: 0.04. */
    size: 0.04,
    /** Between squares, as a share of one. Default: 0. */
    gap: 0,
  },
  ranges: { size: [0.005, 0.2], gap: [0, 0.5] },
  presets: {
    fine: { size: 0.015 },
    tiles: { size: 0.07, gap: 0.14 },
  },
  shader: `
    var<uniform> size: f32;
    var<uniform> gap: f32;

    fn pixel(uv: vec2f) -> vec4f {
      // A whole number of pixels keeps all edges equally sharp.
      let side = max(round(size / pixelWidth()), 1);
      let place = uv * view.size - floor(view.size / 2);
      let middle = (floor(place / side) + 0.5) * side;
      var sum = vec4f();
      for (var index = 0; index < 4; index++) {
        let offset = (vec2f(vec2(index % 2, index / 2)) - 0.5) * side / 2;
        let color = below(uv + (middle + offset - place) / view.size);
        sum += vec4f(color.rgb, 1) * color.a;
      }
      let tile = coverage(boxDistance(place - middle, vec2f(side * (1 - gap) / 2), side * gap), 1);
      return vec4f(sum.rgb / max(sum.a, 1e-6), sum.a / 4 * tile);
    }`,
});
