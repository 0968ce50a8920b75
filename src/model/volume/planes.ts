import { checkChoice, checkVec3 } from '../checks';
import { invalidArgument } from '../errors';
import {
  add,
  clamp,
  cross,
  dot,
  invert,
  length,
  normalize,
  scale,
  subtract,
  transform,
  type Basis,
  type Vec3,
} from '../geometry/vector';
import { centreOf, reachAlong, voxelAxes, type Grid } from './grid';

/** One of the three anatomical planes. */
export type PlaneName = 'axial' | 'coronal' | 'sagittal';

/** `acquisition` is the plane of the stored slices. An oblique plane is seen with its normal towards the viewer. */
export type Plane = PlaneName | 'acquisition' | { normal: Vec3; up?: Vec3 };

/** `patient` gives the true anatomical planes. `scan` turns them to follow the voxels, and shows whole slices. */
export type Alignment = 'patient' | 'scan';

/** Right and up on the screen, by the radiological convention. */
// prettier-ignore
const PLANES: Record<PlaneName, [right: Vec3, up: Vec3]> = {
  axial: [[1, 0, 0], [0, -1, 0]],
  coronal: [[1, 0, 0], [0, 0, 1]],
  sagittal: [[0, 1, 0], [0, 0, 1]],
};
export const PLANE_NAMES = /* @__PURE__ */ Object.keys(PLANES) as PlaneName[];

/** Right, up and towards the viewer. */
export function axesOf(grid: Grid, plane: Plane, align: Alignment): Basis {
  checkChoice('align', align, ['patient', 'scan']);
  if (typeof plane === 'object' && plane) return obliqueAxes(plane);
  checkChoice('plane', plane, [...PLANE_NAMES, 'acquisition']);
  const [across, down] = grid.direction;
  const normal = normalize(cross(across, down));
  const [right, up] = PLANES[plane === 'acquisition' ? nearestPlane(normal) : plane];
  if (align === 'patient' && plane !== 'acquisition') return [right, up, cross(right, up)];

  const turn = nearestTurn([across, cross(normal, across), normal]);
  const [turnedRight, turnedUp] = [transform(turn, right), transform(turn, up)];
  return [turnedRight, turnedUp, cross(turnedRight, turnedUp)];
}

/** The slices that a volume has along a direction. */
export interface Slices {
  count: number;
  /** In millimetres. */
  gap: number;
  /** The grid's axis that they lie along, if they are parallel to its voxels. */
  axis?: number;
  indexOf(position: Vec3): number;
  /** The point moved straight onto that slice. */
  moveTo(position: Vec3, index: number): Vec3;
}

/** Parallel to the voxels these are exactly the stored slices, in the order of the patient's nearest axis. */
export function slicesAlong(grid: Grid, direction: Vec3): Slices {
  const normal = scale(direction, Math.sign(direction[largestAxis(direction)]));
  const steps = voxelAxes(grid).map((step) => Math.abs(dot(step, normal)));
  const stored = steps.findIndex((_, axis) =>
    steps.every((step, other) => other === axis || step * grid.dimensions[other] < 0.02 * steps[axis]),
  );
  const gap = stored < 0 ? 1 / length(transform(invert(voxelAxes(grid)), normal)) : steps[stored];
  const count =
    stored < 0 ? Math.max(1, Math.floor((2 * reachAlong(grid, normal)) / gap)) : grid.dimensions[stored];
  const placeOf = (position: Vec3): number =>
    dot(subtract(position, centreOf(grid)), normal) / gap + (count - 1) / 2;
  return {
    count,
    gap,
    axis: stored < 0 ? undefined : stored,
    indexOf: (position) => clamp(Math.round(placeOf(position)), 0, count - 1),
    moveTo: (position, index) =>
      add(position, scale(normal, (clamp(index, 0, count - 1) - placeOf(position)) * gap)),
  };
}

/** The sides of the patient that a direction leads to, the strongest first: `L`, or `AL` for an oblique one. */
export function sidesOf(direction: Vec3): string {
  return [0, 1, 2]
    .filter((axis) => Math.abs(direction[axis]) > 0.25)
    .sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]))
    .map((axis) => (direction[axis] > 0 ? 'LPS' : 'RAI')[axis])
    .join('');
}

export function checkDirection(name: string, value: unknown): Vec3 {
  const vector = checkVec3(name, value);
  if (length(vector) > 0) return normalize(vector);
  throw invalidArgument(name, 'a direction, which is not all zeros', value);
}

export function nearestPlane(normal: Vec3): PlaneName {
  return (['sagittal', 'coronal', 'axial'] as const)[largestAxis(normal)];
}

function largestAxis(vector: Vec3): number {
  return [2, 1, 0].reduce((best, axis) => (Math.abs(vector[axis]) > Math.abs(vector[best]) ? axis : best));
}

function obliqueAxes({ normal, up }: Extract<Plane, object>): Basis {
  const back = checkDirection('plane.normal', normal);
  const across = cross(up ? checkDirection('plane.up', up) : PLANES[nearestPlane(back)][1], back);
  if (length(across) < 1e-6) throw invalidArgument('plane.up', 'a direction other than the normal', up);
  const right = normalize(across);
  return [right, cross(back, right), back];
}

/** Gives each of the patient's axes the scan's nearest one. The slices' normal chooses first. */
function nearestTurn([across, down, normal]: Basis): Basis {
  const normalAxis = largestAxis(normal);
  const [first, second] = [0, 1, 2].filter((axis) => axis !== normalAxis);
  const isStraight =
    Math.abs(across[first]) + Math.abs(down[second]) >= Math.abs(across[second]) + Math.abs(down[first]);
  const chosen = {
    [normalAxis]: normal,
    [first]: isStraight ? across : down,
    [second]: isStraight ? down : across,
  };
  const [x, y, z] = [0, 1, 2].map((axis) => scale(chosen[axis], Math.sign(chosen[axis][axis]) || 1));
  return [x, y, z];
}
