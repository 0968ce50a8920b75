import { GpuViewError } from '../../../model/errors';
import { length, scale, subtract } from '../../../model/geometry/vector';
import { Mask } from '../../../model/segmentation/mask';
import { MAX_SEGMENTS, tooManySegments, type StoredSegmentation } from '../../../model/segmentation/stored';
import { imageFinder } from '../../../model/volume/identity';
import { FrameAttributes } from '../../dicom/frames/groups';
import type { Attributes } from '../../dicom/header/dataset';
import type { DicomHeader } from '../../dicom/header/file';
import { describeImage } from '../../dicom/header/image';
import type { DicomImage } from '../../dicom/types';
import type { Input } from '../../files/inputs';
import { cutShort } from '../../files/reader';
import type { Loading } from '../../volumes/types';
import { checkVoxelCount } from '../../volumes/voxels';
import { addPixels, type Images, type Slice } from '../placement';
import { referencesIn } from './references';
import { layOutFrames, type SegLayout, type SegSlice } from './segGrid';
import { readSegments } from './segments';
import { layOutPictures, layOutTiles } from './segPictures';
import { pixelsOfSeg } from './segPixels';
import { timeFrames, type FrameFacts } from './segTimes';
import { tag } from './tags';

/** Reads a binary, fractional or label map SEG. A fractional one counts from half of its greatest value. */
export async function readSeg(
  input: Input,
  { attributes, syntax, place, sopClass }: DicomHeader,
  loading: Loading,
  images?: Images,
): Promise<StoredSegmentation> {
  const { progress } = loading;
  if (!place) throw cutShort(input.name);
  const image = await progress.run(describeImage(input, attributes, syntax, place, sopClass));
  checkVoxelCount(input.name, [image.columns, image.rows], loading);
  const [shared] = attributes.items('SharedFunctionalGroupsSequence');
  const perFrame = attributes.items('PerFrameFunctionalGroupsSequence');
  const frames = image.frames.map((_, index) => new FrameAttributes(attributes, perFrame[index], shared));
  const facts = factsOf(attributes, frames);
  const layout = layOut(image, frames, facts, images);
  const { grid, places } = layout;
  const series = attributes.items(tag('ReferencedSeriesSequence'))[0]?.text('SeriesInstanceUID');
  const lengthUnit = grid === images ? images.lengthUnit : image.frames[0].spacing ? 'mm' : 'pixels';
  const own = { frameOfReference: image.frameOfReference, study: image.studyId, series, lengthUnit } as const;
  const { times, timePoints, identity, warnings } = timeFrames(input.name, facts, layout, own, images);

  const segments = readSegments(attributes);
  function maskOf(id: number, timePoint: number): Mask {
    const segment = segments.get(id) ?? { id, label: `Segment ${id}`, masks: [] };
    if (segments.set(id, segment).size > MAX_SEGMENTS) throw tooManySegments();
    return (segment.masks[timePoint] ??= new Mask(grid.dimensions));
  }

  const type = attributes.text(tag('SegmentationType'));
  const least = type === 'FRACTIONAL' ? (attributes.number(tag('MaximumFractionalValue')) || 255) / 2 : 1;
  let index = 0;
  for await (const pixels of pixelsOfSeg(image, loading)) {
    const [number, time] = [facts[index].segment ?? layout.segments?.[index], times[index]];
    if (!number && type !== 'LABELMAP') throw invalid(image, `frame ${index + 1} names no segment`);
    const mask = number && type !== 'LABELMAP' ? maskOf(number, time) : undefined;
    const maskFor = (value: number): Mask | undefined =>
      value >= least ? (mask ?? maskOf(value, time)) : undefined;
    const values = pixels.subarray(layout.skips?.[index]);
    const used = image.bitsAllocated === 1 && { first: values.indexOf(1), last: values.lastIndexOf(1) };
    for (const slice of places[index]) addPixels(slice, values, maskFor, { stride: image.columns, ...used });
    await progress.step('segments', ++index, frames.length);
  }
  if (type === 'FRACTIONAL') {
    const message = `${input.name} holds fractions. A voxel counts as inside from one half.`;
    warnings.push({ code: 'fractions-rounded', message });
  }
  return {
    grid,
    identity,
    timePoints,
    segments: [...segments.values()],
    warnings: [...layout.warnings, ...warnings],
  };
}

function factsOf(top: Attributes, frames: FrameAttributes[]): FrameFacts[] {
  const ofAll = referencesIn(top, 'SourceImageSequence');
  return frames.map((frame) => {
    const [own] = [frame.own, frame.shared].flatMap((group) =>
      referencesIn(group, 'DerivationImageSequence', 'SourceImageSequence'),
    );
    return {
      segment: frame.number(tag('SegmentIdentificationSequence'), tag('ReferencedSegmentNumber')),
      image: own ?? (ofAll.length === 1 && !top.has('FrameOfReferenceUID') ? ofAll[0] : undefined),
      temporalPosition: frame.number('FrameContentSequence', tag('TemporalPositionIndex')),
    };
  });
}

function layOut(
  image: DicomImage,
  frames: FrameAttributes[],
  facts: FrameFacts[],
  images?: Images,
): SegLayout & Partial<ReturnType<typeof layOutTiles>> {
  const references = facts.map((frame) => frame.image);
  const isOfThese = references.some(imageFinder(images?.slices));
  const isPlaced = image.frames.every(({ plane, spacing }) => plane && spacing);
  if (!isPlaced && frames[0].top.has('TotalPixelMatrixColumns'))
    return layOutTiles(image, frames, references, images);
  if (!isPlaced && !references.some(Boolean) && (frames.length > 1 || images?.hasAnatomy))
    throw invalid(image, 'its frames have no place in the patient, and refer to no image');
  if (!isPlaced || (isOfThese && !images?.hasAnatomy)) return layOutPictures(image, references, images);
  const stated = (['SpacingBetweenSlices', 'SliceThickness'] as const).map((keyword) =>
    Math.abs(frames[0].number('PixelMeasuresSequence', keyword) ?? 0),
  );
  return layOutFrames(
    image.input.name,
    slicesOf(image),
    stated,
    images,
    !isOfThese && references.some(Boolean) && !!images?.slices,
  );
}

function slicesOf(image: DicomImage): SegSlice[] {
  const { columns, rows } = image;
  const slices = image.frames.flatMap(({ plane, spacing, ownThickness: thickness }) => {
    if (!plane || !spacing) return [];
    const across = scale(plane.across, spacing[0]);
    return {
      position: plane.position,
      across,
      down: scale(plane.down, spacing[1]),
      columns,
      rows,
      thickness,
    };
  });
  const isLikeFirst = (slice: Slice): boolean =>
    (['across', 'down'] as const).every(
      (step) => length(subtract(slice[step], slices[0][step])) < 1e-3 * length(slice[step]),
    );
  if (!slices.every(isLikeFirst)) throw invalid(image, 'its frames differ in orientation or spacing');
  return slices;
}

function invalid({ input }: DicomImage, problem: string): GpuViewError {
  return new GpuViewError('file-invalid', `${input.name} is a SEG that cannot be read: ${problem}.`);
}
