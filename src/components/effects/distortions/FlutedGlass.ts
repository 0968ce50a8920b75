import { defineEffect } from '../defineEffect';

/** A pane of ribbed glass. */
export const FlutedGlass = /* @__PURE__ */ defineEffect({
  name: 'FlutedGlass',
  defaults: {
    /** Of a rib, as a share of the shorter side. Default: 0.07. */
    width: 0.07,
    /** How much each rib bends the light. Default: 1. */
    amount: 1,
    /** In degrees from upright. Default: 0. */
    angle: 0,
  },
  ranges: { width: [0.01, 0.3], amount: [0, 3], angle: [0, 180] },
  presets: {
    reeded: { width: 0.025, amount: 2 },
    slanted: { width: 0.14, angle: 30 },
  },
  shader: `
    var<uniform> width: f32;
    var<uniform> amount: f32;
    var<uniform> angle: f32;

    fn throughRib(point: vec2f, across: vec2f) -> vec4f {
      let place = 2 * fract(dot(point, across) / width) - 1;
      let slope = place / sqrt(1.35 - place * place);
      let color = below(uncentered(point + across * slope * width * amount * 0.6));
      return vec4f(color.rgb * (1 - 0.16 * smoothstep(0.2, 1, place)) + 0.14 * pow(saturate(-place), 8), color.a);
    }

    fn pixel(uv: vec2f) -> vec4f {
      let across = rotated(vec2f(1, 0), radians(angle));
      let nudge = across * pixelWidth() / 3;
      let point = centered(uv);
      return (throughRib(point - nudge, across) + throughRib(point, across) + throughRib(point + nudge, across)) / 3;
    }`,
});
