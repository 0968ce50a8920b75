// RTSTRUCT: closed contours in planes, which become the voxels whose centres they enclose.
import { GpuViewError, type Warning } from '../../../model/errors';
import { Mask } from '../../../model/segmentation/mask';
import {
  MAX_SEGMENTS,
  tooManySegments,
  type StoredSegmentation,
} from '../../../model/segmentation/segmentation';
import { fillOutlines, normalOf } from '../../../model/segmentation/selecting/polygon';
import { halfThicknessOf, planeThrough } from '../../../model/segmentation/selecting/slab';
import { add, clamp, dot, scale, vec3, type Vec3 } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import { slicesAlong } from '../../../model/volume/planes';
import type { Work } from '../../../model/work';
import type { Attributes } from '../../dicom/header/dataset';
import type { DicomHeader } from '../../dicom/header/file';
import { cutShort } from '../../files/reader';
import { tag } from './tags';

/** The contours of one structure in one plane. */
interface Level {
  /** Along the normal, in millimetres. */
  height: number;
  outlines: Vec3[][];
}

/** In millimetres. Contours this near lie in one plane. */
const SAME_PLANE = 0.05;

export function* readStructures(
  name: string,
  { attributes, isWhole }: DicomHeader,
  images: Grid & { frameOfReference?: string },
): Work<StoredSegmentation> {
  if (!isWhole) throw cutShort(name);
  const all = attributes.items(tag('StructureSetROISequence'));
  if (all.length > MAX_SEGMENTS) throw tooManySegments();
  // One file may hold structures for several scans.
  const frameOf = (structure?: Attributes): string | undefined =>
    structure?.text(tag('ReferencedFrameOfReferenceUID'));
  const frameOfReference = frameOf(all.find((one) => frameOf(one) === images.frameOfReference) ?? all[0]);
  const drawings = attributes.items(tag('ROIContourSequence'));

  const segments: StoredSegmentation['segments'] = [];
  const leftOut: string[] = [];
  for (const structure of all) {
    const number = structure.number(tag('ROINumber'));
    const label =
      structure.text(tag('ROIName'), attributes.text('SpecificCharacterSet')) ?? `Structure ${number}`;
    const own = drawings.filter((drawing) => drawing.number(tag('ReferencedROINumber')) === number);
    const contours = own.flatMap((drawing) => drawing.items(tag('ContourSequence')));
    const closed = contours.filter((contour) =>
      contour.text(tag('ContourGeometricType'))?.startsWith('CLOSED'),
    );
    if (frameOf(structure) !== frameOfReference || (closed.length === 0 && contours.length > 0)) {
      leftOut.push(label);
      continue;
    }
    const outlines: Vec3[][] = [];
    for (const contour of closed) {
      outlines.push(pointsOf(name, contour));
      yield undefined;
    }
    const rgb = own[0]?.numbers(tag('ROIDisplayColor')).map((byte) => clamp(byte / 255, 0, 1));
    const taken = segments.map(({ id }) => id);
    const id =
      number && Number.isInteger(number) && number > 0 && !taken.includes(number)
        ? number
        : Math.max(0, ...taken) + 1;
    segments.push({
      id,
      label,
      color: rgb?.length === 3 ? rgb : undefined,
      mask: yield* fill(images, outlines),
    });
  }
  const message = `Left out of ${name}, as they are points or lines, or of another scan: ${leftOut.join(', ')}.`;
  const warnings: Warning[] = leftOut.length > 0 ? [{ code: 'structures-left-out', message }] : [];
  return { grid: images, frameOfReference, segments, warnings };
}

/** A contour is often longer than the text that `Attributes` reads. */
function pointsOf(name: string, contour: Attributes): Vec3[] {
  const text = new TextDecoder()
    .decode(contour.bytes(tag('ContourData')))
    .replaceAll('\0', '')
    .trim();
  const numbers = text
    ? text.split('\\').map((word) => (word.trim() ? Number(word.replace(',', '.')) : NaN))
    : [];
  if (numbers.length % 3 !== 0 || !numbers.every(Number.isFinite))
    throw new GpuViewError('file-invalid', `${name} has a contour whose points are not three numbers each.`);
  return Array.from({ length: numbers.length / 3 }, (_, point) => vec3((axis) => numbers[3 * point + axis]));
}

function* fill(grid: Grid, outlines: Vec3[][]): Work<Mask> {
  const mask = new Mask(grid.dimensions);
  const drawn = outlines.filter((outline) => outline.length >= 3);
  // Files round their points, so the longest contour tells the planes' normal best.
  const normal = drawn
    .toSorted((one, other) => other.length - one.length)
    .reduce<Vec3 | undefined>((found, outline) => found ?? normalOf(outline), undefined);
  if (!normal) return mask;
  const levels = levelsOf(drawn, normal);
  const reach = reachOf(grid, levels, normal);
  for (const [index, { height, outlines: ofLevel }] of levels.entries()) {
    // A voxel belongs to the nearest level.
    const low = Math.max(height - reach, ((levels[index - 1]?.height ?? -Infinity) + height) / 2);
    const high = Math.min(height + reach, ((levels[index + 1]?.height ?? Infinity) + height) / 2);
    const [[point]] = ofLevel;
    const middle = add(point, scale(normal, (low + high) / 2 - dot(point, normal)));
    fillOutlines(mask, grid, planeThrough(grid, middle, normal), ofLevel, (high - low) / 2);
    yield [index, levels.length];
  }
  return mask;
}

function levelsOf(outlines: Vec3[][], normal: Vec3): Level[] {
  const placed = outlines.map((outline) => ({
    outline,
    height: outline.reduce((sum, point) => sum + dot(point, normal), 0) / outline.length,
  }));
  const levels: Level[] = [];
  for (const { outline, height } of placed.sort((one, other) => one.height - other.height)) {
    const last = levels.at(-1);
    if (last && height - last.height < SAME_PLANE) last.outlines.push(outline);
    else levels.push({ height, outlines: [outline] });
  }
  return levels;
}

/** Contours on the images' slices stand for those alone. Others were drawn on another scan, and stand for its slices. */
function reachOf(grid: Grid, levels: Level[], normal: Vec3): number {
  const slices = slicesAlong(grid, normal);
  const isParallel = Math.abs(2 * halfThicknessOf(grid, normal) - slices.gap) < 0.01 * slices.gap;
  const isOnSlice = ({ height }: Level): boolean => {
    const steps = (height - dot(grid.origin, normal)) / slices.gap;
    return Math.abs(steps - Math.round(steps)) < 0.1;
  };
  const gaps = levels.slice(1).map(({ height }, below) => height - levels[below].height);
  if (gaps.length === 0 || (isParallel && levels.every(isOnSlice))) return slices.gap / 2;
  // A little more than half, so that rounding leaves no voxel between two levels.
  return 0.505 * gaps.sort((one, other) => one - other)[(gaps.length - 1) >> 1];
}
