import { vec3, type Vec3 } from '../../../model/vector';
import type { Grid } from '../../../model/volume/grid';
import { submit } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture, type TextureOptions } from '../../core/resources/textures';
import { compileKernel, type Kernel } from '../passes/program';
import type { Voxels } from '../voxels/voxels';
import bricks from './bricks.wgsl?raw';
import brickLabels from './brickLabels.wgsl?raw';
import brickVoxels from './brickVoxels.wgsl?raw';
import rangesShader from './ranges.wgsl?raw';

/** Voxels along a brick's side, as in bricks.wgsl. */
export const BRICK = 4;
/** The workgroup of every kernel that runs once for each brick. */
export const BRICK_WORKGROUP = [4, 4, 4];

export function brickCountsOf({ dimensions }: Grid): Vec3 {
  return vec3((axis) => Math.ceil(dimensions[axis] / BRICK));
}

/** A texture with a texel for each brick. */
export function brickTextureFor(
  grid: Grid,
  format: GPUTextureFormat,
  label: string,
): TextureOptions & { label: string } {
  const [width, height, depth] = brickCountsOf(grid);
  return { kind: '3d', width, height, depth, format, use: 'storage', label };
}

/** Compiles a kernel that runs once for each brick, and may read its voxels. */
export function compileBrickKernel(device: GPUDevice, source: string, ofLabels: boolean): Promise<Kernel> {
  const reading = ofLabels ? [brickVoxels, brickLabels] : [brickVoxels];
  return compileKernel(device, [bricks, ...reading, source], BRICK_WORKGROUP);
}

export function compileRanges(device: GPUDevice, ofLabels: boolean): Promise<Kernel> {
  return compileBrickKernel(device, rangesShader, ofLabels);
}

export function holdsLabels({ format }: Voxels): boolean {
  return format.endsWith('uint');
}

/** Sets `voxels.ranges`: the least and greatest texel of each brick, measured once for all views. */
export async function measureBricks(device: GPUDevice, voxels: Voxels): Promise<void> {
  // This runs at every change of props, and linking a shader is not free.
  if (voxels.ranges) return voxels.ranges.filled;
  const kernel = await compileRanges(device, holdsLabels(voxels));
  // The last view may have left while the pipeline compiled, or another may have measured.
  voxels.signal.throwIfAborted();
  voxels.ranges ??= fillRanges(device, voxels, kernel);
  await voxels.ranges.filled;
}

function fillRanges(device: GPUDevice, voxels: Voxels, kernel: Kernel): NonNullable<Voxels['ranges']> {
  const ranges = createTexture(device, brickTextureFor(voxels.volume, 'rgba32float', 'brick ranges'));
  const bindings = { ranges, voxels: voxels.texture, nearest: getSampler(device, NEAREST) };
  const filled = submit(device, (encoder) => kernel.run(encoder, bindings, brickCountsOf(voxels.volume)));
  return { texture: ranges, filled };
}
