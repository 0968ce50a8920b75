import { defineEffect } from '../defineEffect';

/** Mirrors one wedge of the picture all round. */
export const Kaleidoscope = /* @__PURE__ */ defineEffect({
  name: 'Kaleidoscope',
  defaults: {
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
    /** Pairs of mirrored wedges. Default: 6. */
    segments: 6,
    /** Which wedge, in degrees. Default: 290. */
    angle: 290,
  },
  ranges: { segments: [2, 16], angle: [0, 360] },
  presets: {
    mirror: { segments: 2 },
    rosette: { segments: 12 },
  },
  shader: `
    var<uniform> center: vec2f;
    var<uniform> segments: f32;
    var<uniform> angle: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let away = centered(uv) - centered(center);
      let wedge = 6.2831853 / max(round(segments), 1);
      let turn = abs(fract(atan2(away.x, away.y + 1e-9) / wedge) - 0.5) * wedge + radians(angle) + view.time * 0.05;
      let at = uncentered(centered(center) + length(away) * vec2f(cos(turn), sin(turn)));
      return below(1 - abs(1 - 2 * fract(at / 2)));
    }`,
});
