import { roundUp, swapBytes } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import { allocate } from '../../files/readAll';
import { ByteReader, concatenate, cutShort } from '../../files/reader';
import { createInflater } from '../header/file';
import { frameBytes } from '../header/image';
import type { DicomImage } from '../types';

const [ITEM, END] = [0xe000fffe, 0xe0ddfffe];

/** The stored bytes of each frame in turn. Only one is held at a time. */
export async function* storedFrames(image: DicomImage, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const { input, syntax, place } = image;
  let reader = await ByteReader.open(input, signal);
  try {
    await reader.read(place.start);
    if (syntax.deflated) reader = reader.inflate(createInflater);
    await reader.read(place.offset);
    if (place.length === undefined && syntax.hasPlainFragments) yield* plainFragments(reader, image);
    else if (place.length === undefined) yield* encapsulatedFrames(reader, image);
    else yield* nativeFrames(reader, image);
    // An archive's checksum comes with the last byte.
    await reader.read(2 ** 16);
  } finally {
    reader.close();
  }
}

async function readExactly(reader: ByteReader, count: number): Promise<Uint8Array<ArrayBuffer>> {
  if (reader.position + count > reader.capacity) throw cutShort(reader.name);
  const bytes = allocate(count, reader.name);
  if ((await reader.read(count, (piece, offset) => bytes.set(piece, offset))) < count)
    throw cutShort(reader.name);
  return bytes;
}

/** In little-endian order, whatever the file's. */
async function* nativeFrames(reader: ByteReader, image: DicomImage): AsyncGenerator<Uint8Array> {
  const { syntax, place, bitsAllocated, frameCount } = image;
  const size = frameBytes(image);
  // Single bytes that are stored as words are swapped in pairs too, and a pair may straddle two frames.
  const unit = syntax.littleEndian ? 1 : bitsAllocated === 8 && place.isWords ? 2 : bitsAllocated / 8;
  let carried: Uint8Array[] = [];
  for (let index = 0; index < frameCount; index++) {
    const read = await readExactly(reader, roundUp(size - carried.length, unit));
    swapBytes(read, unit);
    const bytes = concatenate([...carried, read]);
    carried = bytes.length > size ? [bytes.slice(size)] : [];
    yield bytes.subarray(0, size);
  }
}

async function* plainFragments(reader: ByteReader, image: DicomImage): AsyncGenerator<Uint8Array> {
  const size = frameBytes(image);
  for await (const fragment of encapsulatedFrames(reader, image)) {
    if (fragment.length < size) throw cutShort(reader.name);
    if (fragment.length > size + 1)
      throw new GpuViewError(
        'file-invalid',
        `${reader.name} has a frame of ${fragment.length} bytes, and its header describes ${size}.`,
      );
    yield fragment.slice(0, size);
  }
}

async function* encapsulatedFrames(reader: ByteReader, image: DicomImage): AsyncGenerator<Uint8Array> {
  const count = image.frameCount;
  // Noise can come out larger than it went in, but not by this much.
  const mostBytes = 4 * frameBytes(image) + 2 ** 20 + 4 * count;
  const damaged = (problem: string): GpuViewError =>
    new GpuViewError('file-invalid', `${reader.name} has damaged pixel data: ${problem}.`);
  let held = 0;

  async function readItem(): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const header = new DataView((await readExactly(reader, 8)).buffer);
    const [tag, length] = [0, 4].map((at) => header.getUint32(at, true));
    if (tag === END) return undefined;
    if (tag !== ITEM || (held += length + 8) > 2 * mostBytes)
      throw damaged('a fragment has no valid tag or length');
    return readExactly(reader, length);
  }

  const table = (await readItem()) ?? new Uint8Array();
  const starts = new Set(new Uint32Array(table.buffer, 0, table.length >> 2));
  const base = reader.position;
  let fragments: Uint8Array[] = [];
  let given = 0;
  for (let offset = 0, fragment; (fragment = await readItem()); offset = reader.position - base) {
    const beginsFrame =
      starts.size === count
        ? starts.has(offset)
        : image.syntax.codec === 'rle' ||
          image.syntax.hasPlainFragments ||
          image.syntax.hasDeflatedFragments ||
          beginsPicture(fragment);
    if (beginsFrame && fragments.length > 0 && given < count - 1) {
      yield concatenate(fragments);
      [fragments, held] = [[], fragment.length];
      given++;
    }
    fragments.push(fragment);
  }
  if (fragments.length === 0 || given < count - 1)
    throw damaged(`it has fewer than the ${count} frames that its header counts`);
  yield concatenate(fragments);
}

/** The start of a JPEG or JPEG-LS stream, a JPEG 2000 codestream, or a JP2 file. */
function beginsPicture(fragment: Uint8Array): boolean {
  const start = String.fromCharCode(...fragment.subarray(0, 8));
  return start.startsWith('\xff\xd8\xff') || start.startsWith('\xff\x4f\xff\x51') || start.endsWith('jP  ');
}
