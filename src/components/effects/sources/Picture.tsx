import { defineEffect } from '../defineEffect';

const VIDEO = /\.(mp4|webm|mov|m4v|ogv)($|[?#])/i;

/** A picture or a video. */
export const Picture = /* @__PURE__ */ defineEffect({
  name: 'Picture',
  defaults: {
    /** A URL, a file, an element or any other image source. Default: none. */
    source: null,
    /** As CSS's `object-fit`. Default: `cover`. */
    fit: 'cover' as 'cover' | 'contain' | 'fill',
    /** Magnifies it about the middle. Default: 1. */
    zoom: 1,
  },
  ranges: { zoom: [0.5, 4] },
  presets: {
    whole: { fit: 'contain' },
    close: { zoom: 1.6 },
  },
  fallback: ({ source, fit }) => {
    if (typeof source !== 'string') return undefined;
    const style = { display: 'block', width: '100%', height: '100%', objectFit: fit };
    return VIDEO.test(source) ? (
      <video src={source} muted autoPlay loop playsInline style={style} />
    ) : (
      <img src={source} alt="" style={style} />
    );
  },
  choices: { fit: ['cover', 'contain', 'fill'] },
  textures: ({ source }) => ({ image: { source, mipmaps: true, premultiply: true, colorProfile: 'apply' } }),
  shader: `
    var<uniform> fit: u32;
    var<uniform> zoom: f32;

    var image: texture_2d<f32>;
    var filtering: sampler;

    fn pixel(uv: vec2f) -> vec4f {
      let scales = view.size / vec2f(textureDimensions(image));
      let even = select(max(scales.x, scales.y), min(scales.x, scales.y), fit == 1);
      let stretch = select(scales / even, vec2f(1), fit == 2) / zoom;
      let at = (uv - 0.5) * stretch + 0.5;
      let texel = textureSample(image, filtering, at);
      let inside = saturate((0.5 - abs(at - 0.5)) / stretch * view.size + 0.5);
      return vec4f(texel.rgb / max(texel.a, 1e-6), texel.a * inside.x * inside.y);
    }`,
});
