import { Progress } from '../../../io/pacing/progress';
import type { TypedArray } from '../../../model/bytes';
import { GpuViewError, type Warning } from '../../../model/errors';
import { productOf } from '../../../model/volume/box';
import { factorsToFit, greyOf, reduce, timePointOf } from '../../../model/volume/derived';
import type { Volume } from '../../../model/volume/volume';
import { writeTexels } from '../../core/copies/writeTexels';
import { memoryBudgetOf } from '../../core/device/budget';
import { isSwiftShader } from '../../core/device/request';
import { checked } from '../../core/device/scopes';
import { createBuffer } from '../../core/resources/buffers';
import { blockOf } from '../../core/formats';
import { sharedBy, type Share } from '../../core/resources/shared';
import { createTexture } from '../../core/resources/textures';
import { SKIPPING_BYTES_PER_VOXEL, type Survey } from '../skipping/survey';
import {
  chooseEncoding,
  colorEncoding,
  labelEncoding,
  type Encoded,
  type Encoding,
  type Float32Support,
} from './encoding';
import { holdClaim, roomBeside, roomFor, setClaimed, type Claim } from './ledger';
import type { Content, VoxelsRequest } from '../types';

/** One time point of a volume, on the GPU. */
export interface Voxels extends Encoded {
  texture: GPUTexture;
  /** The least and greatest texel of each brick. The first view that skips empty space makes it. */
  ranges?: GPUTexture;
  /** Set where the texture is an atlas, of which skipping visits only some slots. */
  survey?: Survey;
}

/** A volume that is all in one texture, which views share. */
export interface WholeVoxels extends Voxels {
  /** Set if the texture holds a smaller copy of what was asked for. */
  warning?: Warning;
  /** Aborted when the last view lets go. */
  signal: AbortSignal;
  /** Resolves once `ranges` is filled. */
  measured?: Promise<void>;
  destroy(): void;
}

/** Small enough to convert without holding up the page, and to need little memory beside the volume's. */
const VOXELS_PER_SLAB = 2 ** 21;
/** A GPU that has no room for this many has no room at all. */
const FEWEST_VOXELS = 2 ** 12;
/** The most of the free budget that a volume may take in a format that is only faster. */
const SHARE_FOR_SPEED = 1 / 4;
/** In less, the views of one volume could not each hold a few bricks. A smaller copy of it is then drawn. */
const LEAST_ROOM_FOR_BRICKS = 2 ** 21;

const shareUpload = /* @__PURE__ */ sharedBy(upload);

/** Views of one volume share one texture, which is freed with the last of them. `isWanted` is as in `Claim`. */
export async function shareVoxels(
  device: GPUDevice,
  request: VoxelsRequest,
  isWanted: () => boolean,
  signal: AbortSignal,
): Promise<Share<WholeVoxels>> {
  return shareUpload(device, holdClaim(device, request, isWanted, signal), signal);
}

/** Whether a volume is too large for one texture or for the budget, and there is room to draw it from bricks. */
export function needsBricks(device: GPUDevice, volume: Volume): boolean {
  const { maxTextureDimension3D, maxBufferSize } = device.limits;
  const room = roomBeside(device, volume);
  const count = productOf(volume.dimensions);
  const { bytes } = blockOf(chooseEncoding(volume, float32SupportFor(device, volume, room)).format);
  const fits =
    Math.max(...volume.dimensions) <= maxTextureDimension3D &&
    count * bytes <= maxBufferSize &&
    count * (bytes + SKIPPING_BYTES_PER_VOXEL) <= room;
  return !fits && room >= LEAST_ROOM_FOR_BRICKS;
}

function encodingFor(volume: Volume, content: Content, float32: Float32Support): Encoding {
  if (content === 'values') return chooseEncoding(volume, float32);
  return content === 'colors' ? colorEncoding(volume) : labelEncoding(volume);
}

/**
 * SwiftShader, which Chromium uses without a GPU, filters 32-bit floats over twice as fast as 16-bit ones. They take
 * twice the memory, so a volume gets them only if it leaves most of the room to others.
 */
function float32SupportFor(device: GPUDevice, { dimensions }: Volume, room: number): Float32Support {
  if (!device.features.has('float32-filterable')) return 'none';
  const bytes = productOf(dimensions) * Float32Array.BYTES_PER_ELEMENT;
  const fits = bytes <= room * SHARE_FOR_SPEED && bytes <= device.limits.maxBufferSize;
  return isSwiftShader(device) && fits ? 'preferred' : 'filtered';
}

