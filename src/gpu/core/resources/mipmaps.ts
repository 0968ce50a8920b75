import { GpuViewError } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { getRenderPipelineNow } from '../pipelines/pipelines';
import { named } from './buffers';
import { hasDepth, hasStencil } from '../formats';
import { layerView, readableLayerView } from './layerView';
import average from './mipmaps.wgsl?raw';
import { levelSize } from './textures';

const FLAT = `alias Level = texture_2d<f32>;
fn load(texel: vec3u) -> vec4f { return textureLoad(above, texel.xy, 0); }
fn sizeOf() -> vec3u { return vec3u(textureDimensions(above), 1u); }`;

const DEEP = `alias Level = texture_3d<f32>;
fn load(texel: vec3u) -> vec4f { return textureLoad(above, texel, 0); }
fn sizeOf() -> vec3u { return textureDimensions(above); }`;

/** Records the passes that fill every mip level of a 2D, array, cube or 3D texture from its first. */
export function generateMipmaps(device: GPUDevice, encoder: GPUCommandEncoder, texture: GPUTexture): void {
  checkDevice(device);
  if (texture.mipLevelCount === 1) return;
  const { format, dimension } = texture;
  const drawable = texture.usage & GPUTextureUsage.RENDER_ATTACHMENT;
  if (!drawable || format.endsWith('int') || hasDepth(format) || hasStencil(format)) {
    throw new GpuViewError(
      'invalid-argument',
      `Mipmaps cannot be drawn for ${named('the texture', texture.label)}: that takes a render attachment in a float or unorm colour format, and it is ${format}. Write its levels with writeTexture.`,
    );
  }
  const deep = dimension === '3d';
  const pipeline = getRenderPipelineNow(device, (deep ? DEEP : FLAT) + average, { targets: [{ format }] });
  const slicesOf = (baseMipLevel: number): GPUTextureView =>
    texture.createView({ baseMipLevel, mipLevelCount: 1 });

  for (let mipLevel = 1; mipLevel < texture.mipLevelCount; mipLevel++) {
    for (let layer = 0; layer < levelSize(texture, mipLevel)[2]; layer++) {
      const above = deep
        ? slicesOf(mipLevel - 1)
        : readableLayerView(device, encoder, { texture, mipLevel: mipLevel - 1, layer });
      const view = deep ? slicesOf(mipLevel) : layerView({ texture, mipLevel, layer });
      const depthSlice = deep ? layer : undefined;
      const pass = encoder.beginRenderPass({
        label: 'mipmaps',
        colorAttachments: [{ view, depthSlice, loadOp: 'clear', storeOp: 'store' }],
      });
      const entries = [{ binding: 0, resource: above }];
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.draw(3, 1, 0, depthSlice);
      pass.end();
    }
  }
}
