import { defineEffect } from '../defineEffect';

/** One colour. */
export const Solid = /* @__PURE__ */ defineEffect({
  name: 'Solid',
  defaults: {
    /** Any CSS colour. Default: `#5b5bd6`. */
    color: '#5b5bd6',
  },
  presets: {
    ink: { color: '#0b0d17' },
    paper: { color: '#f6f1e7' },
  },
  fallback: ({ color }) => color,
  shader: `
    var<uniform> color: vec4f;

    fn pixel(uv: vec2f) -> vec4f {
      return color;
    }`,
});
