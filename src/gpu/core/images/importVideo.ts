// Brings a video's frame to a texture through `importExternalTexture`, which leaves a frame that is on the GPU there.
import { beginTexturePass, withCover } from '../pipelines/cover';
import { getRenderPipelineNow } from '../pipelines/pipelines';
import { submitNow } from '../resources/recording';
import srgb from '../wgsl/srgb.wgsl?raw';

const codeFor = (format: GPUTextureFormat): string => `${srgb}
@group(0) @binding(0) var frame: texture_external;
@fragment fn main(in: CoverVertex) -> @location(0) vec4f {
  return vec4f(${format.endsWith('srgb') ? 'decodeSrgb' : ''}(textureLoad(frame, vec2u(in.position.xy)).rgb), 1);
}`;

/**
 * Returns whether it has filled the texture. Browsers differ in what they make of an imported frame's alpha, rotation
 * and shape of pixels, so a frame must say that it has none of those.
 */
export function importVideo(
  device: GPUDevice,
  source: HTMLVideoElement | VideoFrame,
  texture: GPUTexture,
): boolean {
  if (!device.importExternalTexture) return false;
  const frame: VideoFrame & { rotation?: number; flip?: boolean } = new VideoFrame(source, { timestamp: 0 });
  try {
    const { format, rotation, flip, visibleRect, displayWidth, displayHeight } = frame;
    const fits =
      [visibleRect?.width, displayWidth].every((side) => side === texture.width) &&
      [visibleRect?.height, displayHeight].every((side) => side === texture.height);
    if (!fits || rotation !== 0 || flip || !format || format.includes('A')) return false;
    const targets = [{ format: texture.format }];
    const pipeline = getRenderPipelineNow(device, withCover(codeFor(texture.format)), { targets });
    const entries = [{ binding: 0, resource: device.importExternalTexture({ source: frame }) }];
    submitNow(device, (encoder) => {
      const pass = beginTexturePass(encoder, texture.createView({ mipLevelCount: 1 }), 'video frame');
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.draw(3);
      pass.end();
    });
    return true;
  } finally {
    frame.close();
  }
}
