import { roundUp } from '../../../../model/bytes';
import { sameSize, type Size } from '../../../../model/geometry/size';
import { createBuffer } from '../../resources/buffers';
import { track } from '../../resources/tracking';

/** An sRGB texture to draw to, for a canvas that cannot be viewed as one. Its bytes are then copied to the canvas. */
export class SrgbStandIn {
  readonly #device: GPUDevice;
  #held: { texture: GPUTexture; buffer: GPUBuffer; bytesPerRow: number } | undefined;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  fit(size: Size): GPUTexture {
    if (this.#held && sameSize(this.#held.texture, size)) return this.#held.texture;
    this.destroy();
    const device = this.#device;
    const label = 'view in sRGB';
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const texture = track(device, device.createTexture({ size, format: 'rgba8unorm-srgb', usage, label }));
    const bytesPerRow = roundUp(size.width * 4, 256);
    this.#held = {
      texture,
      bytesPerRow,
      buffer: createBuffer(device, { size: bytesPerRow * size.height, label }),
    };
    return texture;
  }

  /** Textures of two formats cannot be copied directly there either. */
  copyTo(encoder: GPUCommandEncoder, canvas: GPUTexture): void {
    if (!this.#held) return;
    const { texture, buffer, bytesPerRow } = this.#held;
    const size = [texture.width, texture.height];
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);
    encoder.copyBufferToTexture({ buffer, bytesPerRow }, { texture: canvas }, size);
  }

  destroy(): void {
    this.#held?.texture.destroy();
    this.#held?.buffer.destroy();
    this.#held = undefined;
  }
}
