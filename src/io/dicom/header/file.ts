import { Inflate } from 'fflate';
import { GpuViewError, shorten } from '../../../model/errors';
import type { Input } from '../../files/inputs';
import type { ByteReader, Inflater } from '../../files/reader';
import type { Loading } from '../../volumes/types';
import { MAX_OTHER_BYTES } from '../../volumes/voxels';
import { parseElements, valueOf, type Attributes, type Encoding, type Parsed } from './dataset';
import { describeImage } from './image';
import type { DicomImage, PixelPlace } from '../types';
import { hasPreamble, isExplicit, PREAMBLE_BYTES } from '../signature';
import { BIG_ENDIAN, EXPLICIT, IMPLICIT, syntaxOf, type TransferSyntax } from './syntaxes';

/** What a file's header came to. A directory comes to nothing. */
export interface DicomFile {
  image?: DicomImage;
  /** For a report, a plan or the like. */
  notRead?: GpuViewError;
  /** With as much as could be read, to tell whether the file belongs to a series. */
  damage?: { error: GpuViewError; seriesId?: string; sopClass?: string };
}

const PIXEL_TAGS = [0x7fe00008, 0x7fe00009, 0x7fe00010];
const DIRECTORY_CLASS = '1.2.840.10008.1.3.10';
const FIRST_READ = 2 ** 15;

/** A file's attributes, up to its pixels. */
export interface DicomHeader {
  attributes: Attributes;
  syntax: TransferSyntax;
  sopClass?: string;
  /** Missing if the header ends with no pixels. */
  place?: PixelPlace;
  /** Whether the file ends just where its last attribute does. */
  isWhole: boolean;
}

/** It gives nothing for a directory, or for a file that only began like DICOM. */
export async function readDicomHeader(file: ByteReader): Promise<DicomHeader | undefined> {
  const head = await file.peek(PREAMBLE_BYTES);
  await file.read(hasPreamble(head) ? PREAMBLE_BYTES : head[0] === 0x44 ? 4 : 0);
  const meta = await parseGrowing(
    file,
    { explicit: isExplicit(await file.peek(6)), littleEndian: true },
    (tag) => tag >>> 16 !== 2,
  );
  const metaClass = meta.attributes.text('MediaStorageSOPClassUID');
  if (metaClass === DIRECTORY_CLASS) return undefined;
  await file.read(meta.end);

  const start = file.position;
  const first = await file.peek(6);
  const syntax = syntaxOf(
    meta.attributes.text('TransferSyntaxUID') ??
      (!isExplicit(first) ? IMPLICIT : first[0] === 0 ? BIG_ENDIAN : EXPLICIT),
  );
  const reader = syntax.deflated ? file.inflate(createInflater) : file;
  // Some files say explicit and are implicit, or the other way round.
  const encoding = { ...syntax, explicit: isExplicit(await reader.peek(6)) };
  const { attributes, end, stoppedAt } = await parseGrowing(
    reader,
    encoding,
    (tag) => tag === 0 || PIXEL_TAGS.includes(tag),
  );
  const bytes = await reader.peek(end + 12);
  const value = stoppedAt ? valueOf(bytes, end, encoding) : undefined;

  const sopClass = attributes.text('SOPClassUID') ?? metaClass;
  if (!value && start === 0 && !sopClass) return undefined;
  const place = value && {
    start,
    ...value,
    isFloat: stoppedAt !== PIXEL_TAGS[2],
    room: reader.capacity - reader.position - value.offset,
  };
  const isWhole = end === bytes.length && meta.stoppedAt !== undefined;
  return { attributes, syntax, sopClass, place, isWhole };
}

/** Reads a file up to its pixels. */
export async function readDicomFile(file: ByteReader, input: Input, loading: Loading): Promise<DicomFile> {
  const header = await readDicomHeader(file);
  if (!header) return {};
  const { attributes, syntax, sopClass, place, isWhole } = header;
  const { progress, segmentations } = loading;
  const modality = shorten(attributes.text('Modality') ?? 'unknown', 16);
  if (modality === 'SEG' || modality === 'RTSTRUCT') {
    const isVolumeToo =
      modality === 'SEG' &&
      attributes.number('BitsAllocated') !== 1 &&
      !attributes.has('TotalPixelMatrixColumns');
    segmentations.push({ input, kind: modality, isVolumeToo });
    if (!isVolumeToo) return {};
  }
  const damaged = (error: GpuViewError): DicomFile => ({
    damage: { error, sopClass, seriesId: attributes.text('SeriesInstanceUID') },
  });
  if (!place && isWhole && !shouldHavePixels(attributes, sopClass)) {
    const problem = `${input.name} holds no DICOM image: its modality is ${modality}.`;
    return { notRead: new GpuViewError('file-unreadable', problem) };
  }
  if (!place) {
    const problem = `${input.name} is cut short or damaged: its DICOM header ends before its pixels begin. Copy or download it again.`;
    return damaged(new GpuViewError('file-truncated', problem));
  }
  await progress.breathe();
  try {
    return { image: await progress.run(describeImage(input, attributes, syntax, place, sopClass)) };
  } catch (thrown) {
    if (thrown instanceof GpuViewError) return damaged(thrown);
    throw thrown;
  }
}

/** The browser's own inflater refuses the padding byte that DICOM allows after the data. */
export function createInflater(): Inflater {
  const inflate = new Inflate();
  return new TransformStream({
    start(controller) {
      inflate.ondata = (chunk) => {
        if (chunk.length > 0) controller.enqueue(chunk);
      };
    },
    transform: (chunk) => inflate.push(chunk),
  });
}

/** Looks at ever more of the file, until reading stops at a tag or the file ends. */
async function parseGrowing(
  reader: ByteReader,
  encoding: Encoding,
  stopsAt: (tag: number) => boolean,
): Promise<Parsed> {
  for (let wanted = FIRST_READ; ; wanted *= 8) {
    const bytes = await reader.peek(Math.min(wanted, MAX_OTHER_BYTES));
    const parsed = parseElements(bytes, encoding, stopsAt);
    if (parsed.stoppedAt !== undefined || bytes.length < wanted) return parsed;
  }
}

/** CT, MR, PET and their enhanced forms, and whatever else describes pixels. */
function shouldHavePixels(attributes: Attributes, sopClass = ''): boolean {
  return (
    attributes.has('BitsAllocated') ||
    /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.([24](\.1)?|128|130)$/.test(sopClass)
  );
}
