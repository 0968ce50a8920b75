import { startOfText } from '../../files/text';

export const HEADER = 84;
export const RECORD = 50;

/** Binary STL has no signature, so it is told by its size, or failing that by its name. */
export function isStl(head: Uint8Array, path: string, size: number | undefined): boolean {
  return (
    isText(head) ||
    /\.stl(\.gz)?$/i.test(path) ||
    binarySize(head) === (size ?? head.length) ||
    (size === undefined && looksBinary(head))
  );
}

/** Many binary files begin with "solid" too. */
export function isText(bytes: Uint8Array): boolean {
  const start = startOfText(bytes, 1024);
  return /^\s*solid/i.test(start) && !start.includes('\0');
}

export function binarySize(bytes: Uint8Array): number {
  return bytes.length < HEADER
    ? Infinity
    : HEADER + RECORD * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

/** Whether the first triangles each have a unit normal, or none. */
function looksBinary(head: Uint8Array): boolean {
  if (head.length < HEADER + 100 * RECORD || binarySize(head) < head.length) return false;
  const view = new DataView(head.buffer, head.byteOffset + HEADER);
  const lengthOf = (triangle: number): number =>
    Math.hypot(...[0, 4, 8].map((at) => view.getFloat32(triangle * RECORD + at, true)));
  return Array.from({ length: 100 }, (_, triangle) => lengthOf(triangle)).every(
    (length) => length === 0 || Math.abs(length - 1) < 0.01,
  );
}
