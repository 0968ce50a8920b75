import { defineEffect } from '../defineEffect';
import { drawGlyphs } from '../lettering';

/** The picture as characters. */
export const Ascii = /* @__PURE__ */ defineEffect({
  name: 'Ascii',
  defaults: {
    /** From dark to light. Default: ` .:-+*o#%@`. */
    characters: ' .:-+*o#%@',
    /** A CSS font family. Default: `ui-monospace, monospace`. */
    font: 'ui-monospace, monospace',
    /** The height of a character, as a share of the shorter side. Default: 0.05. */
    size: 0.05,
    /** Behind the characters. Default: `#05060a`. */
    background: '#05060a',
  },
  ranges: { size: [0.01, 0.12] },
  presets: {
    binary: { characters: ' 10' },
    fine: { size: 0.02 },
  },
  textures: async ({ characters, font }) => ({
    glyphs: { source: await drawGlyphs(characters, font), mipmaps: true },
  }),
  shader: `
    var<uniform> size: f32;
    var<uniform> background: vec4f;

    var glyphs: texture_2d<f32>;
    var filtering: sampler;

    fn pixel(uv: vec2f) -> vec4f {
      let cell = size * vec2f(0.7, 1);
      let place = centered(uv) / cell;
      let under = below(uncentered((floor(place) + 0.5) * cell));
      let atlas = vec2f(textureDimensions(glyphs));
      let count = round(atlas.x / atlas.y);
      let glyph = min(floor(pow(saturate(luma(under.rgb) * 1.1), 0.65) * under.a * count), count - 1);
      let inCell = (fract(place) - 0.5) * vec2f(0.7, 1) + 0.5;
      let level = log2(atlas.y * pixelWidth() / size) - 0.5;
      let ink = textureSampleLevel(glyphs, filtering, vec2f((glyph + inCell.x) / count, inCell.y), level).a;
      let bright = under.rgb / mix(max(under.r, max(under.g, under.b)) + 1e-4, 1, 0.3);
      return over(vec4f(bright, max(saturate(1.4 * ink), 0.3 * luma(under.rgb)) * under.a), background);
    }`,
});
