import { isA } from './classes';

/** An array of numbers of one type. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** Anything that holds raw bytes. */
export type Bytes = ArrayBuffer | ArrayBufferView;

export function isBytes(value: unknown): value is Bytes {
  return isA(value, 'ArrayBuffer') || ArrayBuffer.isView(value);
}

/** The same memory, seen as bytes. */
export function asUint8(data: Bytes): Uint8Array<ArrayBuffer> {
  if (!ArrayBuffer.isView(data)) return new Uint8Array(data);
  return new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Reverses the bytes of each value of this width, in place. */
export function swapBytes(bytes: Uint8Array, width: number, from = 0, to = bytes.length): void {
  for (
    let start = from, end = Math.min(to, bytes.length);
    width > 1 && start + width <= end;
    start += width
  ) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

/** Turns pixels of four bytes from BGRA to RGBA. */
export function swapRedAndBlue(pixels: Uint32Array): void {
  for (let at = 0; at < pixels.length; at++) {
    const word = pixels[at];
    pixels[at] = (word & 0xff00ff00) | ((word & 0xff) << 16) | ((word >> 16) & 0xff);
  }
}
