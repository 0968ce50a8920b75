import type { Rgba } from '../../model/color';
import type { FullSizeImage } from '../core/images/types';
import { runFragment } from '../core/programs/run';
import { createStaging, readStaging } from '../core/resources/readback';
import { submit, temporary } from '../core/resources/recording';
import { createTexture } from '../core/resources/textures';

// A shader reads every format, and textures that may not be copied. Not every device can draw floats.
const code = `
var picture: texture_2d<f32>;
var<uniform> at: vec2u;
@fragment fn paint() -> @location(0) vec4u { return bitcast<vec4u>(textureLoad(picture, at, 0)); }`;

export function readPixel(
  device: GPUDevice,
  image: GPUTexture | FullSizeImage,
  x: number,
  y: number,
): Promise<Rgba> {
  const size = { width: 1, height: 1 };
  const buffer = createStaging(device, 16);
  const copied = submit(device, (encoder) => {
    const [picture, at] =
      'read' in image ? [image.read(encoder, [{ x, y, ...size }])[0], [0, 0]] : [image, [x, y]];
    const texture = temporary(
      encoder,
      createTexture(device, { ...size, format: 'rgba32uint', use: 'render' }),
    );
    runFragment(device, encoder, { code }, { picture, at }, texture);
    encoder.copyTextureToBuffer({ texture }, { buffer }, size);
  });
  return readStaging(device, buffer, copied, (mapped) => [...new Float32Array(mapped)] as Rgba);
}
