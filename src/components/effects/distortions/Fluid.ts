import { defineEffect } from '../defineEffect';

/** Stirs the picture like a liquid, where the pointer goes. */
export const Fluid = /* @__PURE__ */ defineEffect({
  name: 'Fluid',
  defaults: {
    /** Of the stirring, as a share of the shorter side. Default: 0.12. */
    radius: 0.12,
    /** Scales how far the picture is carried. Default: 1. */
    amount: 1,
    /** How fast it comes back, for each second. Default: 0.7. */
    settling: 0.7,
    /** How much it stirs by itself, from 0 to 1. Default: 0.5. */
    current: 0.5,
  },
  ranges: { radius: [0.03, 0.4], amount: [0, 3], settling: [0.1, 4], current: [0, 1] },
  presets: {
    calm: { current: 0 },
    syrup: { radius: 0.22, settling: 0.2 },
  },
  passes: [
    { name: 'hand', size: () => ({ width: 1, height: 1 }) },
    { name: 'flow', size: () => ({ width: 96, height: 96 }) },
    { name: 'carried', size: () => ({ width: 256, height: 256 }) },
  ],
  shader: `
    var<uniform> radius: f32;
    var<uniform> amount: f32;
    var<uniform> settling: f32;
    var<uniform> current: f32;

    const TEXEL = vec3f(1.0 / 96, 1.0 / 96, 0);

    fn seconds() -> f32 {
      return clamp(view.deltaTime, 0, 0.04);
    }

    // Where the pointer is, and how far it has just moved.
    fn handPass(uv: vec2f) -> vec4f {
      let now = view.pointer / view.size;
      let before = hand(uv).xy;
      let moved = select(now - before, vec2f(), all(before == vec2f()));
      return vec4f(now, moved * step(0.002, length(moved)));
    }

    fn pushAt(uv: vec2f, place: vec2f, push: vec2f) -> vec2f {
      let away = (centered(uv) - centered(place)) / radius;
      return push * exp(-dot(away, away));
    }

    // Velocity and pressure. The liquid gives a little, so the pressure needs no solving.
    fn flowPass(uv: vec2f) -> vec4f {
      let start = uv - flow(uv).xy * seconds();
      let left = flow(start - TEXEL.xz);
      let right = flow(start + TEXEL.xz);
      let up = flow(start - TEXEL.zy);
      let down = flow(start + TEXEL.zy);
      let here = mix(flow(start), (left + right + up + down) / 4, vec4f(0.25, 0.25, 1, 0));
      let pressure = here.z - 0.3 * (right.x - left.x + down.y - up.y);
      let phases = view.time * vec2f(0.7, 1.1);
      let stirring = pushAt(uv, hand(uv).xy, hand(uv).zw * 14) + pushAt(uv, 0.5 + 0.3 * sin(phases), cos(phases) * current * 3 * seconds());
      let velocity = here.xy - 0.3 * vec2f(right.z - left.z, down.z - up.z) + stirring;
      return vec4f(clamp(velocity, vec2f(-2), vec2f(2)), pressure, 0) * exp(-1.2 * seconds());
    }

    // From each place to where its part of the picture came from.
    fn carriedPass(uv: vec2f) -> vec4f {
      let back = -flow(uv).xy * seconds();
      return vec4f((carried(uv + back).xy + back) * exp(-settling * seconds()), 0, 0);
    }

    fn pixel(uv: vec2f) -> vec4f {
      let shift = carried(uv).xy * amount;
      let color = below(uv + shift);
      return vec4f(below(uv + shift * 1.04).r, color.g, below(uv + shift * 0.96).b, color.a);
    }`,
});
