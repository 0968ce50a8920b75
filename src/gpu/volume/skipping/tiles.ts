import type { CameraFrame } from '../../../model/geometry/camera';
import type { Size } from '../../../model/geometry/size';
import { dot, scale, subtract, type Vec3 } from '../../../model/geometry/vector';
import { centreOf, reachAlong, voxelAxes, type Grid } from '../../../model/volume/grid';
import { uploadFor } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { undivided } from '../../core/resources/workload';
import { fallbacksFor } from '../passes/filler';
import type { Holdings } from '../passes/holdings';
import { compilePainter, type Bindings } from '../passes/program';
import { pixelsPerVoxel } from '../rays/scene';
import scene from '../rays/scene.wgsl?raw';
import type { Variant } from '../rays/variant';
import { BRICK, brickSources, holdsLabels, OF_LABELS, surveyOf } from './bricks';
import bricks from './bricks.wgsl?raw';
import findGaps from './findGaps.wgsl?raw';
import listBricks from './listBricks.wgsl?raw';
import { marking as atomicMarking } from './marking';
import markTiles from './markTiles.wgsl?raw';
import type { Occupant } from './occupants';
import tiles from './tiles.wgsl?raw';

export interface TileRequest {
  /** Their bricks have been measured. */
  occupants: Occupant[];
  camera: CameraFrame;
  size: Size;
  /** As in scene.wgsl. */
  scene: unknown;
}

/** Records the passes that find where each tile's rays meet anything. Returns what occupancy.wgsl binds. */
export type FindOccupancy = (encoder: GPUCommandEncoder, request: TileRequest) => Bindings;

// As in tiles.wgsl.
const SLABS = 255;

/** As in listBricks.wgsl, where the list's head takes the place of up to two. */
const BYTES_PER_PART = 8;

const LEAST_SIDE = 4;
const MOST_TILES = 256 ** 2;
/** Rays are also cast this many pixels past the right and bottom edges. */
const MARGIN = 4;

export async function compileTiles(
  device: GPUDevice,
  holdings: Holdings,
  { hasLabels, paged }: Pick<Variant, 'hasLabels' | 'paged'>,
): Promise<FindOccupancy> {
  const { compileListing, compileMarking, holdBits, reading } =
    (await fallbacksFor(device))?.marking ?? atomicMarking;
  const [listingValues, listingLabels, listingSlots, marking, markingSlots, summing] = await Promise.all([
    compileListing(device, [...brickSources(), listBricks]),
    hasLabels ? compileListing(device, [...brickSources(OF_LABELS), listBricks]) : undefined,
    paged && compileListing(device, [...brickSources([paged.slots]), listBricks]),
    compileMarking(device, [scene, bricks, tiles, markTiles]),
    paged && compileMarking(device, [scene, bricks, tiles, markTiles, paged.slotPlaces]),
    compilePainter(device, [tiles, findGaps, reading], { targets: [{ format: 'rgba32uint' }] }),
  ]);

  function listOf(
    encoder: GPUCommandEncoder,
    { voxels, visibleBefore, ramp }: Occupant,
    index: number,
  ): GPUBuffer {
    const survey = surveyOf(voxels);
    const list = holdings.buffer({
      label: `visible bricks ${index}`,
      use: ['storage', 'indirect'],
      size: BYTES_PER_PART * (2 + survey.mostBricks),
    });
    holdings.refresh(encoder, list, [survey.revision, visibleBefore, ramp], () => {
      const bindings = {
        ...survey.bind(encoder),
        list,
        ranges: voxels.ranges as GPUTexture,
        voxels: voxels.texture,
        nearest: getSampler(device, NEAREST),
        visibility: { ramp, firstVisible: visibleBefore.lastIndexOf(0) },
        visibleBefore: uploadFor(device, encoder, visibleBefore),
      };
      const listingWhole = holdsLabels(voxels) ? listingLabels : listingValues;
      const listing = voxels.survey ? listingSlots : listingWhole;
      listing?.(encoder, bindings, survey);
    });
    return list;
  }

  return (encoder, { occupants, camera, size, scene }) => {
    const tiling = tilingFor(
      occupants.map(({ voxels }) => voxels.grid),
      camera,
      size,
    );
    const [width, height] = tiling.counts;
    const [slabBits, clearBits] = holdBits(holdings, { width, height });
    const tiles = holdings.texture({ label: 'tiles', width, height, format: 'rgba32uint', use: 'render' });
    const lists = occupants.map((occupant, index) => listOf(encoder, occupant, index));
    holdings.refresh(encoder, tiles, [occupants, camera, size], () => {
      clearBits(encoder);
      for (const [index, list] of lists.entries()) {
        const { voxels } = occupants[index];
        const survey = surveyOf(voxels);
        const bindings = {
          ...survey.bind(encoder),
          scene,
          tiling,
          toView: toViewOf(voxels.grid, camera),
          list,
          slabBits,
        };
        const mark = voxels.survey ? markingSlots : marking;
        mark?.(encoder, bindings, survey);
      }
      summing.paint(undivided(encoder), { tiling, slabBits }, { texture: tiles, size: { width, height } });
    });
    return { tiling, tiles };
  };
}

/** `Tiling` in tiles.wgsl. A brick covers about two tiles each way: finer ones would cost more to mark than they skip. */
function tilingFor(grids: Grid[], camera: CameraFrame, size: Size) {
  const halfBrick = (pixelsPerVoxel(grids, camera, size) * BRICK) / 2;
  const wanted = Math.max(halfBrick, Math.sqrt((size.width * size.height) / MOST_TILES));
  const side = LEAST_SIDE * Math.ceil(wanted / LEAST_SIDE);
  const depths = grids.flatMap((grid) => {
    const middle = dot(subtract(camera.target, centreOf(grid)), camera.back);
    const reach = reachAlong(grid, camera.back);
    return [middle - reach, middle + reach];
  });
  const nearestDepth = Math.min(...depths);
  return {
    side,
    counts: [size.width, size.height].map((pixels) => Math.ceil((pixels + MARGIN) / side)),
    nearestDepth,
    slabDepth: (Math.max(...depths) - nearestDepth) / SLABS,
  };
}

function toViewOf(grid: Grid, { right, up, back, target }: CameraFrame): number[][] {
  const inView = (vector: Vec3): number[] =>
    [right, scale(up, -1), scale(back, -1)].map((axis) => dot(vector, axis));
  return [...voxelAxes(grid), subtract(grid.origin, target)].map(inView);
}
