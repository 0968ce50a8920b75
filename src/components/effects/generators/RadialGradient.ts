import { defineEffect } from '../defineEffect';
import { gradientOf, positionOf } from '../css';

/** Colours from a point outwards. */
export const RadialGradient = /* @__PURE__ */ defineEffect({
  name: 'RadialGradient',
  defaults: {
    /** At even steps, mixed in OKLab. Default: `['#ffe3a3', '#f0567a', '#3a1c71', '#0d0a24']`. */
    colors: ['#ffe3a3', '#f0567a', '#3a1c71', '#0d0a24'],
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** As a share of the shorter side. Default: 1. */
    radius: 1,
  },
  ranges: { radius: [0.1, 2] },
  presets: {
    horizon: { center: [0.5, 1.1], radius: 1.4 },
    spotlight: { colors: ['#3d5afe', '#070a1f'], center: [0.5, 0] },
  },
  fallback: ({ colors, center }) => gradientOf('radial', `circle ${positionOf(center)}`, colors),
  shader: `
    var<uniform> center: vec2f;
    var<uniform> radius: f32;

    fn pixel(uv: vec2f) -> vec4f {
      return colorsAt(distance(centered(uv), centered(center)) / max(radius, 1e-6));
    }`,
});
