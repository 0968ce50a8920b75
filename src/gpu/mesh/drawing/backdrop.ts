import type { Rgba } from '../../../model/color';
import type { Size } from '../../../model/geometry/size';
import { layerView } from '../../core/resources/layerView';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { createTexture } from '../../core/resources/textures';
import { ViewAttachments } from '../../core/view/attachments';
import type { CoordinatorContext } from '../../core/coordinator';

/** A picture of the opaque surfaces, for glass to refract. It has the view's formats, so the view's bundle draws it. */
export class Backdrop {
  readonly texture: GPUTexture;
  readonly #device: GPUDevice;
  readonly #attachments: ViewAttachments;

  constructor({ device, format, depthFormat, sampleCount }: CoordinatorContext, size: Size) {
    this.#device = device;
    this.texture = createTexture(device, {
      ...size,
      format,
      use: 'render',
      mipmaps: true,
      label: 'backdrop',
    });
    this.#attachments = new ViewAttachments(device, { formats: [format], depthFormat, sampleCount });
  }

  /** `clearValue` is premultiplied. */
  draw(encoder: GPUCommandEncoder, opaque: GPURenderBundle, clearValue: Rgba): void {
    const { texture } = this;
    const { depth, samples } = this.#attachments.fit({ width: texture.width, height: texture.height });
    const target = layerView({ texture, mipLevel: 0, layer: 0 });
    const views = samples ? { view: samples, resolveTarget: target } : { view: target };
    const pass = encoder.beginRenderPass({
      label: 'backdrop',
      colorAttachments: [{ ...views, clearValue, loadOp: 'clear', storeOp: samples ? 'discard' : 'store' }],
      depthStencilAttachment: depth,
    });
    pass.executeBundles([opaque]);
    pass.end();
    generateMipmaps(this.#device, encoder, texture);
  }

  destroy(): void {
    this.texture.destroy();
    this.#attachments.destroy();
  }
}
