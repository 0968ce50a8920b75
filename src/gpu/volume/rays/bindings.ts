import { writeTexels } from '../../core/copies/writeTexels';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import type { Classified } from '../appearance/appearance';
import { TABLES_SIZE, type ColorTables } from '../appearance/colorTables';
import { TABLE_ENTRIES } from '../appearance/transferTable';
import { layerVariable } from '../matter/layers';
import type { Holdings } from '../passes/holdings';
import type { Bindings } from '../passes/program';
import { gridsOf } from '../voxels/sceneVoxels';
import { boundsOf, sceneOf, windowOf } from './scene';
import type { Shot } from './shot';

/** What the shaders of every mode bind, with the view's own textures brought up to date. */
export function bindingsOf(
  device: GPUDevice,
  holdings: Holdings,
  encoder: GPUCommandEncoder,
  shot: Shot,
): Bindings {
  const { voxels, appearance, camera, size, pixelRatio } = shot;
  const { main, colors = main, fusion = main } = voxels;
  const { filter, classified, gradientOpacity, labelOpacity, fusionOpacity, outlines } = appearance;

  function transferTablesOf(rows: Classified[]): GPUTexture {
    const width = TABLE_ENTRIES + 1;
    const texture = holdings.texture({
      label: 'transfer tables',
      width,
      height: 2 * rows.length,
      format: 'rgba32float',
    });
    const tables = rows.map(({ table }) => table.integrals);
    holdings.refresh(encoder, texture, tables, () => {
      for (const [index, table] of tables.entries())
        writeTexels(device, { texture, origin: [0, 2 * index, 0], size: [width, 2, 1] }, table);
    });
    return texture;
  }

  function colorTablesOf({ bytes }: ColorTables): GPUTexture {
    const texture = holdings.texture({ label: 'overlay colours', ...TABLES_SIZE });
    holdings.refresh(encoder, texture, [bytes], () => writeTexels(device, texture, bytes));
    return texture;
  }

  // What a shader mentions must be bound, even where it is never read.
  const noLabels = (): GPUTexture =>
    holdings.texture({ label: 'no labels', kind: '3d', width: 1, height: 1, format: 'r32uint' });
  const noColors = (): GPUTexture => holdings.texture({ label: 'no overlay colours', width: 1, height: 1 });

  return {
    scene: sceneOf(voxels, appearance, camera, size),
    window: windowOf(main.volume, appearance),
    voxels: main.texture,
    ...voxels.bindPages?.(encoder),
    channelColors: appearance.channelColors,
    ...Object.fromEntries(voxels.layers.map(({ texture }, index) => [layerVariable(index), texture])),
    colors: colors.texture,
    voxelSampler: getSampler(device, { magFilter: filter, minFilter: filter }),
    nearest: getSampler(device, NEAREST),
    bounds: boundsOf(gridsOf(voxels), camera, size),
    transferTables: classified.length > 0 ? transferTablesOf(classified) : undefined,
    tableEnds: classified.map(({ table }) => table.ends),
    gradientOpacity: {
      count: gradientOpacity.length,
      points: gradientOpacity.map(({ value, opacity }) => [value, opacity, 0, 0]),
    },
    input: shot.input?.values,
    ...shot.endings?.bindings,
    overlays: { labelOpacity, fusionOpacity, outline: outlines ? Math.max(1, pixelRatio) : 0 },
    labels: voxels.labels?.texture ?? noLabels(),
    fused: fusion.texture,
    colorTables: appearance.colorTables ? colorTablesOf(appearance.colorTables) : noColors(),
  };
}
