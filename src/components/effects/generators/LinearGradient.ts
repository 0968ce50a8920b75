import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Colours along a line, as CSS lays them. */
export const LinearGradient = /* @__PURE__ */ defineEffect({
  name: 'LinearGradient',
  defaults: {
    /** At even steps, mixed in OKLab. Default: `['#2b1b8f', '#e0529c', '#ffc46b']`. */
    colors: ['#2b1b8f', '#e0529c', '#ffc46b'],
    /** In degrees, clockwise from upwards. Default: 135. */
    angle: 135,
  },
  ranges: { angle: [0, 360] },
  presets: {
    dawn: { colors: ['#0b1d51', '#8f6bb3', '#ffd1a1'], angle: 180 },
    mint: { colors: ['#d8fff1', '#3dc9b0', '#0a5c7a'] },
  },
  fallback: ({ colors, angle }) => gradientOf('linear', `${angle}deg`, colors),
  shader: `
    var<uniform> angle: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let along = vec2f(sin(radians(angle)), -cos(radians(angle))) * view.size;
      return colorsAt(dot(uv - 0.5, along) / (abs(along.x) + abs(along.y)) + 0.5);
    }`,
});
