// The same pictures, for Node and for a browser.
import { offscreen } from 'gpu-views';
import { Bloom, Effects, MeshGradient } from 'gpu-views/effects';
import { gaussianBlur, readImage } from 'gpu-views/kernels';
import { MeshView } from 'gpu-views/mesh';
import { ShadertoyView } from 'gpu-views/shadertoy';
import { createHeadPhantom, VolumeViewport } from 'gpu-views/volume';
import { createElement as h } from 'react';

export async function drawAll(folder) {
  const small = (element) => offscreen(element, { width: 64, height: 48 });
  const sources = {
    photo: gaussianBlur(`${folder}photo.jpg`, { sigma: 1 }),
    model: small(h(MeshView, { mesh: `${folder}model.glb` })),
    scan: small(h(VolumeViewport, { volume: createHeadPhantom({ size: 48 }), preset: 'ctBone' })),
    slice: small(h(VolumeViewport, { volume: `${folder}slice.dcm`, mode: 'slice' })),
    stack: small(h(Effects, null, h(MeshGradient, { colors: ['navy', 'oklch(70% 0.1 40)'] }), h(Bloom))),
    glsl: small(
      h(ShadertoyView, {
        source: 'void mainImage(out vec4 c, vec2 at) { c = vec4(sin(at + iTime), 0, 1); }',
      }),
    ),
  };
  const pictures = {};
  for (const [name, source] of Object.entries(sources))
    pictures[name] = [
      ...Uint8ClampedArray.from((await readImage(source, { time: 2 })).data, (value) => value * 255),
    ];
  return pictures;
}
