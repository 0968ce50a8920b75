import type { Rgba } from '../../../model/color';
import { Moments } from '../../../model/moments';
import type { Rect } from '../../../model/geometry/rect';
import { readTexture } from '../../core/copies/transfer';
import { hasCompute } from '../../core/device/request';
import type { ImageSource } from '../../core/images/types';
import type { Patch } from '../../core/passes/steps';
import { runCompute, runFragment, type Values } from '../../core/programs/run';
import { sweepFor } from '../../core/programs/sweep';
import { createBuffer } from '../../core/resources/buffers';
import { readBuffer } from '../../core/resources/readback';
import { submit } from '../../core/resources/recording';
import { createTexture } from '../../core/resources/textures';
import { readTiles, type ReadImageOptions } from '../running/read';
import gather from './gather.wgsl?raw';
import gatherSubgroups from './gatherSubgroups.wgsl?raw';
import sum from './sum.wgsl?raw';

/** For red, green, blue and alpha. The standard deviation and the variance are those of the population. */
export type ImageStatistics = Record<'min' | 'max' | 'mean' | 'deviation' | 'variance', Rgba>;

/** The size of `Block` in sum.wgsl. */
const BLOCK_FLOATS = 20;
/** A thread that summed more pixels in 32 bits would lose precision. */
const MOST_PER_THREAD = 1024;

/** Sums up an image on the GPU. Values that are not finite are left out, and a channel with no others gives NaN. */
export async function imageStatistics(
  image: ImageSource,
  options: ReadImageOptions = {},
): Promise<ImageStatistics> {
  const channels = Array.from({ length: 4 }, () => new Moments());

  async function addTile(device: GPUDevice, patch: Patch, tile: Rect): Promise<void> {
    const sums = await sumBands(device, patch, tile);
    for (let start = 0; start < sums.length; start += BLOCK_FLOATS) {
      for (const [index, channel] of channels.entries()) {
        const [min, max, count, mean, squares] = [0, 4, 8, 12, 16].map(
          (field) => sums[start + field + index],
        );
        channel.merge({ min, max, count, mean, squares });
      }
    }
  }
  await readTiles(image, options, () => addTile, { takesAnyFormat: true });
  const each = (key: keyof ImageStatistics): Rgba =>
    channels.map((channel) => (channel.count ? channel[key] : NaN)) as Rgba;
  return {
    min: each('min'),
    max: each('max'),
    mean: each('mean'),
    deviation: each('deviation'),
    variance: each('variance'),
  };
}

async function sumBands(
  device: GPUDevice,
  { texture: source, x, y }: Patch,
  tile: Rect,
): Promise<Float32Array> {
  const { isOnCpu, threads, bandsFor } = sweepFor(device);
  const { rows, workgroups } = bandsFor(tile, MOST_PER_THREAD);
  const common = `const THREADS = ${threads}u;\n${sum}`;
  const code =
    !isOnCpu && device.features.has('subgroups')
      ? `enable subgroups;\n${common}${gatherSubgroups}`
      : common + gather;
  const region = { origin: [tile.x - x, tile.y - y], size: [tile.width, tile.height], rowsPerBand: rows };
  if (!hasCompute(device)) return paintBlocks(device, code, { source, region }, threads, workgroups);

  const blocks = createBuffer(device, { size: workgroups * BLOCK_FLOATS * 4 });
  try {
    await submit(device, (encoder) =>
      runCompute(device, encoder, { code, label: 'imageStatistics' }, { source, region, blocks }, [
        workgroups,
      ]),
    );
    return await readBuffer(device, blocks, Float32Array);
  } finally {
    blocks.destroy();
  }
}

async function paintBlocks(
  device: GPUDevice,
  code: string,
  values: Values,
  threads: number,
  bands: number,
): Promise<Float32Array> {
  const width = (threads * BLOCK_FLOATS) / 4;
  const blocks = createTexture(device, { width, height: bands, format: 'rgba32uint', use: 'render' });
  try {
    await submit(device, (encoder) => runFragment(device, encoder, { code }, values, blocks));
    return await readTexture(device, blocks, Float32Array);
  } finally {
    blocks.destroy();
  }
}
