import { GpuViewError } from '../../../model/errors';
import { Mask } from '../../../model/segmentation/mask';
import { MAX_SEGMENTS, tooManySegments } from '../../../model/segmentation/segmentation';
import type { StoredSegment, StoredSegmentation } from '../../../model/segmentation/segmentation';
import { length, scale, subtract } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import { FrameAttributes } from '../../dicom/frames/groups';
import type { Attributes } from '../../dicom/header/dataset';
import type { DicomHeader } from '../../dicom/header/file';
import { describeImage } from '../../dicom/header/image';
import type { DicomImage } from '../../dicom/types';
import type { Input } from '../../files/inputs';
import { cutShort } from '../../files/reader';
import type { Loading } from '../../volumes/types';
import { checkVoxelCount } from '../../volumes/voxels';
import { fromCieLab } from '../color';
import { addPixels, nearestOn, type Slice } from '../placement';
import { gridOfFrames } from './segGrid';
import { pixelsOfSeg } from './segPixels';
import { tag } from './tags';

/** Reads a binary, fractional or label map SEG. A fractional one counts from half of its greatest value. */
export async function readSeg(
  input: Input,
  { attributes, syntax, place, sopClass }: DicomHeader,
  loading: Loading,
  images?: Grid,
): Promise<StoredSegmentation> {
  const { progress } = loading;
  if (!place) throw cutShort(input.name);
  const image = await progress.run(describeImage(input, attributes, syntax, place, sopClass));
  checkVoxelCount(input.name, [image.columns, image.rows], loading);
  const [shared] = attributes.items('SharedFunctionalGroupsSequence');
  const perFrame = attributes.items('PerFrameFunctionalGroupsSequence');
  const frameAt = (index: number): FrameAttributes =>
    new FrameAttributes(attributes, perFrame[index], shared);

  const slices = slicesOf(image);
  const stated = (['SpacingBetweenSlices', 'SliceThickness'] as const).map((keyword) =>
    Math.abs(frameAt(0).number('PixelMeasuresSequence', keyword) ?? 0),
  );
  const { grid, warnings } = gridOfFrames(input.name, slices, stated, images);
  const segments = describeSegments(attributes, grid);
  function maskOf(number: number): Mask {
    if (!segments.has(number))
      segments.set(number, { id: number, label: `Segment ${number}`, mask: new Mask(grid.dimensions) });
    if (segments.size > MAX_SEGMENTS) throw tooManySegments();
    return (segments.get(number) as StoredSegment).mask;
  }

  const type = attributes.text(tag('SegmentationType'));
  const least = type === 'FRACTIONAL' ? (attributes.number(tag('MaximumFractionalValue')) || 255) / 2 : 1;
  let index = 0;
  for await (const pixels of pixelsOfSeg(image, loading)) {
    const slice = nearestOn(grid, slices[index]);
    if (type === 'LABELMAP') {
      addPixels(slice, pixels, (value) => (value > 0 ? maskOf(value) : undefined));
    } else {
      const number = frameAt(index).number(
        tag('SegmentIdentificationSequence'),
        tag('ReferencedSegmentNumber'),
      );
      if (!number) throw invalid(image, `frame ${index + 1} names no segment`);
      const mask = maskOf(number);
      addPixels(slice, pixels, (value) => (value >= least ? mask : undefined));
    }
    await progress.step('segments', ++index, slices.length);
  }
  if (type === 'FRACTIONAL') {
    const message = `${input.name} holds fractions. A voxel counts as inside from one half.`;
    warnings.push({ code: 'fractions-rounded', message });
  }
  return { grid, frameOfReference: image.frameOfReference, segments: [...segments.values()], warnings };
}

function slicesOf(image: DicomImage): Slice[] {
  const { columns, rows } = image;
  const slices = image.frames.map(({ plane, spacing }) => {
    if (!plane || !spacing) throw invalid(image, 'its frames have no place in the patient');
    const across = scale(plane.across, spacing[0]);
    return { position: plane.position, across, down: scale(plane.down, spacing[1]), columns, rows };
  });
  const isLikeFirst = (slice: Slice): boolean =>
    (['across', 'down'] as const).every(
      (step) => length(subtract(slice[step], slices[0][step])) < 1e-3 * length(slice[step]),
    );
  if (!slices.every(isLikeFirst)) throw invalid(image, 'its frames differ in orientation or spacing');
  return slices;
}

/** By number. A label map may describe its background as segment 0. */
function describeSegments(attributes: Attributes, { dimensions }: Grid): Map<number, StoredSegment> {
  const segments = new Map<number, StoredSegment>();
  for (const item of attributes.items(tag('SegmentSequence'))) {
    const id = item.number(tag('SegmentNumber'));
    if (!id) continue;
    const label = item.text(tag('SegmentLabel'), attributes.text('SpecificCharacterSet')) ?? `Segment ${id}`;
    const lab = item.numbers(tag('RecommendedDisplayCIELabValue'));
    segments.set(id, {
      id,
      label,
      color: lab.length === 3 ? fromCieLab(lab) : undefined,
      mask: new Mask(dimensions),
    });
  }
  return segments;
}

function invalid({ input }: DicomImage, problem: string): GpuViewError {
  return new GpuViewError('file-invalid', `${input.name} is a SEG that cannot be read: ${problem}.`);
}
