import { defineEffect } from '../defineEffect';
import { drawText } from '../lettering';

/** Letters, for other effects to bend, fill or show through. Screen readers do not see them. */
export const Text = /* @__PURE__ */ defineEffect({
  name: 'Text',
  defaults: {
    /** It may have line breaks. Default: `Hello`. */
    text: 'Hello',
    /** A CSS font family. Default: `system-ui, sans-serif`. */
    font: 'system-ui, sans-serif',
    /** As CSS's `font-weight`. Default: 800. */
    weight: 800,
    /** Any CSS colour. Default: `#ffffff`. */
    color: '#ffffff',
    /** The share of the view that the text may fill, across and down. Default: 0.8. */
    size: 0.8,
    /** From 0 to 1 across and down. Default: `[0.5, 0.5]`. */
    center: [0.5, 0.5],
  },
  ranges: { weight: [100, 900], size: [0.1, 1] },
  presets: {
    serif: { font: 'Georgia, serif', weight: 400 },
    code: { font: 'ui-monospace, monospace', size: 0.5 },
  },
  fallback: ({ text, font, weight, color }) => (
    <svg viewBox={`0 0 ${text.length * 0.75} 1.5`} width="100%" height="100%">
      <text
        x="50%"
        y="1.1"
        textAnchor="middle"
        fontSize="1"
        fontFamily={font}
        fontWeight={weight}
        fill={color}
      >
        {text}
      </text>
    </svg>
  ),
  textures: async ({ text, font, weight }) => ({
    letters: { source: await drawText(text, font, weight), mipmaps: true },
  }),
  shader: `
    var<uniform> color: vec4f;
    var<uniform> size: f32;
    var<uniform> center: vec2f;

    var letters: texture_2d<f32>;
    var filtering: sampler;

    fn pixel(uv: vec2f) -> vec4f {
      let scales = view.size / vec2f(textureDimensions(letters));
      let at = (uv - center) * scales / (min(scales.x, scales.y) * size) + 0.5;
      let ink = textureSampleBias(letters, filtering, at, -0.5).a;
      return vec4f(color.rgb, select(0, color.a * ink, all(abs(at - 0.5) < vec2f(0.5))));
    }`,
});
