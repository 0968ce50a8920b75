// Reads pictures back as NV12. A browser would convert from RGB by a matrix and to a range of its own choosing.
import { roundUp } from '../../model/bytes';
import type { Rgba } from '../../model/color';
import { memoizeLast } from '../../model/equality';
import type { Size } from '../../model/geometry/size';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipelineNow } from '../core/pipelines/pipelines';
import { createStaging, mapForReading } from '../core/resources/readback';
import { createTexture } from '../core/resources/textures';
import pack from './pack.wgsl?raw';
import { toLevels, yuvConstants, type YuvSpace } from '../../model/image/yuv';

export interface PackerOptions {
  /** Of the first picture. One of another size is stretched to it. */
  picture: Size;
  /** Of the frames. Its sides are even. */
  size: Size;
  space: YuvSpace;
  background: Rgba;
  /** Whether to keep what a limited range has room for below black and above white. */
  keepsHeadroom: boolean;
}

/** Gives the frame, once the commands that fill it have been submitted. */
export type ReadFrame = (timing: { timestamp: number; duration: number }) => Promise<VideoFrame>;

export class FramePacker {
  readonly #device: GPUDevice;
  readonly #options: PackerOptions;
  /** Even rows of luma, odd rows, and chroma. */
  readonly #targets: GPUTexture[];
  readonly #binderFor = memoizeLast((size: Size) => this.#createBinder(size));
  readonly #buffers: GPUBuffer[] = [];
  readonly #idle: GPUBuffer[] = [];
  #bytes: Uint8Array | undefined;

  constructor(device: GPUDevice, options: PackerOptions) {
    this.#device = device;
    this.#options = options;
    const [width, height] = [Math.ceil(options.size.width / 4), options.size.height / 2];
    this.#targets = [0, 1, 2].map(() =>
      createTexture(device, { width, height, use: 'render', label: 'video frame' }),
    );
  }

  /** The texture's colours are premultiplied. */
  record(encoder: GPUCommandEncoder, texture: GPUTexture): ReadFrame {
    const { size, space } = this.#options;
    const pass = encoder.beginRenderPass({
      label: 'video frame',
      colorAttachments: this.#targets.map((target) => ({
        view: target.createView(),
        loadOp: 'clear',
        storeOp: 'store',
      })),
    });
    this.#binderFor({ width: texture.width, height: texture.height })(pass, [texture]);
    pass.draw(3);
    pass.end();

    const [{ width, height }] = this.#targets;
    const stride = roundUp(4 * width, 256);
    const buffer = this.#idle.pop() ?? this.#createBuffer(3 * height * stride);
    const layouts = [
      { offset: 0, bytesPerRow: 2 * stride },
      { offset: stride, bytesPerRow: 2 * stride },
      { offset: 2 * height * stride, bytesPerRow: stride },
    ];
    for (const [index, layout] of layouts.entries())
      encoder.copyTextureToBuffer(
        { texture: this.#targets[index] },
        { buffer, ...layout },
        { width, height },
      );

    return async (timing) => {
      await mapForReading(this.#device, buffer);
      const padded = new Uint8Array(buffer.getMappedRange());
      const bytes = (this.#bytes ??= new Uint8Array(size.width * size.height * 1.5));
      // Firefox's encoders take no notice of a frame's `layout`, so the rows must have no gaps.
      for (let row = 0; row < 3 * height; row++)
        bytes.set(padded.subarray(row * stride, row * stride + size.width), row * size.width);
      buffer.unmap();
      this.#idle.push(buffer);
      const shape = { codedWidth: size.width, codedHeight: size.height };
      return new VideoFrame(bytes, { ...timing, ...shape, format: 'NV12', colorSpace: space });
    };
  }

  destroy(): void {
    for (const resource of [...this.#targets, ...this.#buffers]) resource.destroy();
  }

  #createBuffer(size: number): GPUBuffer {
    const buffer = createStaging(this.#device, size);
    this.#buffers.push(buffer);
    return buffer;
  }

  #createBinder({ width, height }: Size): Binder {
    const { picture, space, background, keepsHeadroom } = this.#options;
    const [darkest, brightest] = keepsHeadroom ? [-16 / 219, 239 / 219] : [0, 1];
    const constants = `${yuvConstants(toLevels(space, 8))}
      const SCALE = vec2f(${width / picture.width}, ${height / picture.height});
      const LAST = vec2f(${width - 1}, ${height - 1});
      const BACKGROUND = vec3f(${background.slice(0, 3).join()});
      const DARKEST = ${darkest};
      const BRIGHTEST = ${brightest};\n`;
    const targets = this.#targets.map(({ format }) => ({ format }));
    return createBinder(
      this.#device,
      getRenderPipelineNow(this.#device, withCover(constants + pack), { targets }),
    );
  }
}
