import { GpuViewError, shorten } from '../../../model/errors';
import type { Work } from '../../../model/work';
import type { Input } from '../../files/inputs';
import { cutShort } from '../../files/reader';
import { framesOf } from '../frames/frames';
import { petHeaderOf } from '../pet/header';
import type { DicomImage, PixelFormat, PixelPlace } from '../types';
import type { Attributes } from './dataset';
import { firstOverlayBit, overlayWarnings } from './overlays';
import { paletteOf } from './palette';
import type { TransferSyntax } from './syntaxes';

/** The id of the images that name no series. */
export const NO_SERIES = 'unknown';
const MAX_FRAMES = 200_000;
const SAMPLES: Record<string, number | undefined> = {
  MONOCHROME1: 1,
  MONOCHROME2: 1,
  'PALETTE COLOR': 1,
  RGB: 3,
  YBR_FULL: 3,
  YBR_FULL_422: 3,
  YBR_RCT: 3,
  YBR_ICT: 3,
};

export function* describeImage(
  input: Input,
  attributes: Attributes,
  syntax: TransferSyntax,
  place: PixelPlace,
  sopClass?: string,
): Work<DicomImage> {
  const format = formatOf(attributes);
  const count = attributes.number('NumberOfFrames') || 1;
  if (!format.rows || !format.columns || !Number.isInteger(count) || count < 1) {
    throw new GpuViewError(
      'file-invalid',
      `${input.name} has a damaged header: it has ${count} frames of ${format.columns} × ${format.rows}.`,
    );
  }
  if (count > MAX_FRAMES)
    throw new GpuViewError(
      'limit-exceeded',
      `${input.name} has ${count} frames, above the limit of ${MAX_FRAMES}.`,
    );
  const kinds =
    attributes
      .text('ImageType')
      ?.split('\\')
      .map((kind) => kind.trim()) ?? [];
  const image: DicomImage = {
    ...format,
    input,
    syntax,
    place,
    sopClass,
    frameCount: count,
    frames: [],
    warnings: overlayWarnings(attributes),
    seriesId: attributes.text('SeriesInstanceUID') ?? NO_SERIES,
    studyId: attributes.text('StudyInstanceUID'),
    instanceId: attributes.text('SOPInstanceUID'),
    frameOfReference: attributes.text('FrameOfReferenceUID'),
    description: attributes.text('SeriesDescription', attributes.text('SpecificCharacterSet')),
    modality: attributes.text('Modality'),
    seriesNumber: attributes.number('SeriesNumber'),
    isLocalizer: kinds.includes('LOCALIZER'),
    inverted: format.photometric === 'MONOCHROME1' || attributes.text('PresentationLUTShape') === 'INVERSE',
    pet: attributes.text('Modality') === 'PT' ? petHeaderOf(attributes) : undefined,
    padding: attributes.stored('PixelPaddingValue', format.signed),
  };
  image.frames = yield* framesOf(image, attributes);
  image.problem = findProblem(image);
  return image;
}

/** The bytes of one frame that is not compressed. */
export function frameBytes({ rows, columns, samples, bitsAllocated, photometric }: PixelFormat): number {
  return (rows * columns * (photometric === 'YBR_FULL_422' ? 2 : samples) * bitsAllocated) / 8;
}

function formatOf(attributes: Attributes): PixelFormat {
  const bitsAllocated = attributes.number('BitsAllocated') ?? 0;
  // Some writers count an overlay's bit among the stored ones.
  const ownBits = firstOverlayBit(attributes, bitsAllocated);
  const bitsStored = Math.min(ownBits, attributes.number('BitsStored') || bitsAllocated);
  const highBit = attributes.number('HighBit') ?? -1;
  const samples = attributes.number('SamplesPerPixel') ?? 1;
  const photometric = attributes.text('PhotometricInterpretation') ?? (samples === 3 ? 'RGB' : 'MONOCHROME2');
  return {
    rows: attributes.number('Rows') ?? 0,
    columns: attributes.number('Columns') ?? 0,
    samples,
    photometric,
    bitsAllocated,
    bitsStored,
    planar: attributes.number('PlanarConfiguration') === 1,
    highBit: highBit >= bitsStored && highBit < ownBits ? highBit : bitsStored - 1,
    signed: attributes.number('PixelRepresentation') === 1,
    palette: photometric === 'PALETTE COLOR' ? paletteOf(attributes) : undefined,
  };
}

function findProblem(image: DicomImage): GpuViewError | undefined {
  const { input, syntax, place, photometric, samples, bitsAllocated, frameCount } = image;
  const unsupported = (what: string, fix = ''): GpuViewError =>
    new GpuViewError('file-unsupported', `${input.name} ${what}, which is not read.${fix}`);
  if (syntax.unsupported)
    return unsupported(
      `has the transfer syntax ${shorten(syntax.uid, 64)} (${syntax.unsupported})`,
      ' Export it uncompressed.',
    );
  if (!(place.isFloat ? [32, 64] : [8, 16, 32]).includes(bitsAllocated))
    return unsupported(`has a bit depth of ${bitsAllocated}`);
  const isOdd =
    SAMPLES[photometric] !== samples ||
    (photometric === 'PALETTE COLOR' && !image.palette) ||
    (/_[RI]CT/.test(photometric) && syntax.codec !== 'jpeg2000');
  if (isOdd) return unsupported(`has ${samples} samples a pixel as ${shorten(photometric, 20)}`);
  if (place.length === undefined)
    return syntax.codec || syntax.hasPlainFragments
      ? undefined
      : new GpuViewError(
          'file-invalid',
          `${input.name} has compressed pixels, but its transfer syntax names no codec.`,
        );
  return frameBytes(image) * frameCount > Math.min(place.length, place.room)
    ? cutShort(input.name)
    : undefined;
}