/** Reduces the volume to fit the GPU's limits and the budget, and further each time that the GPU runs out of memory. */
async function upload(device: GPUDevice, claim: Claim, signal: AbortSignal): Promise<WholeVoxels> {
  const { content } = claim;
  const progress = new Progress({ signal });
  const moment = await progress.run(timePointOf(claim.volume, claim.timePoint));
  const whole = content === 'values' ? await progress.run(greyOf(moment)) : moment;
  const float32 = float32SupportFor(device, whole, roomFor(device, claim));
  const wholeEncoding = encodingFor(whole, content, float32);
  const bytesPerVoxel =
    blockOf(wholeEncoding.format).bytes + (content === 'colors' ? 0 : SKIPPING_BYTES_PER_VOXEL);
  const side = device.limits.maxTextureDimension3D;
  const budget = `the memoryBudget of ${megabytes(memoryBudgetOf(device))}`;
  const inBudget = roomFor(device, claim) / bytesPerVoxel;
  // A browser may stage a texture's first contents in one buffer.
  const inOneBuffer = device.limits.maxBufferSize / blockOf(wholeEncoding.format).bytes;
  let mostVoxels = Math.min(inBudget, inOneBuffer);
  let obstacle = inBudget < inOneBuffer ? `what is free of ${budget}` : "this GPU's memory";
  if (productOf(whole.dimensions) <= mostVoxels) obstacle = `this GPU's ${side} a side`;
  if (mostVoxels < Math.min(FEWEST_VOXELS, productOf(whole.dimensions))) {
    throw new GpuViewError(
      'out-of-memory',
      `There is no room for the volume in ${budget}. Show fewer volumes at once, or give GpuProvider a larger one.`,
    );
  }

  for (;;) {
    const factors = factorsToFit(whole, side, mostVoxels);
    const count = productOf(whole.dimensions.map((length, axis) => Math.ceil(length / factors[axis])));
    setClaimed(device, claim, count * bytesPerVoxel);
    const isWhole = factors.every((factor) => factor === 1);
    const volume = isWhole ? whole : await progress.run(reduce(whole, factors, content !== 'labels'));
    const encoding = isWhole
      ? wholeEncoding
      : { ...encodingFor(volume, content, float32), wholeNumbers: wholeEncoding.wholeNumbers };
    try {
      const texture = await fill(device, volume, encoding, progress);
      const message = `The volume is ${whole.dimensions.join(' × ')}, above ${obstacle}. It is shown reduced, at ${volume.dimensions.join(' × ')}.`;
      const voxels: WholeVoxels = {
        ...encoding,
        volume,
        grid: volume,
        texture,
        signal,
        warning: isWhole ? undefined : { code: 'volume-reduced', message },
        destroy: () => [texture, voxels.ranges].forEach((one) => one?.destroy()),
      };
      return voxels;
    } catch (thrown) {
      setClaimed(device, claim, 0);
      mostVoxels = count / 2;
      obstacle = "this GPU's memory";
      const isExhausted = thrown instanceof GpuViewError && thrown.code === 'out-of-memory';
      if (!isExhausted || mostVoxels < FEWEST_VOXELS) throw thrown;
    }
  }
}

function megabytes(bytes: number): string {
  return `${Number((bytes / 1e6).toPrecision(3))} MB`;
}

async function fill(
  device: GPUDevice,
  { data, dimensions, channels }: Volume,
  { format, encode }: Encoding,
  progress: Progress,
): Promise<GPUTexture> {
  const [width, height, depth] = dimensions;
  let made: GPUTexture | undefined;
  try {
    const texture = await checked(
      device,
      () => (made = createTexture(device, { kind: '3d', width, height, depth, format, label: 'voxels' })),
    );
    // Skipping allocates later, when it is too late to reduce the volume.
    const spare = Math.min(
      device.limits.maxBufferSize,
      Math.ceil(productOf(dimensions) * SKIPPING_BYTES_PER_VOXEL),
    );
    await checked(device, () => createBuffer(device, { size: spare, label: 'room for skipping' }).destroy());
    const area = width * height * channels;
    const slab = Math.max(1, Math.floor(VOXELS_PER_SLAB / area));
    let writing: Promise<void> | undefined;
    for (let z = 0; z < depth; z += slab) {
      await progress.breathe();
      const slices = Math.min(slab, depth - z);
      const texels: TypedArray = encode(data.subarray(z * area, (z + slices) * area));
      // The GPU takes one slab while the next is converted.
      await writing;
      writing = checked(device, () =>
        writeTexels(device, { texture, origin: [0, 0, z], size: [width, height, slices] }, texels),
      );
      writing.catch(() => undefined);
    }
    await writing;
    return texture;
  } catch (thrown) {
    made?.destroy();
    throw thrown;
  }
}
