import type { ReactNode } from 'react';
import { isUrl } from '../../../gpu/core/images/sources';
import { useGpu } from '../../../hooks/useGpu';
import type { Fit } from '../../../model/image/viewport';
import { PlainPicture, plainSourceOf } from '../../image/PlainPicture';
import { defineEffect } from '../defineEffect';

/** While the view loads, only a URL is worth showing: the rest would be decoded twice, or flash without its kernels. */
function StandIn({ source, fit }: { source: unknown; fit: Fit }): ReactNode {
  const { status } = useGpu();
  const plain = isUrl(source) || status === 'unsupported' ? plainSourceOf(source) : undefined;
  return plain && <PlainPicture source={plain} fit={fit} />;
}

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
  fallback: ({ source, fit }) => (source ? <StandIn source={source} fit={fit} /> : undefined),
  choices: { fit: ['cover', 'contain', 'fill'] },
  textures: ({ source }) => ({ image: { source, mipmaps: true, premultiply: true } }),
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
