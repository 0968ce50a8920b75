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
  if (image.bitsAllocated === 1) {
    throw new GpuViewError(
      'file-unsupported',
      `${image.input.name} is a SEG with compressed 1-bit frames, which is not read. Export it uncompressed.`,
    );
  }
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
      unpack(bytes, skip, isSwapped, pixels);
      yield pixels;
      await reader.read(Math.floor((skip + stride) / 16) * 2);
      skip = (skip + stride) % 16;
    }
  } finally {
    reader.close();
  }
}

function unpack(bytes: Uint8Array, skip: number, isSwapped: boolean, pixels: Uint8Array): void {
  const swap = isSwapped ? 1 : 0;
  for (let pixel = 0, bit = skip; pixel < pixels.length; pixel++, bit++)
    pixels[pixel] = (bytes[(bit >>> 3) ^ swap] >> (bit & 7)) & 1;
}
