import { defineEffect } from '../defineEffect';

/** A blur that grows along a line. */
export const ProgressiveBlur = /* @__PURE__ */ defineEffect({
  name: 'ProgressiveBlur',
  defaults: {
    /** At its widest, as a share of the shorter side. Default: 0.035. */
    radius: 0.035,
    /** The way that it grows, in degrees clockwise from upwards. Default: 180. */
    angle: 180,
    /** Where it begins, from 0 to 1 along that way. Default: 0.35. */
    start: 0.35,
    /** Where it is widest. Default: 1. */
    end: 1,
  },
  ranges: { radius: [0, 0.1], angle: [0, 360], start: [0, 1], end: [0, 1] },
  presets: {
    header: { angle: 0, start: 0.6 },
    sideways: { angle: 90, start: 0.2 },
  },
  passes: [{ name: 'across' }],
  shader: `
    var<uniform> radius: f32;
    var<uniform> angle: f32;
    var<uniform> start: f32;
    var<uniform> end: f32;

    // The offset of a sample in deviations, and its weight. A jitter hides the gaps between samples.
    fn tapAt(index: f32, uv: vec2f) -> vec2f {
      let place = (index + evenNoise(uv * view.size) - 0.5) / 4;
      let along = vec2f(sin(radians(angle)), -cos(radians(angle)));
      let share = saturate((dot(uv - 0.5, along) / (abs(along.x) + abs(along.y)) + 0.5 - start) / max(end - start, 1e-4));
      return vec2f(place * radius * share * share, exp(-0.5 * place * place));
    }

    fn acrossPass(uv: vec2f) -> vec4f {
      var sum = vec4f();
      var total = 0.0;
      for (var index = -10.0; index <= 10; index += 1) {
        let tap = tapAt(index, uv);
        let color = below(uncentered(centered(uv) + vec2f(tap.x, 0)));
        sum += vec4f(color.rgb, 1) * color.a * tap.y;
        total += tap.y;
      }
      return sum / total;
    }

    fn pixel(uv: vec2f) -> vec4f {
      var sum = vec4f();
      var total = 0.0;
      for (var index = -10.0; index <= 10; index += 1) {
        let tap = tapAt(index, uv);
        sum += across(uncentered(centered(uv) + vec2f(0, tap.x))) * tap.y;
        total += tap.y;
      }
      return vec4f(sum.rgb / max(sum.a, 1e-6), sum.a / total);
    }`,
});
