import { defineEffect } from '../defineEffect';
import { BLUR_PASSES } from '../blurring';

/** Turns a shape, text or any other picture into flowing chrome. */
export const LiquidMetal = /* @__PURE__ */ defineEffect({
  name: 'LiquidMetal',
  defaults: {
    /** What it mirrors, from dark to light. Default: `['#0b0d1a', '#6f7a99', '#ffffff']`. */
    colors: ['#0b0d1a', '#6f7a99', '#ffffff'],
    /** The width of its rounded edge, as a share of the shorter side. Default: 0.025. */
    radius: 0.025,
    /** Scales the number of reflections. Default: 1.3. */
    bands: 1.3,
  },
  ranges: { radius: [0.005, 0.1], bands: [0.3, 4] },
  presets: {
    gold: { colors: ['#2b1400', '#c98a1b', '#fff6d1'] },
    oil: { colors: ['#0a0620', '#7a3dff', '#3de0d0', '#fff'] },
  },
  passes: BLUR_PASSES,
  shader: `
    var<uniform> radius: f32;
    var<uniform> bands: f32;

    fn blurredPass(uv: vec2f) -> vec4f {
      let color = below(uv);
      return vec4f((0.4 + 0.6 * luma(color.rgb)) * color.a);
    }

    fn heightAt(point: vec2f) -> f32 {
      return blurred(uncentered(point)).a;
    }

    fn mirrored(phase: f32) -> vec3f {
      let wave = sin(phase + 0.9 * sin(phase)) + 0.25 * sin(3 * phase + 1);
      return colorsAt(0.58 + 0.46 * wave).rgb;
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let nudge = vec2f(radius * 0.6, 0);
      let slope = vec2f(heightAt(point + nudge) - heightAt(point - nudge), heightAt(point + nudge.yx) - heightAt(point - nudge.yx));
      let flow = simplexNoise(point * 1.2 + vec2f(view.time * 0.1, 0));
      let phase = bands * (dot(point, vec2f(2.5, 6)) + dot(slope, vec2f(3, 6)) + 3 * heightAt(point) + 1.3 * flow) - view.time * 0.6;
      let color = vec3f(mirrored(phase + 0.07).r, mirrored(phase).g, mirrored(phase - 0.07).b);
      return vec4f(color, below(uv).a);
    }`,
});
