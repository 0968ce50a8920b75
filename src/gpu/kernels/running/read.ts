import { checkNumber } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { checkRect, wholeRect, type Rect } from '../../../model/geometry/rect';
import { sizeText, type Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import { readTexture } from '../../core/copies/transfer';
import { checkDevice } from '../../core/device/checkDevice';
import { getDevice } from '../../core/device/status';
import { ManualPlayhead } from '../../core/images/playhead';
import { checkImageSource } from '../../core/images/sources';
import type { ColorProfileOptions, ImageSource } from '../../core/images/types';
import { Run } from '../../core/passes/run';
import type { Patch } from '../../core/passes/steps';
import { submit } from '../../core/resources/recording';
import { undivided } from '../../core/resources/workload';
import { divide, openLiveGraph, type Output } from './graph';

/** What part of an image to read, and on which device. */
export interface ReadImageOptions extends ColorProfileOptions {
  /** Default: the device that views share. */
  device?: GPUDevice;
  /** The part of the result to work out. Default: all. */
  region?: Rect;
  /** The moment of a video file or of an offscreen view, in seconds. Default: 0. */
  time?: number;
  /** Cancels the work. Default: none. */
  signal?: AbortSignal;
}

/** An image that was read back from the GPU. */
export interface FloatImage extends Size {
  /** Red, green, blue and alpha, row by row, not premultiplied. Colours beyond sRGB go below 0 and above 1. */
  data: Float32Array;
}

/** Takes one tile. Unless any format was asked for, it has 32-bit floats and starts at the texture's first texel. */
export type TileReader = (device: GPUDevice, patch: Patch, tile: Rect) => Promise<void>;

const MAX_PIXELS = 2 ** 27 - 2 ** 20;

/** Runs a graph and reads its result back. An image that is too large for the GPU is done in tiles. */
export async function readImage(source: ImageSource, options: ReadImageOptions = {}): Promise<FloatImage> {
  let image!: FloatImage;
  await readTiles(source, options, ({ x, y, width, height }) => {
    if (width * height > MAX_PIXELS) {
      throw new GpuViewError(
        'limit-exceeded',
        `${sizeText({ width, height })} is above the ${MAX_PIXELS} pixels that can be read at once. Read a region at a time.`,
      );
    }
    image = { width, height, data: new Float32Array(width * height * 4) };
    return async (device, { texture }, tile) => {
      const values = await readTexture(device, { texture, size: [tile.width, tile.height] }, Float32Array);
      for (let row = 0, length = tile.width * 4; row < tile.height; row++) {
        image.data.set(
          values.subarray(row * length, (row + 1) * length),
          ((tile.y - y + row) * width + tile.x - x) * 4,
        );
      }
    };
  });
  return image;
}

/** Runs a graph one tile after another, so that the GPU's memory holds only one. */
export async function readTiles(
  source: ImageSource,
  options: ReadImageOptions,
  begin: (rect: Rect, wideGamut?: Basis) => TileReader,
  { takesAnyFormat, primaries }: { takesAnyFormat?: boolean } & Pick<Output, 'primaries'> = {},
): Promise<void> {
  checkImageSource('source', source);
  const { device = await getDevice(), region, colorProfile, time = 0, signal } = options;
  checkDevice(device);
  const graph = await openLiveGraph(
    device,
    source,
    { format: 'rgba32float', primaries },
    { colorProfile, signal, playhead: new ManualPlayhead(checkNumber('time', time)) },
  );
  try {
    const { workspace, run, rect, read, whole } = await submit(device, (encoder) => {
      const workspace = graph.refresh(encoder);
      const { steps, last } = workspace.plan;
      const rect = region ? checkRect('region', region, last.size) : wholeRect(last.size);
      const read = begin(rect, graph.wideGamut);
      // A new run records nothing but its reductions, each of which takes the whole of its input.
      const hasReduction = steps.some(({ kind }) => kind === 'reduction');
      const parts = hasReduction ? divide(workspace, encoder, last.size) : undivided(encoder);
      const plain = takesAnyFormat ? workspace.sources.get(source) : undefined;
      const whole = plain?.isWhole ? plain.read(encoder, rect) : undefined;
      return { workspace, rect, read, whole, run: new Run(parts, workspace) };
    });
    if (whole) return await read(device, whole, rect);
    for (const tile of run.tiles(rect)) {
      signal?.throwIfAborted();
      const patch = await submit(device, (encoder) => run.draw(divide(workspace, encoder, tile), tile));
      await read(device, patch, tile);
      workspace.pool.release(patch.texture);
    }
  } finally {
    graph.destroy();
  }
}
