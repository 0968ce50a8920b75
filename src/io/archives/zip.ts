import { GpuViewError } from '../../model/errors';
import { createCrc, CRC_32 } from '../files/crc';
import { checkFileCount, toInput, type Input } from '../files/inputs';
import { ByteReader } from '../files/reader';
import { checkUnpackedSize, placeIn, type ArchiveEntry } from './entries';

const [END, END_64, LOCATOR_64, ENTRY] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
/** A field with this value has its true value in the ZIP64 extra field. */
const SEE_64 = 0xffffffff;
const MAX_DIRECTORY_BYTES = 2 ** 26;

const crc32 = /* @__PURE__ */ createCrc(CRC_32);

interface Entry {
  path: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** The files of an archive, each of which is inflated only as far as it is read. */
export async function listZip(zip: Blob, archive: Input, maxBytes: number): Promise<ArchiveEntry[]> {
  const { name } = archive;
  const entries = await readDirectory(zip, name).catch((cause: unknown) => {
    throw cause instanceof GpuViewError
      ? cause
      : new GpuViewError('file-invalid', `${name} has a damaged ZIP directory.`, { cause });
  });
  const total = (field: 'size' | 'packedSize'): number =>
    entries.reduce((sum, entry) => sum + entry[field], 0);
  checkUnpackedSize(name, total('size'), maxBytes);
  if (total('packedSize') > zip.size)
    throw new GpuViewError('file-invalid', `${name} is damaged: its files overlap.`);

  return entries
    .filter(({ path }) => !path.endsWith('/'))
    .map((entry) => {
      const place = placeIn(archive, entry.path);
      return { ...place, size: entry.size, open: () => openEntry(zip, entry, place.name) };
    });
}

async function viewOf(zip: Blob, start: number, length: number): Promise<DataView> {
  return new DataView(await zip.slice(start, start + length).arrayBuffer());
}

async function readDirectory(zip: Blob, name: string): Promise<Entry[]> {
  const tail = await viewOf(zip, Math.max(0, zip.size - 66_000), 66_000);
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END) end--;
  if (end < 0)
    throw new GpuViewError(
      'file-truncated',
      `${name} is cut short: it has no ZIP directory at its end. Copy or download it again.`,
    );
  let [size, start] = [12, 16].map((field) => tail.getUint32(end + field, true));
  if (end >= 20 && tail.getUint32(end - 20, true) === LOCATOR_64) {
    const wide = await viewOf(zip, Number(tail.getBigUint64(end - 12, true)), 56);
    if (wide.getUint32(0, true) === END_64)
      [size, start] = [40, 48].map((field) => Number(wide.getBigUint64(field, true)));
  }
  if (size > MAX_DIRECTORY_BYTES)
    throw new GpuViewError(
      'limit-exceeded',
      `${name} has a directory of ${size} bytes, above the limit of ${MAX_DIRECTORY_BYTES}.`,
    );

  const view = await viewOf(zip, start, size);
  const entries: Entry[] = [];
  for (let at = 0; at < size;) {
    if (view.getUint32(at, true) !== ENTRY) throw new RangeError('No entry begins here.');
    const [flags, method, pathLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const [checksum, ...narrow] = [16, 24, 20, 42].map((field) => view.getUint32(at + field, true));
    const path = new TextDecoder()
      .decode(new Uint8Array(view.buffer, at + 46, pathLength))
      .replaceAll('\\', '/');
    const [size, packedSize, offset] = widen(
      narrow,
      new DataView(view.buffer, at + 46 + pathLength, extraLength),
    );
    entries.push({ path, isEncrypted: (flags & 1) === 1, method, checksum, size, packedSize, offset });
    checkFileCount(entries);
    at += 46 + pathLength + extraLength + commentLength;
  }
  return entries;
}

function widen(values: number[], extra: DataView): number[] {
  if (!values.includes(SEE_64)) return values;
  let at = 0;
  while (extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  return values.map((value) => (value === SEE_64 ? Number(extra.getBigUint64((at += 8) - 4, true)) : value));
}

async function openEntry(zip: Blob, entry: Entry, name: string): ReturnType<Input['open']> {
  const { method, size, packedSize, offset } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    throw new GpuViewError(
      'file-unsupported',
      `${name} is ${entry.isEncrypted ? 'encrypted' : `packed by method ${method}`}. Unpack the archive first.`,
    );
  }
  const damaged = (): GpuViewError =>
    new GpuViewError(
      'file-invalid',
      `${name} is damaged: it does not unpack to what the archive lists. Copy or download it again.`,
    );
  const header = await viewOf(zip, offset, 30);
  if (header.byteLength < 30) throw damaged();
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = await ByteReader.openAsItIs({ ...toInput(zip.slice(start, start + packedSize)), name });
  const reader = method === DEFLATED ? packed.inflate(() => new DecompressionStream('deflate-raw')) : packed;

  let checksum = 0;
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = await reader.readSome(2 ** 18);
        checksum = crc32(chunk, checksum);
        // The last bytes are held back until the checksum is known, since a reader may stop at them.
        const isWrong =
          chunk.length === 0
            ? reader.position < size
            : reader.position > size || (reader.position === size && checksum !== entry.checksum);
        if (isWrong) {
          reader.close();
          throw damaged();
        }
        if (chunk.length > 0) controller.enqueue(chunk);
        else controller.close();
      },
      cancel: () => reader.close(),
    },
    { highWaterMark: 0 },
  );
  return { stream, size };
}
