// A canvas multiplies colour by alpha and has 8 bits, so it cannot write an exact PNG. This packs a band of rows at a
// time, so the page stays responsive.
import type { Size } from '../../model/geometry/size';
import { CRC_32, createCrc } from '../files/crc';
import { Progress } from '../pacing/progress';
import { PNG_SIGNATURE, viewOf, type FileBytes } from './chunks';

type Samples = Size & { data: Uint8ClampedArray | Uint16Array };

const BAND_BYTES = 2 ** 17;
const COLOR_TYPE_BY_CHANNELS: Record<number, number> = { 3: 2, 4: 6 };
/** Each byte is stored less the one above it. */
const FILTER_UP = 2;

const crc32 = /* @__PURE__ */ createCrc(CRC_32);

/** From red, green, blue and alpha. An opaque picture is written without alpha. */
export async function encodePng(image: Samples, signal?: AbortSignal): Promise<Blob> {
  const { width, height, data } = image;
  const channels = isOpaque(image) ? 3 : 4;
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  header.set([8 * data.BYTES_PER_ELEMENT, COLOR_TYPE_BY_CHANNELS[channels]], 8);

  const progress = new Progress({ signal });
  const rowsInBand = Math.ceil(BAND_BYTES / (width * channels * data.BYTES_PER_ELEMENT));
  let top = 0;
  const bands = new ReadableStream<BufferSource>({
    async pull(controller) {
      await progress.breathe();
      controller.enqueue(filterRows(image, channels, top, Math.min(rowsInBand, height - top)));
      top += rowsInBand;
      if (top >= height) controller.close();
    },
  });
  const chunks = [PNG_SIGNATURE, pngChunk('IHDR', header)];
  await bands.pipeThrough(new CompressionStream('deflate')).pipeTo(
    new WritableStream({
      write(packed) {
        chunks.push(pngChunk('IDAT', packed));
      },
    }),
  );
  return new Blob([...chunks, pngChunk('IEND', new Uint8Array(0))], { type: 'image/png' });
}

export function pngChunk(type: string, content: Uint8Array): FileBytes {
  const bytes = new Uint8Array(12 + content.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(content, 8);
  viewOf(bytes).setUint32(0, content.length);
  viewOf(bytes).setUint32(8 + content.length, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function isOpaque({ data }: Samples): boolean {
  const opaque = 2 ** (8 * data.BYTES_PER_ELEMENT) - 1;
  for (let at = 3; at < data.length; at += 4) if (data[at] !== opaque) return false;
  return true;
}

function filterRows({ width, data }: Samples, channels: number, top: number, rows: number): BufferSource {
  const isDeep = data.BYTES_PER_ELEMENT === 2;
  const stride = width * 4;
  const bytes = new Uint8Array(rows * (1 + width * channels * data.BYTES_PER_ELEMENT));
  let to = 0;
  for (let y = top; y < top + rows; y++) {
    bytes[to++] = FILTER_UP;
    for (let pixel = y * stride; pixel < (y + 1) * stride; pixel += 4) {
      for (let at = pixel; at < pixel + channels; at++) {
        const above = y > 0 ? data[at - stride] : 0;
        if (isDeep) bytes[to++] = (data[at] >> 8) - (above >> 8);
        bytes[to++] = data[at] - above;
      }
    }
  }
  return bytes;
}
