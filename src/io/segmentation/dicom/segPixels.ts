import { inflateSync } from 'fflate';
import type { TypedArray } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import { createInflater } from '../../dicom/header/file';
import { decodersFor } from '../../dicom/pixels/decoders';
import { storedFrames } from '../../dicom/pixels/pixelData';
import { toSamples } from '../../dicom/pixels/samples';
import type { DicomImage } from '../../dicom/types';
import { ByteReader, cutShort } from '../../files/reader';
import type { Loading } from '../../volumes/types';

/** The values of each frame in turn. Only one is held at a time. */
export async function* pixelsOfSeg(image: DicomImage, loading: Loading): AsyncGenerator<TypedArray> {
  const { signal } = loading.progress;
  const isCompressed = image.place.length === undefined;
  if (image.bitsAllocated === 1 && !isCompressed) return yield* packedFrames(image, signal);
  if (image.bitsAllocated === 1 || image.syntax.hasDeflatedFragments)
    return yield* compressedFrames(image, loading);
  if (image.problem) throw image.problem;
  // A label map's palette gives its colours, and its stored values are the segments.
  const plain = { ...image, palette: undefined };
  for await (const stored of storedFrames(image, signal)) {
    const decoded =
      isCompressed && image.syntax.codec
        ? await decodersFor(loading.life).decode(stored, image)
        : { bytes: stored, bits: image.bitsAllocated, planar: false };
    yield toSamples(decoded, plain);
  }
}

/** JPEG 2000 and JPEG-LS give a byte for each pixel. RLE and deflate compress the packed bits. */
async function* compressedFrames(image: DicomImage, loading: Loading): AsyncGenerator<TypedArray> {
  const { input, syntax, rows, columns, bitsAllocated } = image;
  if (!syntax.codec && !syntax.hasDeflatedFragments) throw image.problem ?? cutShort(input.name);
  const area = rows * columns;
  const size = Math.ceil((area * bitsAllocated) / 8);
  const asBytes = { ...image, rows: 1, columns: size, bitsAllocated: 8 };
  const decoders = decodersFor(loading.life);
  for await (const stored of storedFrames(image, loading.progress.signal)) {
    if (syntax.codec && syntax.codec !== 'rle') {
      yield (await decoders.decode(stored, image)).bytes;
      continue;
    }
    const bytes = syntax.codec
      ? (await decoders.decode(stored, asBytes)).bytes
      : inflateFrame(input.name, stored, size);
    if (bitsAllocated === 1) yield unpack(bytes, 0, false, new Uint8Array(area));
    else yield toSamples({ bytes, bits: bitsAllocated, planar: false }, { ...image, palette: undefined });
  }
}

function inflateFrame(name: string, stored: Uint8Array, size: number): Uint8Array {
  try {
    const bytes = inflateSync(stored, { out: new Uint8Array(size) });
    if (bytes.length === size) return bytes;
  } catch {
    // The message below says more than the library's.
  }
  throw new GpuViewError('file-invalid', `${name} has a deflated frame that is damaged.`);
}

async function* packedFrames(image: DicomImage, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const { input, syntax, place, rows, columns, frameCount } = image;
  const area = rows * columns;
  const length = place.length ?? 0;
  if (Math.ceil((area * frameCount) / 8) > Math.min(length, place.room)) throw cutShort(input.name);
  // Against the standard, some writers begin each frame on a byte. The length tells.
  const paddedLength = Math.ceil(area / 8) * frameCount;
  const isPadded = length >= paddedLength && paddedLength > Math.ceil((area * frameCount) / 16) * 2;
  const stride = isPadded ? Math.ceil(area / 8) * 8 : area;
  const isSwapped = !syntax.littleEndian && place.isWords;

  let reader = await ByteReader.open(input, signal);
  try {
    await reader.read(place.start);
    if (syntax.deflated) reader = reader.inflate(createInflater);
    await reader.read(place.offset);
    const pixels = new Uint8Array(area);
    // Whole 16-bit words are passed over, so the frame begins this many bits into what is left.
    for (let frame = 0, skip = 0; frame < frameCount; frame++) {
      const bytes = await reader.peek(Math.ceil((skip + area) / 16) * 2);
      if (bytes.length * 8 < skip + area) throw cutShort(input.name);
      yield unpack(bytes, skip, isSwapped, pixels);
      await reader.read(Math.floor((skip + stride) / 16) * 2);
      skip = (skip + stride) % 16;
    }
  } finally {
    reader.close();
  }
}

function unpack(bytes: Uint8Array, skip: number, isSwapped: boolean, pixels: Uint8Array): Uint8Array {
  const swap = isSwapped ? 1 : 0;
  pixels.fill(0);
  // Most of a frame is empty, so only the bits that are set are visited.
  for (let byte = skip >> 3; byte * 8 < skip + pixels.length; byte++) {
    for (let bits = bytes[byte ^ swap], pixel = byte * 8 - skip; bits > 0; bits >>= 1, pixel++)
      if (bits & 1 && pixel >= 0 && pixel < pixels.length) pixels[pixel] = 1;
  }
  return pixels;
}
