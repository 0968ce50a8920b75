import { GpuViewError, type Warning } from '../../../../model/errors';
import {
  basis,
  determinant,
  add,
  subtract,
  transform,
  length,
  rotationOf,
  scale,
  vec3,
  type Basis,
  type Vec3,
} from '../../../../model/geometry/vector';
import type { VolumeOptions } from '../../../../model/volume/volume';
import { isPlace, noOrientation, rasToLps } from '../../placement';
import type { NiftiHeader } from './header';

/** From voxel indices to NIfTI's RAS space, in the file's unit. */
interface Affine {
  axes: Basis;
  origin: Vec3;
}

type Geometry = Required<Pick<VolumeOptions, 'spacing' | 'origin' | 'direction' | 'warnings'>>;

/** By the code in the low three bits of `xyzt_units`. Files that give no unit are in millimetres. */
const MILLIMETRES_PER_UNIT: Record<number, number | undefined> = { 1: 1000, 3: 0.001 };

/** Places the voxels by the sform if there is one, else by the qform, else by their spacing alone. */
export function geometryOf(header: NiftiHeader, name: string): Geometry {
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): void => {
    warnings.push({ code, message });
  };
  const spacing = (): Vec3 => spacingOf(header, warn);
  const sform = header.sformCode > 0 ? usable(sformOf(header)) : undefined;
  const qform =
    header.qformCode > 0
      ? usable(qformOf(header, sform ? spacingOf(header, () => {}) : spacing()))
      : undefined;

  const unit = MILLIMETRES_PER_UNIT[header.xyztUnits & 7] ?? 1;
  const conflict = sform && qform && conflictOf(sform, qform, header, unit);
  if (conflict) warn('orientation-conflict', `The sform and qform ${conflict}. The sform is used.`);
  if (header.sformCode > 0 && !sform && qform)
    warn('orientation-conflict', 'The sform is damaged. The qform is used.');
  if (!sform && !qform) {
    if (header.sformCode > 0 || header.qformCode > 0) {
      throw new GpuViewError(
        'file-invalid',
        `${name} has a damaged orientation: its axes are not numbers or lie in a plane.`,
      );
    }
    warnings.push(noOrientation());
  }

  const { axes, origin } = sform ?? qform ?? guessAffine(header, spacing());
  const toLps = (ras: Vec3): Vec3 => scale(rasToLps(ras), unit);
  const direction = basis((axis) => toLps(axes[axis]));
  return { spacing: vec3((axis) => length(direction[axis])), origin: toLps(origin), direction, warnings };
}

function usable(affine: Affine): Affine | undefined {
  return isPlace(affine.axes, affine.origin) ? affine : undefined;
}

/** A qform cannot shear and is rounded, so the two agree if they put each corner within a voxel of each other. */
function conflictOf(sform: Affine, qform: Affine, { dim }: NiftiHeader, unit: number): string | undefined {
  if (determinant(sform.axes) * determinant(qform.axes) < 0)
    return 'mirror each other, so left and right are in doubt';
  const distances = Array.from({ length: 8 }, (_, corner) => {
    const voxel = vec3((axis) => ((corner >> axis) & 1 && axis < dim[0] ? dim[axis + 1] - 1 : 0));
    const [one, other] = [sform, qform].map(({ axes, origin }) => add(origin, transform(axes, voxel)));
    return length(subtract(one, other));
  });
  const farthest = Math.max(...distances);
  if (farthest <= Math.min(...sform.axes.map(length))) return undefined;
  return `place the volume up to ${Number((farthest * unit).toPrecision(3))} mm apart`;
}

function spacingOf({ pixdim, dim }: NiftiHeader, warn: (code: string, message: string) => void): Vec3 {
  return vec3((axis) => {
    const step = Math.abs(pixdim[axis + 1]);
    if (step > 1e-12 && step < 1e12) return step;
    if (axis < dim[0])
      warn('no-spacing', `The spacing along axis ${axis + 1} is ${pixdim[axis + 1]}. 1 is used.`);
    return 1;
  });
}

function sformOf({ srow }: NiftiHeader): Affine {
  const column = (index: number): Vec3 => vec3((row) => srow[row * 4 + index]);
  return { axes: basis(column), origin: column(3) };
}

function qformOf({ quaternion, pixdim }: NiftiHeader, spacing: Vec3): Affine {
  const stored = vec3((axis) => quaternion[axis]);
  const remainder = 1 - length(stored) ** 2;
  // For a half turn, rounding can leave b, c and d a little too long or short.
  const a = remainder < 1e-7 ? 0 : Math.sqrt(remainder);
  const rotation = rotationOf(a === 0 ? scale(stored, 1 / length(stored)) : stored, a);
  const mirror = pixdim[0] < 0 ? -1 : 1;
  return {
    axes: basis((axis) => scale(rotation[axis], spacing[axis] * (axis === 2 ? mirror : 1))),
    origin: vec3((axis) => quaternion[3 + axis]),
  };
}

/** For Analyze it follows SPM: x runs to the left, and the origin is the voxel that is named, or else the middle. */
function guessAffine({ analyze, dim }: NiftiHeader, spacing: Vec3): Affine {
  const steps = vec3((axis) => (analyze && axis === 0 ? -spacing[axis] : spacing[axis]));
  const axes = basis((axis) => vec3((row) => (row === axis ? steps[axis] : 0)));
  if (!analyze) return { axes, origin: [0, 0, 0] };
  const sides = vec3((axis) => (axis < dim[0] ? dim[axis + 1] : 1));
  const { originator } = analyze;
  const isNamed =
    originator.some(Boolean) && originator.every((at, axis) => at > -sides[axis] && at < 2 * sides[axis]);
  return {
    axes,
    origin: vec3((axis) => -steps[axis] * (isNamed ? originator[axis] - 1 : (sides[axis] - 1) / 2)),
  };
}
