import { defineEffect } from '../defineEffect';

/** The curved glass, scan lines and phosphors of a picture tube. */
export const Crt = /* @__PURE__ */ defineEffect({
  name: 'Crt',
  defaults: {
    /** Scan lines along the shorter side. Default: 70. */
    lines: 70,
    /** From 0 for a flat screen. Default: 0.12. */
    curvature: 0.12,
  },
  ranges: { lines: [30, 300], curvature: [0, 0.4] },
  presets: {
    arcade: { lines: 45, curvature: 0.25 },
    monitor: { lines: 160, curvature: 0.04 },
  },
  shader: `
    var<uniform> lines: f32;
    var<uniform> curvature: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let flat = uv * 2 - 1;
      let at = flat * (1.02 + curvature * flat.yx * flat.yx * 0.6) / 2 + 0.5;
      let point = centered(at);
      let place = point * lines;
      let fringe = vec2f(0.3 / lines, 0);
      let under = below(at);
      let color = vec3f(below(uncentered(point + fringe)).r, under.g, below(uncentered(point - fringe)).b) * under.a;
      // Patterns too fine for the pixels fade, so that they make no moiré.
      let fineness = lines * pixelWidth();
      let scan = 1 + (0.55 - 0.3 * color) * cos(6.2831853 * place.y) * (1 - smoothstep(0.36, 0.55, fineness));
      let phosphors = 1 + 0.25 * cos(6.2831853 * (centered(uv).x * lines - vec3f(0, 1, 2) / 3)) * (1 - smoothstep(0.25, 0.4, fineness));
      let edge = boxDistance(point, centered(vec2f(1)), 0.05);
      let falloff = coverage(edge, 2 * pixelWidth()) * (0.55 + 0.45 * smoothstep(0, 0.16, -edge));
      return vec4f(color * scan * phosphors * falloff * 1.05, 1);
    }`,
});
