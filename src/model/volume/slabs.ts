// Uneven slices lie on a finer grid. Each stands for the layers out to half way to the next.
import { cross, dot, normalize, type Vec3 } from '../geometry/vector';
import { voxelAxes, worldToVoxel, type Grid } from './grid';
import type { VolumeIdentity } from './identity';

/** What one acquired slice stands for. */
export interface Slab {
  /** The layer that holds its values. */
  layer: number;
  /** Where it truly lies, counted in layers. */
  place: number;
  /** All that are nearer to it than to another slice. */
  layers: number[];
  /** In millimetres. The first and the last slice reach as far outwards as inwards. */
  thickness: number;
}

/** Of the gap to the nearest other slice. Files round their positions. */
const TOLERANCE = 0.1;

/** Millimetres from one layer to the next, along their normal. */
export function layerGapOf(grid: Grid): number {
  const [across, down, step] = voxelAxes(grid);
  return Math.abs(dot(step, normalize(cross(across, down))));
}

/** Nothing where every layer was acquired. */
export function slabsOf(grid: Grid, { slices }: VolumeIdentity): Slab[] | undefined {
  if (!slices || slices.length >= grid.dimensions[2] || slices.at(-1)?.layer !== grid.dimensions[2] - 1)
    return undefined;
  const gap = layerGapOf(grid);
  const places = slices.map(({ layer, depth }) => (depth === undefined ? layer : depth / gap));
  const firstOf = (index: number): number =>
    index === slices.length
      ? grid.dimensions[2]
      : index && Math.ceil((slices[index - 1].layer + slices[index].layer) / 2);
  return slices.map(({ layer }, index) => {
    const gaps = [places[index] - places[index - 1], places[index + 1] - places[index]].filter(
      Number.isFinite,
    );
    return {
      layer,
      place: places[index],
      layers: Array.from({ length: firstOf(index + 1) - firstOf(index) }, (_, at) => firstOf(index) + at),
      thickness: (gap * (gaps[0] + gaps[gaps.length - 1])) / 2,
    };
  });
}

/** For each layer, the slab that it is in. */
export function slabsByLayer(slabs: Slab[]): Slab[] {
  return slabs.flatMap((slab) => slab.layers.map(() => slab));
}

/** The slab whose acquired slice a point lies in, if any. */
export function slabThrough(grid: Grid, slabs: Slab[], point: Vec3): Slab | undefined {
  const place = worldToVoxel(grid, point)[2];
  const gap = layerGapOf(grid);
  return slabs.find((slab) => Math.abs(slab.place - place) < TOLERANCE * Math.min(slab.thickness / gap, 2));
}
