import { clampRect, splitRect, wholeRect } from '../../../model/geometry/rect';
import { createBinder } from '../pipelines/binder';
import { withCover } from '../pipelines/cover';
import { getRenderPipelineNow } from '../pipelines/pipelines';
import { inlineData } from '../resources/recording';
import code from './reduce.wgsl?raw';
import type { FullSizeImage, ImageOptions } from './types';

/** Every device has textures of twice this side, which leaves room for rounding. */
export const TILE_SIDE = 2048;

/** Fills a texture with a picture that is larger than any texture, a tile at a time. */
export function drawReduced(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  image: FullSizeImage,
  target: GPUTexture,
  { premultiply }: ImageOptions,
): void {
  const pipeline = getRenderPipelineNow(device, withCover(code), { targets: [{ format: target.format }] });
  const bind = createBinder(device, pipeline);
  const view = target.createView({ mipLevelCount: 1 });
  const [across, down] = [image.width / target.width, image.height / target.height];
  const parts = [...splitRect(wholeRect(target), Math.ceil(TILE_SIDE / Math.max(across, down)))];
  const regions = parts.map(({ x, y, width, height }) =>
    clampRect({ x: x * across, y: y * down, width: width * across, height: height * down }, image),
  );
  for (const [index, tile] of image.read(encoder, regions).entries()) {
    const [{ x, y, width, height }, region] = [parts[index], regions[index]];
    const uniforms = Float32Array.of(across, down, region.x, region.y, premultiply ? 1 : 0, 0);
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'load', storeOp: 'store' }] });
    pass.setScissorRect(x, y, width, height);
    bind(pass, [inlineData(device, encoder, uniforms), tile]);
    pass.draw(3);
    pass.end();
  }
}
