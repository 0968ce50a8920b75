import { defineEffect } from '../defineEffect';

/** Prints the picture on rough, creased paper. */
export const Paper = /* @__PURE__ */ defineEffect({
  name: 'Paper',
  defaults: {
    /** Of the paper. Default: `#f7f0e1`. */
    color: '#f7f0e1',
    /** From 0 to 1. Default: 0.5. */
    roughness: 0.5,
    /** From 0 to 1. Default: 0.5. */
    creases: 0.5,
  },
  ranges: { roughness: [0, 1], creases: [0, 1] },
  presets: {
    watercolor: { color: '#fffdf8', roughness: 1, creases: 0 },
    kraft: { color: '#d2ab7c', creases: 0.9 },
  },
  shader: `
    var<uniform> color: vec4f;
    var<uniform> roughness: f32;
    var<uniform> creases: f32;

    fn foldsAt(point: vec2f) -> f32 {
      let bent = point + 0.03 * valueNoise(point * 7);
      return cellularNoise(bent * 2.6, 0).x + 0.35 * cellularNoise(rotated(bent, 1) * 6.1, 0.3).x;
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let sunward = vec2f(-0.6, -0.8);
      let folds = (foldsAt(point + sunward * 0.004) - foldsAt(point)) * 9;
      let tooth = fbm(point * 110 + sunward * 0.5, 2) - fbm(point * 110, 2);
      let fibres = valueNoise(rotated(point, 0.5) * vec2f(30, 260)) - 0.5;
      let under = below(uv);
      let printed = color.rgb * mix(vec3f(1), under.rgb, under.a * (0.88 + 0.2 * roughness * tooth));
      return vec4f(printed * (1 + creases * folds + roughness * (0.22 * tooth + 0.04 * fibres)), mix(color.a, 1, under.a));
    }`,
});
