// Puts decoded frames on the GPU, upright. A browser's own upload cuts them to 8 bits and to white, so where a frame
// has planes of YUV, those are uploaded and converted here.
import type { VideoSample } from 'mediabunny';
import type { Clip } from '../../io/video/clip';
import { sameSize, type Size } from '../../model/geometry/size';
import { copyPixels } from '../core/images/copyPixels';
import type { CustomPixels, OpenImageOptions } from '../core/images/types';
import { createBinder } from '../core/pipelines/binder';
import { beginTexturePass, withCover } from '../core/pipelines/cover';
import { getRenderPipelineNow } from '../core/pipelines/pipelines';
import { submitNow } from '../core/resources/recording';
import { createTexture } from '../core/resources/textures';
import srgb from '../core/wgsl/srgb.wgsl?raw';
import upload from './upload.wgsl?raw';
import { toLevels, yuvConstants, type YuvSpace } from '../../model/image/yuv';

/** Pixels across and down for each sample of chroma. */
const CHROMA_STEPS: Record<string, [number, number]> = {
  I420: [2, 2],
  NV12: [2, 2],
  I422: [2, 1],
  I444: [1, 1],
};

/** A frame's textures, and the WGSL function `stored` that reads a pixel from them. */
interface Stored {
  code: string;
  bits: number;
  fill(device: GPUDevice): GPUTexture[];
}

/** It keeps its buffer and its textures from frame to frame. */
export class FrameUploader {
  readonly #name: string;
  readonly #textures: GPUTexture[] = [];
  #bytes = new Uint8Array();

  constructor(name: string) {
    this.#name = name;
  }

  /** The pixels last until the frame is closed, or another is prepared. */
  async prepare(
    { frame: sample, planeSpace, size: { width, height } }: Clip,
    { precision }: OpenImageOptions,
  ): Promise<CustomPixels> {
    const { code, bits, fill } = (await this.#asPlanes(sample, planeSpace)) ?? this.#asColors(sample);
    const { rotation, flip, visibleRect } = sample;
    const shape = `const TURNS = ${rotation / 90}; const FLIPS = ${flip};
      const SHOWN = vec2f(${width}, ${height}); const SIZE = vec2f(${visibleRect.width}, ${visibleRect.height});`;
    return {
      width,
      height,
      isDeep: precision === 'exact' || (bits > 8 && precision !== 'bytes'),
      write(device, texture, origin, { precision, premultiply = false, linear = false }) {
        const switches = `const CLAMPS = ${precision !== 'exact'}; const PREMULTIPLIES = ${premultiply}; const DECODES = ${linear};
          const ORIGIN = vec2f(${origin.join()});`;
        const shader = withCover([shape, switches, code, upload, srgb].join('\n'));
        const bind = createBinder(
          device,
          getRenderPipelineNow(device, shader, { targets: [{ format: texture.format }] }),
        );
        const textures = fill(device);
        submitNow(device, (encoder) => {
          const pass = beginTexturePass(encoder, texture.createView({ mipLevelCount: 1 }), 'video frame');
          bind(pass, textures);
          pass.draw(3);
          pass.end();
        });
      },
    };
  }

  destroy(): void {
    for (const texture of this.#textures.splice(0)) texture.destroy();
  }

  async #asPlanes(sample: VideoSample, space: YuvSpace | undefined): Promise<Stored | undefined> {
    const [, kind, depth = '8'] = /^(I42[02]|I444|NV12)(?:P(\d+))?$/.exec(sample.format ?? '') ?? [];
    if (!kind || !space) return undefined;
    const bits = Number(depth);
    const [across, down] = CHROMA_STEPS[kind];
    const { width, height } = sample.visibleRect;
    const chroma = { width: Math.ceil(width / across), height: Math.ceil(height / down) };
    if (this.#bytes.length < sample.allocationSize()) this.#bytes = new Uint8Array(sample.allocationSize());
    const layouts = await sample.copyTo(this.#bytes);

    const load = (plane: number, at: string): string => `textureLoad(plane${plane}, ${at}, 0)`;
    const differences =
      kind === 'NV12' ? `${load(1, 'near')}.rg` : `${load(1, 'near')}.r, ${load(2, 'near')}.r`;
    const declarations = layouts.map(
      (_, plane) => `@group(0) @binding(${plane}) var plane${plane}: texture_2d<u32>;`,
    );
    return {
      bits,
      // Each pixel takes the chroma that covers it, so a frame that is written again has the same.
      code: `${yuvConstants(toLevels(space, bits), true)}${declarations.join('\n')}
        fn stored(at: vec2u) -> vec4f {
          let near = at >> vec2u(${Math.log2(across)}, ${Math.log2(down)});
          return vec4f(MATRIX * (vec3f(vec3u(${load(0, 'at')}.r, ${differences})) - OFFSET), 1);
        }`,
      fill: (device) =>
        layouts.map(({ offset, stride }, plane) => {
          const single = bits > 8 ? 'r16uint' : 'r8uint';
          const texture = this.#textureFor(
            device,
            plane,
            plane > 0 ? chroma : { width, height },
            plane > 0 && kind === 'NV12' ? 'rg8uint' : single,
          );
          device.queue.writeTexture({ texture }, this.#bytes, { offset, bytesPerRow: stride }, [
            texture.width,
            texture.height,
          ]);
          return texture;
        }),
    };
  }

  #asColors(sample: VideoSample): Stored {
    return {
      bits: 8,
      code: `@group(0) @binding(0) var colors: texture_2d<f32>;
        fn stored(at: vec2u) -> vec4f { return textureLoad(colors, vec2u((vec2f(at) + 0.5) / SIZE * vec2f(textureDimensions(colors))), 0); }`,
      fill: (device) => {
        const frame = sample.toVideoFrame();
        try {
          const texture = this.#textureFor(
            device,
            0,
            { width: frame.displayWidth, height: frame.displayHeight },
            'rgba8unorm',
          );
          copyPixels(device, this.#name, { source: frame }, texture);
          return [texture];
        } finally {
          frame.close();
        }
      },
    };
  }

  #textureFor(device: GPUDevice, index: number, size: Size, format: GPUTextureFormat): GPUTexture {
    const before = this.#textures[index] as GPUTexture | undefined;
    if (before?.format === format && sameSize(before, size)) return before;
    before?.destroy();
    return (this.#textures[index] = createTexture(device, {
      ...size,
      format,
      use: 'render',
      label: this.#name,
    }));
  }
}
