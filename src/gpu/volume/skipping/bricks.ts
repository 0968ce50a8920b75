import { vec3, type Vec3 } from '../../../model/geometry/vector';
import { submit } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture, type TextureOptions } from '../../core/resources/textures';
import { compileFiller, fillingUse } from '../passes/filler';
import type { Filler } from '../passes/program';
import type { Survey } from './survey';
import type { Voxels, WholeVoxels } from '../voxels/voxels';
import bricks from './bricks.wgsl?raw';
import brickLabels from './brickLabels.wgsl?raw';
import brickVoxels from './brickVoxels.wgsl?raw';
import rangesShader from './ranges.wgsl?raw';

/** Voxels along a brick's side, as in bricks.wgsl. */
export const BRICK = 4;
/** The sources by which a kernel reads a label map. */
export const OF_LABELS = [brickLabels];

export function surveyOf({ survey, texture }: Voxels): Survey {
  const [x, y, z] = brickCountsOf(texture);
  return survey ?? { invocations: [x, y, z], revision: texture, mostBricks: x * y * z, bind: () => ({}) };
}

function brickCountsOf({ width, height, depthOrArrayLayers }: GPUTexture): Vec3 {
  return vec3((axis) => Math.ceil([width, height, depthOrArrayLayers][axis] / BRICK));
}

/** A texture with a texel for each brick of another. */
export function brickTextureFor(
  device: GPUDevice,
  voxels: GPUTexture,
  format: GPUTextureFormat,
  label: string,
): TextureOptions & { label: string } {
  const [width, height, depth] = brickCountsOf(voxels);
  return { kind: '3d', width, height, depth, format, use: fillingUse(device), label };
}

/** The sources of a shader that runs once for each brick, and may read its voxels. `reading` may replace how it finds and reads them. */
export function brickSources(reading: string[] = []): string[] {
  return [bricks, brickVoxels, ...reading];
}

export function compileRanges(device: GPUDevice, reading?: string[]): Promise<Filler> {
  return compileFiller(device, [...brickSources(reading), rangesShader], 'rgba32float');
}

export function holdsLabels({ format }: Voxels): boolean {
  return format.endsWith('uint');
}

/** Sets `voxels.ranges`: the least and greatest texel of each brick, measured once for all views. */
export async function measureBricks(device: GPUDevice, voxels: WholeVoxels): Promise<void> {
  // This runs at every change of props, and linking a shader is not free.
  if (voxels.measured) return voxels.measured;
  const filler = await compileRanges(device, holdsLabels(voxels) ? OF_LABELS : []);
  // The last view may have left while the pipeline compiled, or another may have measured.
  voxels.signal.throwIfAborted();
  voxels.measured ??= fillRanges(device, voxels, filler);
  await voxels.measured;
}

function fillRanges(device: GPUDevice, voxels: WholeVoxels, { fill }: Filler): Promise<void> {
  const ranges = createTexture(
    device,
    brickTextureFor(device, voxels.texture, 'rgba32float', 'brick ranges'),
  );
  const bindings = { voxels: voxels.texture, nearest: getSampler(device, NEAREST) };
  voxels.ranges = ranges;
  return submit(device, (encoder) => fill(encoder, bindings, ranges, surveyOf(voxels)));
}
