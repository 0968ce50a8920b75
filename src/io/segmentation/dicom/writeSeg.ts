import { roundUp } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import { cross, dot } from '../../../model/geometry/vector';
import { voxelAxes, voxelToWorld, type Grid } from '../../../model/volume/grid';
import type { Work } from '../../../model/work';
import type { DicomImage, Frame } from '../../dicom/types';
import { allocate } from '../../files/readAll';
import { toCieLab, toRgb } from '../color';
import type { SavedSegment, Snapshot } from '../formats/layers';
import { encodeFile, newUid, type Dataset } from './encode';
import type { SourceImages } from './sourceImages';

/** One slice of one segment. Segments are numbered from 1, in their order. */
interface SegFrame {
  number: number;
  slice: number;
}

const SEGMENTATION_STORAGE = '1.2.840.10008.5.1.4.1.1.66.4';
const MOST_PIXEL_BYTES = 2 ** 32 - 2;
const MOST_SIDE = 65535;
const MOST_LABEL_BYTES = 64;

/** A binary SEG, with a frame for each slice in which a segment has any voxel. */
export function* writeSeg(snapshot: Snapshot, source: SourceImages): Work<File> {
  const { grid, segments } = snapshot;
  const [columns, rows] = grid.dimensions;
  if (segments.length === 0)
    throw new GpuViewError('invalid-argument', 'A DICOM SEG needs a segment, and there is none.');
  if (Math.abs(dot(grid.direction[0], grid.direction[1])) > 1e-3 || Math.max(columns, rows) > MOST_SIDE)
    throw new GpuViewError(
      'file-unsupported',
      `DICOM's slices are rectangles of at most ${MOST_SIDE} a side, and this grid's are not. Save it as nrrd.`,
    );
  const frames = yield* framesOf(segments);
  const pixels = yield* packFrames(snapshot, frames);
  const dataset: Dataset = {
    ...describeInstance(source),
    ...describePixels(grid, frames.length),
    ...describeDimensions(),
    SegmentSequence: segments.map(describeSegment),
    PerFrameFunctionalGroupsSequence: frames.map((frame) => describeFrame(grid, frame, source)),
  };
  return new File(encodeFile(dataset, pixels), 'segmentation.dcm', { type: 'application/dicom' });
}

/** An empty segment gets one empty frame, since some readers refuse a segment with none. */
function* framesOf(segments: SavedSegment[]): Work<SegFrame[]> {
  const frames: SegFrame[] = [];
  for (const [index, { mask }] of segments.entries()) {
    const isUsed = new Uint8Array(mask.dimensions[2]);
    yield* mask.visitAll((_x, _y, z) => (isUsed[z] = 1));
    if (mask.bricks.size === 0) isUsed[0] = 1;
    for (const [slice, used] of isUsed.entries()) if (used) frames.push({ number: index + 1, slice });
  }
  return frames;
}

/** A frame begins at the bit after the last one's end, whether or not that begins a byte. */
function* packFrames({ grid, segments }: Snapshot, frames: SegFrame[]): Work<Uint8Array<ArrayBuffer>> {
  const [columns, rows] = grid.dimensions;
  const size = roundUp(Math.ceil((frames.length * rows * columns) / 8), 2);
  if (size > MOST_PIXEL_BYTES)
    throw new GpuViewError(
      'limit-exceeded',
      `The SEG needs ${size} bytes, above DICOM's ${MOST_PIXEL_BYTES}. Save it as nrrd.`,
    );
  const pixels = allocate(size, 'The SEG');
  const firstBits = segments.map((): number[] => []);
  for (const [index, { number, slice }] of frames.entries())
    firstBits[number - 1][slice] = index * rows * columns;
  for (const [index, { mask }] of segments.entries()) {
    yield* mask.visitAll((x, y, z) => {
      const bit = firstBits[index][z] + y * columns + x;
      pixels[Math.floor(bit / 8)] |= 1 << (bit % 8);
    });
  }
  return pixels;
}

