import { defineEffect } from '../defineEffect';

/** A rounded slab of glass whose edge refracts. */
export const LiquidGlass = /* @__PURE__ */ defineEffect({
  name: 'LiquidGlass',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** Its width and height, as shares of the shorter side. Default: `[0.75, 0.4]`. */
    size: [0.75, 0.4],
    /** Of its corners, as a share of the shorter side. Default: 0.2. */
    radius: 0.2,
    /** The width of its curved edge, as a share of the shorter side. Default: 0.09. */
    bevel: 0.09,
    /** Its refractive index. Default: 1.5. */
    refraction: 1.5,
    /** Laid over what shows through. Default: `#ffffff14`. */
    tint: '#ffffff14',
  },
  ranges: { radius: [0, 0.5], bevel: [0.01, 0.25], refraction: [1, 2.4] },
  presets: {
    drop: { size: [0.5, 0.5], radius: 0.25, bevel: 0.22 },
    card: { size: [0.85, 0.55], radius: 0.07, bevel: 0.04 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> size: vec2f;
    var<uniform> radius: f32;
    var<uniform> bevel: f32;
    var<uniform> refraction: f32;
    var<uniform> tint: vec4f;

    fn edgeAt(point: vec2f) -> f32 {
      return boxDistance(point - centered(center), size / 2, radius);
    }

    fn seenThrough(point: vec2f, normal: vec3f, index: f32) -> vec4f {
      let ray = refract(vec3f(0, 0, -1), normal, 1 / max(index, 1));
      return below(uncentered(mix(centered(center), point, 0.94) + ray.xy / -ray.z * bevel * 1.3));
    }

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let edge = edgeAt(point);
      let nudge = vec2f(0.002, 0);
      let outward = (vec2f(edgeAt(point + nudge), edgeAt(point + nudge.yx)) - edge) / nudge.x;
      let steep = pow(saturate(1 + edge / bevel), 1.6) * 0.98;
      let normal = normalize(vec3f(outward * steep, sqrt(1 - steep * steep)));
      let spread = (refraction - 1) * 0.07;
      let seen = seenThrough(point, normal, refraction);
      let split = vec3f(seenThrough(point, normal, refraction - spread).r, seen.g, seenThrough(point, normal, refraction + spread).b);
      let facing = dot(outward, vec2f(-0.6, -0.8));
      let glint = exp(min(edge, 0) / 0.005) * (0.12 + 0.6 * facing * facing) + 0.12 * steep * steep * max(facing, 0);
      let glass = over(vec4f(1, 1, 1, saturate(glint)), over(tint, vec4f(split, seen.a)));
      let shadow = 0.22 * (1 - smoothstep(-0.04, 0.08, edgeAt(point - vec2f(0, 0.025))));
      return mix(over(vec4f(0, 0, 0, shadow), below(uv)), glass, coverage(edge, 1.3 * pixelWidth()));
    }`,
});
