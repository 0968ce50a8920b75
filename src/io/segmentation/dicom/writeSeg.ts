import { roundUp } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import { dot, type Vec3 } from '../../../model/geometry/vector';
import { fillsSlabs, onAcquired } from '../../../model/segmentation/acquired';
import type { Mask } from '../../../model/segmentation/mask';
import type { SourceImage } from '../../../model/volume/identity';
import { slabsOf, type Slab } from '../../../model/volume/slabs';
import type { Work } from '../../../model/work';
import { allocate } from '../../files/readAll';
import type { Snapshot } from '../formats/snapshot';
import { encodeFile, newUid, type Dataset } from './encode';
import { coded, writeSegment } from './segments';
import { placingFor, type Dimension, type Placing } from './segPlaces';
import type { Source, SourceImages } from './sourceImages';

/** One segment at one time point, and the frames in which it has any voxel. Segments are numbered from 1. */
interface Part {
  number: number;
  timePoint: number;
  mask: Mask;
  /** The first voxel of each frame. */
  corners: Vec3[];
}

const SEGMENTATION_STORAGE = '1.2.840.10008.5.1.4.1.1.66.4';
const MOST_PIXEL_BYTES = 2 ** 32 - 2;
/** Of a side, and of the segments. */
const MOST = 65535;

/** A binary SEG. On uneven slices it has frames for the acquired ones, unless that would lose a voxel. */
export function* writeSeg(snapshot: Snapshot, source: SourceImages): Work<File> {
  const { grid, identity, segments, timePoints } = snapshot;
  if (segments.length === 0)
    throw new GpuViewError('invalid-argument', 'A DICOM SEG needs a segment, and there is none.');
  if (segments.length > MOST)
    throw new GpuViewError('limit-exceeded', `A DICOM SEG holds ${MOST} segments. Save it as nifti.`);
  const uneven = slabsOf(grid, identity);
  const slabs =
    uneven && segments.every(({ masks }) => masks.every((mask) => fillsSlabs(mask, uneven)))
      ? uneven
      : undefined;
  const placing = placingFor(grid, slabs, source);
  if (Math.abs(dot(grid.direction[0], grid.direction[1])) > 1e-3 || Math.max(...placing.size) > MOST)
    throw new GpuViewError(
      'file-unsupported',
      `DICOM's slices are rectangles of at most ${MOST} a side, and this grid's are not. Save it as nrrd.`,
    );
  const parts = yield* partsOf(snapshot, slabs, placing);
  const pixels = yield* packFrames(parts, placing);
  const frames = parts.flatMap((part) =>
    part.corners.map((corner) => describeFrame(part, corner, placing, source, timePoints)),
  );
  const ofTime: Dimension[] = timePoints > 1 ? [['TemporalPositionIndex', 'FrameContentSequence']] : [];
  const dataset: Dataset = {
    ...describeInstance(source),
    ...describePixels(placing, frames.length),
    ...describeDimensions([
      ['ReferencedSegmentNumber', 'SegmentIdentificationSequence'],
      ...ofTime,
      ...placing.dimensions,
    ]),
    SegmentSequence: segments.map(writeSegment),
    PerFrameFunctionalGroupsSequence: frames,
  };
  return new File(encodeFile(dataset, pixels), 'segmentation.dcm', { type: 'application/dicom' });
}

/** An empty segment gets one empty frame, since some readers refuse a segment with none. So does an empty time point. */
function* partsOf({ segments }: Snapshot, slabs: Slab[] | undefined, placing: Placing): Work<Part[]> {
  const parts: Part[] = [];
  for (const [index, { masks }] of segments.entries()) {
    for (const [timePoint, whole] of masks.entries()) {
      const mask = onAcquired(whole, slabs);
      const frameAt = framerFor(mask, placing);
      const corners = new Map<number, Vec3>();
      const [columns, rows] = placing.size;
      let last = -1;
      yield* mask.visitAll((x, y, z) => {
        const frame = frameAt(x, y, z);
        if (frame !== last) corners.set((last = frame), [x - (x % columns), y - (y % rows), z]);
      });
      const isNeeded =
        (timePoint === 0 && masks.every(isEmpty)) ||
        (index === 0 && segments.every((one) => isEmpty(one.masks[timePoint])));
      if (isNeeded) corners.set(0, [0, 0, 0]);
      const sorted = [...corners].sort(([one], [other]) => one - other).map(([, corner]) => corner);
      parts.push({ number: index + 1, timePoint, mask, corners: sorted });
    }
  }
  return parts;
}

const isEmpty = ({ bricks }: Mask): boolean => bricks.size === 0;

/** Returns the function that numbers the frame that a voxel is in. */
function framerFor(
  { dimensions }: Mask,
  { size: [columns, rows] }: Placing,
): (x: number, y: number, z: number) => number {
  const [across, down] = [Math.ceil(dimensions[0] / columns), Math.ceil(dimensions[1] / rows)];
  return (x, y, z) => (z * down + Math.floor(y / rows)) * across + Math.floor(x / columns);
}

