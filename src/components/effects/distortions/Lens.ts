import { defineEffect } from '../defineEffect';

/** A magnifying glass. */
export const Lens = /* @__PURE__ */ defineEffect({
  name: 'Lens',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** As a share of the shorter side. Default: 0.32. */
    radius: 0.32,
    /** At its centre. Default: 1.8. */
    zoom: 1.8,
  },
  ranges: { radius: [0.05, 0.8], zoom: [0.5, 4] },
  presets: {
    loupe: { radius: 0.18, zoom: 3 },
    peephole: { radius: 0.45, zoom: 0.6 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> radius: f32;
    var<uniform> zoom: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = centered(uv) - centered(center);
      let reach = length(away) / radius;
      let rim = pow(saturate(reach), 6);
      let bent = away * mix(1 / zoom, 1, rim * 0.85);
      let middle = centered(center);
      let seen = below(uncentered(middle + bent));
      let red = below(uncentered(middle + bent * (1 + 0.025 * rim))).r;
      let blue = below(uncentered(middle + bent * (1 - 0.025 * rim))).b;
      let glint = pow(saturate(reach), 24) * 0.4 * pow(abs(dot(away / (length(away) + 1e-6), vec2f(0.6, 0.8))), 3);
      let around = below(uv);
      let shadow = 0.25 * (1 - smoothstep(0.9, 1.25, length(away - vec2f(0, radius * 0.06)) / radius));
      let inside = coverage((reach - 1) * radius, 1.3 * pixelWidth());
      return mix(vec4f(around.rgb * (1 - shadow), around.a), vec4f(vec3f(red, seen.g, blue) + glint, seen.a), inside);
    }`,
});
