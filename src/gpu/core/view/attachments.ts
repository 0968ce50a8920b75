import { sameSize, type Size } from '../../../model/geometry/size';
import { isCompatibilityMode } from '../device/request';
import { depthAttachment, type PassFormats } from '../drawing/pass';
import { checkFormat } from '../formats';
import { track } from '../resources/tracking';

export interface Attachments {
  depth?: GPURenderPassDepthStencilAttachment;
  /** The multisampled colour, which resolves to the target. */
  samples?: GPUTextureView;
}

/** Keeps a view's depth and multisampled textures at the size of its target. */
export class ViewAttachments {
  readonly #device: GPUDevice;
  readonly #targets: PassFormats;
  #textures: GPUTexture[] = [];
  #attachments: Attachments = {};
  #size: Size | undefined;

  constructor(device: GPUDevice, targets: PassFormats) {
    this.#device = device;
    this.#targets = targets;
    if (targets.depthFormat) checkFormat(device, targets.depthFormat);
  }

  fit(size: Size): Attachments {
    if (sameSize(this.#size, size)) return this.#attachments;
    this.destroy();
    const { formats, depthFormat, sampleCount } = this.#targets;
    const create = (format: GPUTextureFormat, label: string): GPUTexture => {
      // A canvas is sRGB only through its view. Resolving comes out right everywhere only if the samples are too.
      const plain = isCompatibilityMode(this.#device)
        ? format
        : (format.replace('-srgb', '') as GPUTextureFormat);
      const usage = GPUTextureUsage.RENDER_ATTACHMENT;
      const texture = track(
        this.#device,
        this.#device.createTexture({ size, format: plain, viewFormats: [format], sampleCount, usage, label }),
      );
      this.#textures.push(texture);
      return texture;
    };
    this.#attachments = {
      depth: depthFormat && depthAttachment(create(depthFormat, 'view depth'), 'clear', 'discard'),
      samples:
        sampleCount > 1 ? create(formats[0], 'view samples').createView({ format: formats[0] }) : undefined,
    };
    this.#size = size;
    return this.#attachments;
  }

  destroy(): void {
    this.#textures.splice(0).forEach((texture) => texture.destroy());
    this.#size = undefined;
  }
}
