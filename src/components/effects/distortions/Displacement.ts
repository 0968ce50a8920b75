import { defineEffect } from '../defineEffect';

/** Pushes the picture about, by flowing noise or by a map. */
export const Displacement = /* @__PURE__ */ defineEffect({
  name: 'Displacement',
  defaults: {
    /** As a share of the shorter side. Default: 0.035. */
    amount: 0.035,
    /** Features of the noise across the shorter side. Default: 2.5. */
    scale: 2.5,
    /** A picture whose red and green push across and down, in place of the noise. Default: none. */
    map: null,
  },
  ranges: { amount: [0, 0.2], scale: [0.5, 12] },
  presets: {
    haze: { amount: 0.006, scale: 10 },
    melt: { amount: 0.12, scale: 1.2 },
  },
  shader: `
    var<uniform> amount: f32;
    var<uniform> scale: f32;

    var map: texture_2d<f32>;
    var filtering: sampler;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let time = view.time * 0.15;
      let flow = vec2f(simplexNoise(point * scale + vec2f(time, 0)), simplexNoise(point * scale + vec2f(17, 5 - time)));
      let mapped = textureSampleLevel(map, filtering, uv, 0);
      return below(uncentered(point + amount * mix(flow, mapped.rg * 2 - 1, mapped.a)));
    }`,
});
