// Where an OME-Zarr's levels lie. With no anatomy to go by, x, y and z stay as they are stored.
import { GpuViewError, type Warning } from '../../../model/errors';
import { basis, vec3, type Vec3 } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import type { FourthAxis } from '../../../model/volume/volume';
import { millimetresPer } from '../../volumes/lengthUnits';
import { noSpacing, placementOf } from '../../volumes/placement';
import { listIn } from '../metadata';
import type { Axes } from './axes';
import { stepsOf } from './systems';

/** From an index to a place along each axis of an array, in that axis's unit. */
export interface Transform {
  scale: number[];
  translation: number[];
}

const SECONDS: Record<string, number> = {
  nanosecond: 1e-9,
  microsecond: 1e-6,
  millisecond: 1e-3,
  second: 1,
  minute: 60,
  hour: 3600,
  day: 86400,
};
const MOST_TIMES_LISTED = 100_000;

/** OME's `coordinateTransformations`, one after another. */
export function transformOf(name: string, steps: unknown[], rank: number): Transform {
  let scale = new Array<number>(rank).fill(1);
  let translation = new Array<number>(rank).fill(0);
  for (const step of stepsOf(steps)) {
    if (step.type === 'identity') continue;
    if (step.type !== 'scale' && step.type !== 'translation')
      throw new GpuViewError(
        'file-unsupported',
        `${name} has a transformation that is neither a scale nor a translation.`,
      );
    const numbers = listIn(step[step.type]) as number[];
    if (numbers.length !== rank || !numbers.every(Number.isFinite))
      throw new GpuViewError(
        'file-invalid',
        `${name} has a ${step.type} that is not a list of ${rank} numbers.`,
      );
    if (step.type === 'scale') scale = scale.map((factor, place) => factor * numbers[place]);
    translation = translation.map((shift, place) =>
      step.type === 'scale' ? shift * numbers[place] : shift + numbers[place],
    );
  }
  return { scale, translation };
}

/** One for each axis of space, from a list with one for each axis of the array. */
export function inSpace({ space }: Axes, numbers: number[], missing: number): Vec3 {
  return vec3((axis) => (space[axis] ? numbers[space[axis].place] : missing));
}

/** The finest level comes first. */
export function gridsOf(
  name: string,
  axes: Axes,
  levels: { shape: number[]; transform: Transform }[],
  warnings: Warning[],
): Grid[] {
  const [x] = axes.space;
  if (!x.unit)
    warnings.push(levels[0].transform.scale.every((factor) => factor === 1) ? noSpacing() : noUnit());
  const units = vec3((axis) => millimetresPer(axes.space[axis]?.unit ?? x.unit, warnings));
  const depthOfPicture = Math.abs(levels[0].transform.scale[x.place]);

  const grids = levels.map(({ shape, transform }): Grid => {
    const scale = inSpace(axes, transform.scale, depthOfPicture);
    const translation = inSpace(axes, transform.translation, 0);
    const steps = basis((axis) => vec3((row) => (row === axis ? scale[axis] * units[axis] : 0)));
    const { spacing, origin } = placementOf(
      name,
      steps,
      vec3((axis) => translation[axis] * units[axis]),
    );
    const direction = basis((axis) => vec3((row) => (row === axis ? Math.sign(scale[axis]) : 0)));
    return { dimensions: inSpace(axes, shape, 1), spacing, origin, direction };
  });
  return grids.map((grid) => (coversSameBox(grid, grids[0]) ? grid : stretchedOver(grid, grids[0])));
}

/** Whether nothing says how large a pixel is. */
export function isInPixels({ space: [x, y] }: Axes, { scale }: Transform): boolean {
  return [x, y].every(({ unit = 'pixel', place }) => /^(pixel|voxel)s?$/.test(unit) && scale[place] === 1);
}

function noUnit(): Warning {
  return {
    code: 'no-spacing',
    message: 'The file gives no unit for its spacing. It is taken as millimetres.',
  };
}

/** Within what rounding a level's sides and its scale can explain. */
function coversSameBox(grid: Grid, finest: Grid): boolean {
  return [0, 1, 2].every((axis) => {
    const extent = finest.dimensions[axis] * finest.spacing[axis];
    const slack = 1.5 * grid.spacing[axis] + 0.02 * extent;
    return (
      grid.direction[axis][axis] === finest.direction[axis][axis] &&
      grid.spacing[axis] >= finest.spacing[axis] * 0.999 &&
      Math.abs(grid.dimensions[axis] * grid.spacing[axis] - extent) <= slack &&
      Math.abs(grid.origin[axis] - finest.origin[axis]) <= slack
    );
  });
}

/** Older files give their levels no scales, and some writers give them all the same. Each still shows the whole. */
function stretchedOver({ dimensions }: Grid, finest: Grid): Grid {
  const spacing = vec3((axis) => (finest.spacing[axis] * finest.dimensions[axis]) / dimensions[axis]);
  const origin = vec3(
    (axis) =>
      finest.origin[axis] + (finest.direction[axis][axis] * (spacing[axis] - finest.spacing[axis])) / 2,
  );
  return { dimensions, spacing, origin, direction: finest.direction };
}

export function timeAxisOf({ time }: Axes, shape: number[], { scale }: Transform): FourthAxis | undefined {
  if (!time || shape[time.place] === 1) return undefined;
  const step = scale[time.place] * SECONDS[time.unit ?? ''];
  if (!(step > 0) || shape[time.place] > MOST_TIMES_LISTED) return { kind: 'time' };
  return {
    kind: 'time',
    unit: 's',
    values: Array.from({ length: shape[time.place] }, (_, index) => index * step),
  };
}
