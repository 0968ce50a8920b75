import { defineEffect } from '../defineEffect';

/** Twists the picture about a point. */
export const Swirl = /* @__PURE__ */ defineEffect({
  name: 'Swirl',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** At the centre, in degrees. Default: 200. */
    angle: 200,
    /** As a share of the shorter side. Default: 0.55. */
    radius: 0.55,
  },
  ranges: { angle: [-720, 720], radius: [0.1, 1.5] },
  presets: {
    gentle: { angle: 70, radius: 1 },
    vortex: { angle: 620 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> angle: f32;
    var<uniform> radius: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = centered(uv) - centered(center);
      let twist = 1 - smoothstep(0, 1, length(away) / radius);
      return below(uncentered(centered(center) + rotated(away, -radians(angle) * twist * twist)));
    }`,
});
