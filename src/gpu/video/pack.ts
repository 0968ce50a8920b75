// Reads pictures back as NV12. A browser would convert from RGB by a matrix and to a range of its own choosing.
import { roundUp } from '../../model/bytes';
import type { Rgba } from '../../model/color';
import type { Size } from '../../model/geometry/size';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { withCover } from '../core/pipelines/cover';
import { getRenderPipelineNow } from '../core/pipelines/pipelines';
import { createStaging, mapForReading } from '../core/resources/readback';
import { createTexture } from '../core/resources/textures';
import pack from './pack.wgsl?raw';
import { toLevels, yuvConstants, type YuvSpace } from './yuv';

export interface PackerOptions {
  /** Of the first picture. One of another size is stretched to it. */
  picture: Size;
  /** Of the frames, which may have one more row and column. */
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
  readonly #binders = new Map<string, Binder>();
  readonly #buffers: GPUBuffer[] = [];
  readonly #idle: GPUBuffer[] = [];

  constructor(device: GPUDevice, options: PackerOptions) {
    this.#device = device;
    this.#options = options;
    const [width, height] = [Math.ceil(options.size.width / 4), Math.ceil(options.size.height / 2)];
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
    this.#binderFor(texture)(pass, [texture]);
    pass.draw(3);
    pass.end();

    const [{ width, height }] = this.#targets;
    const stride = roundUp(4 * width, 256);
    const chromaStart = 2 * height * stride;
    const buffer = this.#idle.pop() ?? this.#createBuffer(3 * height * stride);
    const layouts = [
      { offset: 0, bytesPerRow: 2 * stride },
      { offset: stride, bytesPerRow: 2 * stride },
      { offset: chromaStart, bytesPerRow: stride },
    ];
    for (const [index, layout] of layouts.entries())
      encoder.copyTextureToBuffer(
        { texture: this.#targets[index] },
        { buffer, ...layout },
        { width, height },
      );

    return async (timing) => {
      await mapForReading(this.#device, buffer);
      const frame = new VideoFrame(buffer.getMappedRange(), {
        ...timing,
        format: 'NV12',
        codedWidth: size.width,
        codedHeight: size.height,
        colorSpace: space,
        layout: [0, chromaStart].map((offset) => ({ offset, stride })),
      });
      buffer.unmap();
      this.#idle.push(buffer);
      return frame;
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

  #binderFor({ width, height }: Size): Binder {
    const { picture, space, background, keepsHeadroom } = this.#options;
    const [darkest, brightest] = keepsHeadroom ? [-16 / 219, 239 / 219] : [0, 1];
    const constants = `${yuvConstants(toLevels(space, 8))}
      const SCALE = vec2f(${width / picture.width}, ${height / picture.height});
      const LAST = vec2f(${width - 1}, ${height - 1});
      const BACKGROUND = vec3f(${background.slice(0, 3).join()});
      const DARKEST = ${darkest};
      const BRIGHTEST = ${brightest};\n`;
    const targets = this.#targets.map(({ format }) => ({ format }));
    const bind =
      this.#binders.get(constants) ??
      createBinder(
        this.#device,
        getRenderPipelineNow(this.#device, withCover(constants + pack), { targets }),
      );
    this.#binders.set(constants, bind);
    return bind;
  }
}
