import type { Rgba } from '../../model/color';
import type { FullSizeImage } from '../core/images/types';
import { createBinder } from '../core/pipelines/binder';
import { getComputePipelineNow } from '../core/pipelines/pipelines';
import { createBuffer } from '../core/resources/buffers';
import { readBuffer } from '../core/resources/readback';
import { inlineData, submit } from '../core/resources/recording';

// A shader reads every format, and textures that may not be copied.
const CODE = `
@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var<uniform> at: vec2u;
@group(0) @binding(2) var<storage, read_write> value: vec4f;
@compute @workgroup_size(1) fn main() { value = textureLoad(picture, at, 0); }`;

export async function readPixel(
  device: GPUDevice,
  image: GPUTexture | FullSizeImage,
  x: number,
  y: number,
): Promise<Rgba> {
  const value = createBuffer(device, { size: 16, label: 'pixel' });
  try {
    await submit(device, (encoder) => {
      const bind = createBinder(device, getComputePipelineNow(device, CODE));
      const [texture, at] =
        'read' in image ? [image.read(encoder, [{ x, y, width: 1, height: 1 }])[0], [0, 0]] : [image, [x, y]];
      const pass = encoder.beginComputePass();
      bind(pass, [texture, inlineData(device, encoder, Uint32Array.from(at)), value]);
      pass.dispatchWorkgroups(1);
      pass.end();
    });
    const [red, green, blue, alpha] = await readBuffer(device, value, Float32Array);
    return [red, green, blue, alpha];
  } finally {
    value.destroy();
  }
}