/** A frame begins at the bit after the last one's end, whether or not that begins a byte. */
function* packFrames(parts: Part[], placing: Placing): Work<Uint8Array<ArrayBuffer>> {
  const [columns, rows] = placing.size;
  const count = parts.reduce((sum, { corners }) => sum + corners.length, 0);
  const size = roundUp(Math.ceil((count * rows * columns) / 8), 2);
  if (size > MOST_PIXEL_BYTES)
    throw new GpuViewError(
      'limit-exceeded',
      `The SEG needs ${size} bytes, above DICOM's ${MOST_PIXEL_BYTES}. Save it as nrrd.`,
    );
  const pixels = allocate(size, 'The SEG');
  let frames = 0;
  for (const { mask, corners } of parts) {
    const frameAt = framerFor(mask, placing);
    const firstBits = new Map(corners.map((corner) => [frameAt(...corner), frames++ * rows * columns]));
    yield* mask.visitAll((x, y, z) => {
      const bit = (firstBits.get(frameAt(x, y, z)) as number) + (y % rows) * columns + (x % columns);
      pixels[Math.floor(bit / 8)] |= 1 << (bit % 8);
    });
  }
  return pixels;
}

function describeInstance({ identity, series, sources }: SourceImages): Dataset {
  const images = new Map(
    sources.flatMap((some) => [...some.values()]).map(({ image }) => [image.instance, image]),
  );
  const now = new Date();
  const digits = (...parts: number[]): string => parts.map((part) => String(part).padStart(2, '0')).join('');
  return {
    ...identity,
    SOPClassUID: SEGMENTATION_STORAGE,
    SOPInstanceUID: newUid(),
    SeriesInstanceUID: newUid(),
    Modality: 'SEG',
    SeriesNumber: 300,
    SeriesDescription: 'Segmentation',
    InstanceNumber: 1,
    ImageType: ['DERIVED', 'PRIMARY'],
    ContentDate: digits(now.getFullYear(), now.getMonth() + 1, now.getDate()),
    ContentTime: digits(now.getHours(), now.getMinutes(), now.getSeconds()),
    ContentLabel: 'SEGMENTATION',
    ContentDescription: '',
    ContentCreatorName: '',
    Manufacturer: 'gpu-views',
    ManufacturerModelName: 'gpu-views',
    DeviceSerialNumber: '1',
    SoftwareVersions: '1',
    LossyImageCompression: identity.LossyImageCompression ?? '00',
    ReferencedSeriesSequence:
      images.size > 0
        ? [{ SeriesInstanceUID: series, ReferencedInstanceSequence: [...images.values()].map(referenceTo) }]
        : undefined,
  };
}

function describePixels({ size, top, shared }: Placing, frameCount: number): Dataset {
  return {
    ...top,
    SegmentationType: 'BINARY',
    NumberOfFrames: frameCount,
    Columns: size[0],
    Rows: size[1],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    BitsAllocated: 1,
    BitsStored: 1,
    HighBit: 0,
    PixelRepresentation: 0,
    SharedFunctionalGroupsSequence: [shared],
  };
}

function describeDimensions(dimensions: Dimension[]): Dataset {
  const organization = { DimensionOrganizationUID: newUid() };
  return {
    DimensionOrganizationSequence: [organization],
    DimensionIndexSequence: dimensions.map(([DimensionIndexPointer, FunctionalGroupPointer]) => ({
      ...organization,
      DimensionIndexPointer,
      FunctionalGroupPointer,
    })),
  };
}

function describeFrame(
  { number, timePoint }: Part,
  corner: Vec3,
  placing: Placing,
  { sources }: SourceImages,
  timePoints: number,
): Dataset {
  const source = sources[timePoint].get(corner[2]);
  const { groups, indices } = placing.describe(corner);
  const ofTime = timePoints > 1 ? [timePoint + 1] : [];
  return {
    ...groups,
    DerivationImageSequence: source ? [derivationFrom(source, corner, placing)] : [],
    FrameContentSequence: [
      { DimensionIndexValues: [number, ...ofTime, ...indices], TemporalPositionIndex: ofTime[0] },
    ],
    SegmentIdentificationSequence: [{ ReferencedSegmentNumber: number }],
  };
}

function derivationFrom({ image, frame }: Source, corner: Vec3, placing: Placing): Dataset {
  const under = frame && placing.frameUnder(corner, frame);
  const purpose = { scheme: 'DCM', value: '121322', meaning: 'Source image for image processing operation' };
  return {
    DerivationCodeSequence: coded({ scheme: 'DCM', value: '113076', meaning: 'Segmentation' }),
    SourceImageSequence: [
      {
        ...referenceTo(image),
        ReferencedFrameNumber: image.frame && (under ?? image.frame),
        SpatialLocationsPreserved: frame && (under ? 'YES' : 'NO'),
        PurposeOfReferenceCodeSequence: coded(purpose),
      },
    ],
  };
}

function referenceTo({ sopClass, instance }: SourceImage): Dataset {
  return { ReferencedSOPClassUID: sopClass, ReferencedSOPInstanceUID: instance };
}
