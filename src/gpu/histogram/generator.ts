import { checkInteger } from '../../model/checks';
import { decodeSrgb } from '../../model/color';
import { checkValueRange, type ValueRange } from '../../model/image/histogram';
import { checkRect, splitRect, wholeRect, type Rect } from '../../model/geometry/rect';
import { checkDevice } from '../core/device/checkDevice';
import { hasCompute } from '../core/device/request';
import { openImage } from '../core/images/open';
import { TILE_SIDE } from '../core/images/reduce';
import { wholeOf } from '../core/images/sources';
import type { ColorProfileOptions, FullSizeImage, ImageSource } from '../core/images/types';
import { loadCode } from '../core/loadCode';
import { sweepFor } from '../core/programs/sweep';
import { createBuffer } from '../core/resources/buffers';
import { ResourcePool } from '../core/resources/pool';
import { inlineData, submit } from '../core/resources/recording';
import { checkPicture } from '../core/resources/textures';
import { lend, Slot, type HistogramBuffer } from './buffer';
import { compileCounter, type Counter } from './counting/counter';

/** How values fall into bins. */
export interface HistogramOptions {
  /** From 2 to 4096. A value `v` from 0 to 1 falls in bin `round(v * (bins - 1))`. Default: 256. */
  bins?: number;
  /** Decodes sRGB before counting. Default: `false`. */
  linear?: boolean;
}

/** How a `HistogramGenerator` counts. */
export interface HistogramGeneratorOptions extends HistogramOptions {
  /** How many histograms can be on loan at once. Default: 3. */
  capacity?: number;
}

/** What a `HistogramGenerator` counts in one call. */
export interface CountOptions {
  /** The pixels to count. Default: all. */
  region?: Rect;
  /** The values of the first and the last bin. Default: 0 and 1. */
  range?: ValueRange;
  /** Says that `read` will be called, so that it needs no submit of its own. Default: `false`. */
  readBack?: boolean;
  /** The texture's colours are multiplied by alpha, and are counted as they were before. Default: `false`. */
  isPremultiplied?: boolean;
}

/** Counts red, green, blue and luminance on the GPU, into buffers that it lends out. */
export class HistogramGenerator {
  /** For each channel. */
  readonly bins: number;
  readonly #device: GPUDevice;
  readonly #pool: ResourcePool<Slot>;
  readonly #decodedBytes: GPUBuffer;
  readonly #counter: Counter;

  /** Compiles a generator. Destroy it when you are done. */
  static async create(
    device: GPUDevice,
    options: HistogramGeneratorOptions = {},
  ): Promise<HistogramGenerator> {
    checkDevice(device);
    const { bins = 256, linear = false, capacity } = options;
    checkInteger('bins', bins, 2, 4096);
    const pool = new ResourcePool({ capacity, create: () => new Slot(device, bins) });
    const compile = hasCompute(device)
      ? compileCounter
      : (await loadCode('histograms', import('./counting/withoutCompute'))).compileCounter;
    return new HistogramGenerator(device, bins, pool, await compile(device, bins, linear));
  }

  private constructor(device: GPUDevice, bins: number, pool: ResourcePool<Slot>, counter: Counter) {
    this.bins = bins;
    this.#device = device;
    this.#pool = pool;
    this.#counter = counter;
    const data = Float32Array.from({ length: 256 }, (_, byte) => decodeSrgb(byte / 255));
    this.#decodedBytes = createBuffer(device, { label: 'sRGB table', data });
  }

  /** Records the counting of a texture, or of an image's `fullSize`. Returns `undefined`, and records nothing, when every buffer is on loan. */
  encode(
    encoder: GPUCommandEncoder,
    texture: GPUTexture | FullSizeImage,
    options: CountOptions = {},
  ): HistogramBuffer | undefined {
    const region = checkRegion(texture, options.region);
    checkValueRange(options.range);
    const slot = this.#pool.tryAcquire();
    return slot && this.#count(encoder, slot, texture, region, options);
  }

  /** Counts any image. When every buffer is on loan, it waits for one. */
  async generate(
    source: ImageSource,
    options: CountOptions & ColorProfileOptions & { signal?: AbortSignal } = {},
  ): Promise<HistogramBuffer> {
    const { colorProfile, signal } = options;
    // The image is opened first, because its owner may close a video frame during the wait.
    const image = await openImage(this.#device, source, {
      colorProfile,
      precision: 'exact',
      takesPremultiplied: true,
      signal,
    });
    let slot: Slot | undefined;
    try {
      const lent = (slot = await this.#pool.acquire({ signal }));
      return await submit(this.#device, (encoder) => {
        const whole = wholeOf(image, encoder);
        const { isPremultiplied = options.isPremultiplied } = image;
        return this.#count(encoder, lent, whole, checkRegion(whole, options.region), {
          ...options,
          isPremultiplied,
        });
      });
    } catch (thrown) {
      if (slot) this.#pool.release(slot);
      throw thrown;
    } finally {
      image.destroy();
    }
  }

  /** Destroys every buffer, on loan or not. */
  destroy(): void {
    this.#pool.destroy();
    this.#decodedBytes.destroy();
    this.#counter.destroy?.();
  }

  #count(
    encoder: GPUCommandEncoder,
    slot: Slot,
    source: GPUTexture | FullSizeImage,
    region: Rect,
    { range, readBack = false, isPremultiplied = false }: CountOptions,
  ): HistogramBuffer {
    const [least, greatest] = checkValueRange(range);
    const tiles = tilesOf(encoder, source, region).map(([texture, part]) => {
      const { rows } = sweepFor(this.#device).bandsFor(part);
      const words = Uint32Array.of(
        part.x,
        part.y,
        part.width,
        part.height,
        0,
        0,
        rows,
        Number(isPremultiplied),
      );
      new Float32Array(words.buffer).set([least, greatest - least], 4);
      const bounds = inlineData(this.#device, encoder, words);
      return {
        size: part,
        isBytes: texture.format.endsWith('8unorm') && least === 0 && greatest === 1 && !isPremultiplied,
        values: { source: texture, region: bounds, decodedBytes: this.#decodedBytes },
      };
    });
    this.#counter.count(encoder, tiles, slot.counts);
    if (readBack) slot.copyToStaging(encoder);
    return lend(this.#pool, slot, readBack);
  }
}

function checkRegion(source: GPUTexture | FullSizeImage, region: Rect | undefined): Rect {
  if (!isFullSize(source)) checkPicture('source', source);
  return region ? checkRect('region', region, source) : wholeRect(source);
}

function isFullSize(source: GPUTexture | FullSizeImage): source is FullSizeImage {
  return 'read' in Object(source);
}

/** Textures that hold a region between them, each with its part that counts. */
function tilesOf(
  encoder: GPUCommandEncoder,
  source: GPUTexture | FullSizeImage,
  region: Rect,
): [GPUTexture, Rect][] {
  if (!isFullSize(source)) return [[source, region]];
  return source.read(encoder, [...splitRect(region, TILE_SIDE)]).map((tile) => [tile, wholeRect(tile)]);
}
