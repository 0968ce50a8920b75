import { defineEffect } from '../defineEffect';
import { gradientOf, positionOf } from '../css';

/** Colours around a point. */
export const ConicGradient = /* @__PURE__ */ defineEffect({
  name: 'ConicGradient',
  defaults: {
    /** At even steps, mixed in OKLab. Default: see `definition.defaults`. */
    colors: ['#6a5cff', '#ff6bb5', '#ffd36b', '#4de0d0', '#6a5cff'],
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** Where the first colour lies, in degrees clockwise from upwards. Default: 0. */
    angle: 0,
  },
  ranges: { angle: [0, 360] },
  presets: {
    radar: { colors: ['#03140f', '#06352a', '#3dffb5'] },
    steel: { colors: ['#eee', '#778', '#eee', '#778', '#eee'] },
  },
  fallback: ({ colors, center, angle }) =>
    gradientOf('conic', `from ${angle}deg ${positionOf(center)}`, colors),
  shader: `
    var<uniform> center: vec2f;
    var<uniform> angle: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = rotated(centered(uv) - centered(center), -radians(angle));
      let turn = atan2(-point.x, point.y + 1e-9) / 6.2831853 + 0.5;
      // The two ends meet within one pixel.
      let seam = select(0, saturate(0.5 - abs(point.x) / pixelWidth()), point.y < 0);
      return mix(colorsAt(turn), colorsAt(1 - turn), seam);
    }`,
});
