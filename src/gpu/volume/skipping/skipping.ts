import { createBinder, type Resource } from '../../core/pipelines/binder';
import { getComputePipeline } from '../../core/pipelines/pipelines';
import { inlineData, submit, temporary } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import type { Lookup } from '../appearance/lookup';
import { COMMON, type Program } from '../rays/programs';
import rangesShader from './ranges.wgsl?raw';
import type { Voxels } from '../voxels/voxels';

/** As in bricks.wgsl. */
const BRICK = 4;
const WORKGROUP_SIDE = 4;

/** Records the passes that fill a field, which tells at each brick how far a ray may skip. */
export type FillField = (
  encoder: GPUCommandEncoder,
  field: GPUTexture,
  common: Resource[],
  lookup?: Lookup,
) => void;

export function createBrickTexture(
  device: GPUDevice,
  voxels: Voxels,
  format: GPUTextureFormat,
  label: string,
): GPUTexture {
  const [width, height, depth] = voxels.volume.dimensions.map((side) => Math.ceil(side / BRICK));
  return createTexture(device, { kind: '3d', width, height, depth, format, use: 'storage', label });
}

/** Runs a pipeline once for each brick. */
function run(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  pipeline: GPUComputePipeline,
  bound: Record<number, Resource> & { 6: GPUTexture },
): void {
  const slots = Object.keys(bound).map((binding) => ({ group: 0, binding: Number(binding) }));
  const { width, height, depthOrArrayLayers, label } = bound[6];
  const [x, y, z] = [width, height, depthOrArrayLayers].map((side) => Math.ceil(side / WORKGROUP_SIDE));
  const pass = encoder.beginComputePass({ label });
  createBinder(device, pipeline, slots)(pass, Object.values(bound));
  pass.dispatchWorkgroups(x, y, z);
  pass.end();
}

/** The pipelines that measure bricks, mark them and spread the marks along each axis. They need no voxels yet. */
export function compileField(device: GPUDevice, { code, constants }: Program): Promise<GPUComputePipeline[]> {
  return Promise.all([
    getComputePipeline(device, COMMON + rangesShader),
    getComputePipeline(device, code, { entry: 'mark', constants }),
    ...[0, 1, 2].map((AXIS) => getComputePipeline(device, code, { entry: 'spread', constants: { AXIS } })),
  ]);
}

/** The least and greatest texel of each brick, measured once for all views. */
async function measureBricks(
  device: GPUDevice,
  voxels: Voxels,
  pipeline: GPUComputePipeline,
): Promise<GPUTexture> {
  if (!voxels.ranges) {
    // The last view may have left while the pipeline compiled.
    voxels.signal.throwIfAborted();
    const texture = createBrickTexture(device, voxels, 'rgba32float', 'brick ranges');
    const bound = { 1: voxels.texture, 2: getSampler(device, NEAREST), 6: texture };
    voxels.ranges = { texture, filled: submit(device, (encoder) => run(device, encoder, pipeline, bound)) };
  }
  await voxels.ranges.filled;
  return voxels.ranges.texture;
}

export async function prepareField(device: GPUDevice, voxels: Voxels, program: Program): Promise<FillField> {
  const [measure, mark, ...spreads] = await compileField(device, program);
  const ranges = await measureBricks(device, voxels, measure);

  return (encoder, field, [scene, , , labels, fused, tables], lookup) => {
    let from = temporary(encoder, createBrickTexture(device, voxels, field.format, field.label));
    let to = field;
    const classifying: Record<number, Resource> = lookup
      ? { 3: labels, 4: fused, 5: tables, 8: inlineData(device, encoder, lookup.visibleBefore) }
      : {};
    run(device, encoder, mark, { ...classifying, 0: scene, 6: from, 7: ranges });
    // Three swaps leave the result in `field`.
    for (const spread of spreads) {
      run(device, encoder, spread, { 6: to, 9: from, 10: getSampler(device, NEAREST) });
      [from, to] = [to, from];
    }
  };
}