function describeInstance({ identity, series }: SourceImages): Dataset {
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
    ReferencedSeriesSequence: [
      { SeriesInstanceUID: series[0].seriesId, ReferencedInstanceSequence: series.map(referenceTo) },
    ],
  };
}

function describePixels(grid: Grid, frameCount: number): Dataset {
  const [across, down] = grid.direction;
  const gap = Math.abs(dot(voxelAxes(grid)[2], cross(across, down)));
  return {
    SegmentationType: 'BINARY',
    NumberOfFrames: frameCount,
    Columns: grid.dimensions[0],
    Rows: grid.dimensions[1],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    BitsAllocated: 1,
    BitsStored: 1,
    HighBit: 0,
    PixelRepresentation: 0,
    SharedFunctionalGroupsSequence: [
      {
        PlaneOrientationSequence: [{ ImageOrientationPatient: [...across, ...down] }],
        PixelMeasuresSequence: [
          {
            PixelSpacing: [grid.spacing[1], grid.spacing[0]],
            SliceThickness: gap,
            SpacingBetweenSlices: gap,
          },
        ],
      },
    ],
  };
}

function describeDimensions(): Dataset {
  const organization = { DimensionOrganizationUID: newUid() };
  return {
    DimensionOrganizationSequence: [organization],
    DimensionIndexSequence: [
      {
        ...organization,
        DimensionIndexPointer: 'ReferencedSegmentNumber',
        FunctionalGroupPointer: 'SegmentIdentificationSequence',
      },
      {
        ...organization,
        DimensionIndexPointer: 'ImagePositionPatient',
        FunctionalGroupPointer: 'PlanePositionSequence',
      },
    ],
  };
}

function describeSegment({ label, color }: SavedSegment, index: number): Dataset {
  const tissue = coded('SCT', '85756007', 'Tissue');
  return {
    SegmentNumber: index + 1,
    SegmentLabel: toLongString(label) || `Segment ${index + 1}`,
    SegmentAlgorithmType: 'MANUAL',
    RecommendedDisplayCIELabValue: toCieLab(toRgb(color)),
    SegmentedPropertyCategoryCodeSequence: tissue,
    SegmentedPropertyTypeCodeSequence: tissue,
  };
}

function describeFrame(grid: Grid, { number, slice }: SegFrame, { framesBySlice }: SourceImages): Dataset {
  const source = framesBySlice.get(slice);
  return {
    DerivationImageSequence: source ? [derivationFrom(source)] : [],
    FrameContentSequence: [{ DimensionIndexValues: [number, slice + 1] }],
    PlanePositionSequence: [{ ImagePositionPatient: voxelToWorld(grid, [0, 0, slice]) }],
    SegmentIdentificationSequence: [{ ReferencedSegmentNumber: number }],
  };
}

function derivationFrom({ image, pieces }: Frame): Dataset {
  return {
    DerivationCodeSequence: coded('DCM', '113076', 'Segmentation'),
    SourceImageSequence: [
      {
        ...referenceTo(image),
        ReferencedFrameNumber: image.frameCount > 1 ? pieces[0].index + 1 : undefined,
        PurposeOfReferenceCodeSequence: coded('DCM', '121322', 'Source image for image processing operation'),
      },
    ],
  };
}

function referenceTo({ sopClass, instanceId }: DicomImage): Dataset {
  return { ReferencedSOPClassUID: sopClass, ReferencedSOPInstanceUID: instanceId };
}

function coded(scheme: string, value: string, meaning: string): Dataset[] {
  return [{ CodingSchemeDesignator: scheme, CodeValue: value, CodeMeaning: meaning }];
}

/** DICOM's short text has no backslash and no control character. */
function toLongString(text: string): string {
  const plain = text
    .replaceAll('\\', '/')
    .replace(/\p{Cc}/gu, ' ')
    .trim();
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(MOST_LABEL_BYTES));
  return plain.slice(0, read);
}
