import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError, type Warning } from '../../../../model/errors';
import { vec3, type Vec3 } from '../../../../model/geometry/vector';
import { describeChannels } from '../../../../model/volume/appearance/channels';
import { assembleVolume, type FourthAxis, type Volume } from '../../../../model/volume/volume';
import { eachOf } from '../../../../model/work';
import { allocate } from '../../../files/readAll';
import { noOrientation } from '../../placement';
import type { Loading } from '../../types';
import { checkVoxelCount, type Datatype } from '../../voxels';
import { sizeAlong, type TiffImage } from './image';
import { PALETTE, WHITE_IS_ZERO, type Page } from './pages';
import { checkPage, readPage } from './pixels';

const MAX_PLANES = 2 ** 20;

/** Reads an image's planes into a volume's order: by slice, then by channel, then by time. */
export async function loadImage(image: TiffImage, loading: Loading): Promise<Volume> {
  const { input, first, planesPerPage } = image;
  const { progress } = loading;
  const dimensions: Vec3 = [first.width, first.height, sizeAlong(image, 'Z')];
  const timePoints = sizeAlong(image, 'C', 'T', 'index');
  checkVoxelCount(input.name, [...dimensions, timePoints], loading);
  const planeCount = dimensions[2] * timePoints;
  if (planeCount > MAX_PLANES)
    throw new GpuViewError(
      'limit-exceeded',
      `${input.name} has ${planeCount} planes, above the limit of ${MAX_PLANES}.`,
    );
  const pageCount = planeCount / planesPerPage;
  const pages = image.pages(pageCount).slice(0, pageCount);
  const taken = pages.filter((page) => page !== undefined);
  const [stored] = [first, ...taken].map(checkPage);

  const warnings = [noOrientation(), ...image.warnings];
  if (taken.length < pageCount)
    warnings.push({
      code: 'images-left-out',
      message: `The file lacks ${pageCount - taken.length} of its ${pageCount} planes, which are filled with 0.`,
    });
  const hasPalette = taken.some(hasOwnColors);
  const isPainted = hasPalette && !image.keepsValues && sizeAlong(image, 'C') === 1;
  if (hasPalette && !isPainted)
    warnings.push({ code: 'data-left-out', message: 'The palette is not applied, so values are as stored.' });

  const area = first.width * first.height;
  const channels = isPainted ? 3 : first.samples / planesPerPage;
  const create = (type: Datatype, length: number): TypedArray =>
    new type(allocate(length * type.BYTES_PER_ELEMENT, input.name).buffer) as TypedArray;
  const data = create(isPainted ? Uint8Array : stored, area * channels * planeCount);
  const targetOf = (plane: number): TypedArray =>
    data.subarray(placeOf(image, plane) * area * channels).subarray(0, area * channels);
  const whole = isPainted || planesPerPage > 1 ? create(stored, area * first.samples) : undefined;
  for (const [index, page] of pages.entries()) {
    if (!page) continue;
    await readPage(page, whole ?? targetOf(index), loading);
    for (let sample = 0; whole && sample < planesPerPage; sample++) {
      const target = targetOf(index * planesPerPage + sample);
      const copy = (at: number): unknown => (target[at] = whole[at * planesPerPage + sample]);
      await progress.run(eachOf(area, isPainted ? painter(page, whole, target) : copy));
    }
    await progress.step('decode', index + 1, pageCount);
  }

  return progress.run(
    assembleVolume({
      ...scaleOf(image, dimensions, warnings),
      data,
      dimensions,
      warnings,
      timePoints,
      rescale: image.rescale,
      channels: channels as 1 | 3 | 4,
      inverted: first.photometric === WHITE_IS_ZERO,
      fourthAxis: fourthAxisOf(image),
      hasAnatomy: false,
    }),
  );
}

/** Where a plane, counted as the file stores them, lies in the volume. */
function placeOf({ axes }: TiffImage, plane: number): number {
  let [place, step] = [0, 1];
  for (const kinds of [['Z'], ['C'], ['T', 'index']]) {
    let stride = 1;
    for (const { kind, size } of axes) {
      if (kinds.includes(kind)) {
        place += (Math.floor(plane / stride) % size) * step;
        step *= size;
      }
      stride *= size;
    }
  }
  return place;
}

/** TIFF's palettes have 16 bits, but some writers use only the lower 8. */
function toBytes(colorMap: number[]): number[] {
  return colorMap.some((value) => value > 255) ? colorMap.map((value) => value >> 8) : colorMap;
}

/** Whether a page has a palette that is more than a ramp from black to white. */
function hasOwnColors({ photometric, colorMap }: Page): boolean {
  const count = colorMap.length / 3;
  const isOnRamp = (value: number, at: number): boolean =>
    Math.abs(value - ((at % count) * 255) / (count - 1)) <= 1;
  return photometric === PALETTE && !toBytes(colorMap).every(isOnRamp);
}

function painter({ colorMap }: Page, indices: TypedArray, target: TypedArray): (pixel: number) => void {
  const colors = toBytes(colorMap);
  const count = colors.length / 3;
  return (pixel) => {
    for (let channel = 0; channel < 3; channel++)
      target[pixel * 3 + channel] = colors[channel * count + indices[pixel]];
  };
}

function scaleOf(
  { spacing }: TiffImage,
  dimensions: Vec3,
  warnings: Warning[],
): Pick<Volume, 'spacing' | 'lengthUnit'> {
  const isKnown = (axis: number): boolean => spacing[axis] > 1e-12 && spacing[axis] < 1e12;
  if (!isKnown(0)) {
    warnings.push({ code: 'no-spacing', message: 'The file gives no spacing, so lengths are in pixels.' });
    return { spacing: [1, 1, 1], lengthUnit: 'pixels' };
  }
  if (dimensions.some((side, axis) => side > 1 && !isKnown(axis)))
    warnings.push({ code: 'no-spacing', message: 'The file lacks a spacing. That along x stands in.' });
  return { spacing: vec3((axis) => spacing[isKnown(axis) ? axis : 0]), lengthUnit: 'mm' };
}

function fourthAxisOf(image: TiffImage): FourthAxis {
  const [channelCount, steps] = [sizeAlong(image, 'C'), sizeAlong(image, 'T', 'index')];
  const times = Array.from({ length: steps }, (_, step) => image.timeOf?.(step) ?? NaN);
  const isTimed = times.every(
    (time, step) => Number.isFinite(time) && (step === 0 || time > times[step - 1]),
  );
  const perChannel: FourthAxis = { kind: sizeAlong(image, 'index') > 1 ? 'index' : 'time' };
  if (isTimed) Object.assign(perChannel, { unit: 's', values: times });
  if (channelCount === 1) return perChannel;

  const given = image.channels?.length === channelCount ? image.channels : [];
  const channels = describeChannels(Array.from({ length: channelCount }, (_, index) => given[index] ?? {}));
  if (steps > 1) return { kind: 'index', channels, perChannel };
  return given.some(({ name, color }) => name ?? color) ? { kind: 'channel', channels } : { kind: 'channel' };
}
