import { defineEffect } from '../defineEffect';

/** A grid of dots, through which a swell passes. */
export const DotGrid = /* @__PURE__ */ defineEffect({
  name: 'DotGrid',
  defaults: {
    /** From the smallest dots to the largest. Default: `['#2c3160', '#7c6cff', '#8ff0ff']`. */
    colors: ['#2c3160', '#7c6cff', '#8ff0ff'],
    /** Behind the dots. Default: `#0a0b1a`. */
    background: '#0a0b1a',
    /** As a share of the shorter side. Default: 0.045. */
    spacing: 0.045,
    /** Of the largest dots, as a share of the spacing. Default: 0.6. */
    size: 0.6,
    /** How much their sizes vary, from 0 to 1. Default: 0.8. */
    swell: 0.8,
  },
  ranges: { spacing: [0.01, 0.2], size: [0.05, 1], swell: [0, 1] },
  presets: {
    notebook: { colors: ['#b9bfcc'], background: '#fbfaf7', size: 0.14, swell: 0 },
    signal: { colors: ['#0c3321', '#3dff9e'], spacing: 0.025 },
  },
  fallback: ({ background }) => background,
  shader: `
    var<uniform> background: vec4f;
    var<uniform> spacing: f32;
    var<uniform> size: f32;
    var<uniform> swell: f32;

    fn pixel(uv: vec2f) -> vec4f {
      let point = centered(uv);
      let middle = round(point / spacing) * spacing;
      let wave = smoothstep(-0.7, 1, simplexNoise(middle * 1.1 + vec2f(view.time * 0.08, 2)));
      let height = 1 - swell * (1 - wave);
      let color = colorsAt(wave);
      let edge = circleDistance(point - middle, spacing * size * height / 2);
      return over(vec4f(color.rgb, color.a * coverage(edge, pixelWidth())), background);
    }`,
});
