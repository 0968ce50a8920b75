import { defineEffect } from '../defineEffect';
import { gradientOf } from '../css';

/** Folds of shining cloth. */
export const Silk = /* @__PURE__ */ defineEffect({
  name: 'Silk',
  defaults: {
    /** From the shadows to the sheen. Default: `['#12062e', '#5b21b6', '#d96bd0', '#ffe1ee']`. */
    colors: ['#12062e', '#5b21b6', '#d96bd0', '#ffe1ee'],
    /** Scales the number of folds. Default: 1. */
    scale: 1,
  },
  ranges: { scale: [0.3, 3] },
  presets: {
    champagne: { colors: ['#6b4a2b', '#d9b482', '#fff8ea'] },
    midnight: { colors: ['#01030d', '#0c2a66', '#8fc4ff'] },
  },
  fallback: ({ colors }) => gradientOf('linear', '135deg', colors.slice(0, 3)),
  shader: `
    var<uniform> scale: f32;

    fn heightAt(place: vec2f) -> f32 {
      let time = view.time * 0.2;
      var point = place + 0.22 * sin(place.yx * vec2f(2.3, 1.7) + time);
      point += 0.1 * sin(point.yx * vec2f(3.7, 4.3) - time * 1.2 + 2);
      let across = point.x * 5 + point.y * 7;
      return sin(across + 1.4 * sin(across * 0.6 + point.x * 3 + time)) * 0.11;
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv) * scale;
      let height = heightAt(point);
      let slope = (vec2f(heightAt(point + vec2f(0.01, 0)), heightAt(point + vec2f(0, 0.01))) - height) * 100;
      let facing = max(dot(normalize(vec3f(-slope, 1)), vec3f(-0.45, -0.55, 0.7)), 0);
      return colorsAt(0.08 + 0.5 * facing * facing + 0.34 * pow(saturate(facing), 24) + height * 0.7);
    }`,
});
