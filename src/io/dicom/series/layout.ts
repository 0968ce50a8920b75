import type { Warning } from '../../../model/errors';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import type { Stack } from './stacks';

/** A regular grid for a stack, and where each slice goes in it. */
export interface Layout {
  grid: Grid;
  /** For each slice: its layer, and how many pixels it lies across and down from that. Layers between are blended. */
  places: Vec3[];
  /** For each slice: its true distance from the first, in millimetres. */
  depths: number[];
  warnings: Warning[];
}

/** Positions are rounded in files, so a slice may be off by this share of the gap and still count as in step. */
const IN_STEP = 0.1;
/** A regular grid for uneven slices gets at most this many layers for each, or `FEW_LAYERS`. */
const MAX_LAYERS_PER_SLICE = 8;
const FEW_LAYERS = 256;
const FACING = { position: [0, 0, 0], across: [1, 0, 0], down: [0, 1, 0] } as const;

export function layOut({ slices }: Stack, maxVoxels: number): Layout {
  const [[first]] = slices;
  const { columns, rows, thickness = 1, spacing: [wide, high] = [1, first.aspect] } = first;
  const { position: origin, across, down } = first.plane ?? FACING;
  const normal = normalize(cross(across, down));
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  if (!first.plane)
    warn(
      'no-orientation',
      'The images give no place in the patient, so left and right, front and back may be wrong.',
    );
  if (!first.spacing)
    warn('no-spacing', 'The images give no pixel spacing. 1 mm is used, so distances mean nothing.');

  const offsets = slices.map(([{ plane }], index) =>
    plane ? subtract(plane.position, origin) : scale(normal, index * thickness),
  );
  const depths = offsets.map((offset) => dot(offset, normal));
  const mostLayers = Math.floor(maxVoxels / (rows * columns * slices[0].length));
  const { layers, error } = chooseLayers(depths, Math.min(wide, high), mostLayers);
  const steps = layers[layers.length - 1];
  // Under a tilted gantry this is not along the normal, and the grid is sheared to match.
  const step = steps > 0 ? scale(offsets[offsets.length - 1], 1 / steps) : scale(normal, thickness);

  const places = offsets.map((offset, index): Vec3 => {
    const aside = steps > 0 ? add(offset, scale(step, -depths[index] / dot(step, normal))) : offset;
    return [layers[index], Math.round(dot(aside, across) / wide), Math.round(dot(aside, down) / high)];
  });
  if (places.some(([, x, y]) => x || y))
    warn(
      'uneven-spacing',
      'The slices are not in one line. Each was moved to its place, to the nearest pixel, and cropped.',
    );
  if (error !== undefined) {
    const gaps = gapsOf(depths);
    const [least, most, off] = [gaps[0], gaps[gaps.length - 1], error].map((value) =>
      Number(value.toFixed(2)),
    );
    warn(
      'uneven-spacing',
      `The gaps between slices run from ${least} to ${most} mm, so slices may be missing. Each is within ${off} mm of its place, and the gaps are filled by blending.`,
    );
  }
  const grid: Grid = {
    dimensions: [columns, rows, steps + 1],
    spacing: [wide, high, length(step)],
    origin,
    direction: [across, down, normalize(step)],
  };
  return { grid, places, depths, warnings };
}

function gapsOf(depths: number[]): number[] {
  return depths
    .slice(1)
    .map((depth, index) => depth - depths[index])
    .sort((a, b) => a - b);
}

/**
 * Gives each slice a layer of its own, so that every stored value is kept exactly. It takes the fewest layers that
 * put all slices near their places. `error` is how far off one may be, and is missing for even slices.
 */
function chooseLayers(
  depths: number[],
  pixel: number,
  mostLayers: number,
): { layers: number[]; error?: number } {
  const count = depths.length;
  const span = depths[count - 1];
  const errorOf = (layers: number[]): number =>
    layers.reduce(
      (worst, layer, index) => Math.max(worst, Math.abs((layer * span) / layers[count - 1] - depths[index])),
      0,
    );
  const even = [...depths.keys()];
  if (count < 3 || errorOf(even) <= (IN_STEP * span) / (count - 1)) return { layers: even };

  function layersFor(steps: number): number[] {
    let before = -1;
    return depths.map(
      (depth, index) =>
        (before = Math.min(
          steps - (count - 1 - index),
          Math.max(before + 1, Math.round((depth * steps) / span)),
        )),
    );
  }
  const gaps = gapsOf(depths);
  const tolerance = Math.min(Math.max(pixel / 2, IN_STEP * gaps[gaps.length >> 1]), gaps[0] / 2 + pixel);
  const most = Math.max(
    count - 1,
    Math.min(mostLayers - 1, Math.max(FEW_LAYERS, count * MAX_LAYERS_PER_SLICE)),
  );
  let best = { layers: even, error: Infinity };
  for (
    let steps = Math.max(count - 1, Math.min(most, Math.round(span / gaps[0])));
    steps <= most && best.error > tolerance;
    steps += Math.ceil(steps / 512)
  ) {
    const layers = layersFor(steps);
    const error = errorOf(layers);
    if (error < best.error) best = { layers, error };
  }
  return best;
}
