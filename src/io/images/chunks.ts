// PNG, JPEG and WebP files are each a signature and a row of chunks.

export type FileBytes = Uint8Array<ArrayBuffer>;

export interface Chunk {
  /** Four letters. For a JPEG, the second byte of its marker in hexadecimal. */
  type: string;
  content: FileBytes;
  /** With its type and length, as it lies in the file. */
  bytes: FileBytes;
}

export const PNG_SIGNATURE = /* @__PURE__ */ Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
export const WEBP_HEADER_BYTES = 12;

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);

const typeAt = (file: FileBytes, at: number): string => String.fromCharCode(...file.subarray(at, at + 4));

/** A chunk is a length, a type, its content and a checksum. The last may be cut short. */
export function* chunksOfPng(file: FileBytes): Generator<Chunk> {
  const view = viewOf(file);
  for (let at = PNG_SIGNATURE.length; at + 8 <= file.length;) {
    const end = at + 8 + view.getUint32(at);
    yield {
      type: typeAt(file, at + 4),
      content: file.subarray(at + 8, end),
      bytes: file.subarray(at, end + 4),
    };
    at = end + 4;
  }
}

/** A chunk is a type, a length and its content, padded to an even length. */
export function* chunksOfWebp(file: FileBytes): Generator<Chunk> {
  const view = viewOf(file);
  for (let at = WEBP_HEADER_BYTES; at + 8 <= file.length;) {
    const end = at + 8 + view.getUint32(at + 4, true);
    const next = end + (end % 2);
    yield { type: typeAt(file, at), content: file.subarray(at + 8, end), bytes: file.subarray(at, next) };
    at = next;
  }
}

/** Makes the header tell the file's length, and whether it has a profile. */
export function finishWebp(file: FileBytes, hasProfile: boolean): void {
  const [FLAGS, HAS_PROFILE] = [20, 0x20];
  viewOf(file).setUint32(4, file.length - 8, true);
  if (typeAt(file, WEBP_HEADER_BYTES) === 'VP8X')
    file[FLAGS] = hasProfile ? file[FLAGS] | HAS_PROFILE : file[FLAGS] & ~HAS_PROFILE;
}

/** A segment is a marker, and a length that counts itself. All from the first scan on is one chunk, with no type. */
export function* chunksOfJpeg(file: FileBytes): Generator<Chunk> {
  const START_OF_SCAN = 0xda;
  const view = viewOf(file);
  let at = 2;
  while (at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== START_OF_SCAN) {
    const isPadding = file[at + 1] === 0xff;
    const end = isPadding ? at + 1 : at + 2 + view.getUint16(at + 2);
    yield {
      type: file[at + 1].toString(16),
      content: file.subarray(at + 4, end),
      bytes: file.subarray(at, end),
    };
    at = end;
  }
  yield { type: '', content: file.subarray(at), bytes: file.subarray(at) };
}
