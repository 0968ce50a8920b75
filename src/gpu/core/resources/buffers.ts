import { asUint8, roundUp, type Bytes } from '../../../model/bytes';
import { checkChoice, checkInteger } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { checkByteLimit } from '../limits';
import { track } from './tracking';

/** What a buffer is for. Every buffer can also be written, copied and read back. */
export type BufferUse = 'uniform' | 'storage' | 'vertex' | 'index' | 'indirect';

/** What `createBuffer` makes. Give `data`, `size` or both. */
export interface BufferOptions {
  /** Default: `storage`. */
  use?: BufferUse | readonly BufferUse[];
  /** The first contents. Default: zeros. */
  data?: Bytes;
  /** In bytes, rounded up to a multiple of 4. Default: the size of `data`. */
  size?: number;
  /** Names the buffer in GPU errors. */
  label?: string;
}

const USES: readonly BufferUse[] = ['uniform', 'storage', 'vertex', 'index', 'indirect'];

/** A buffer that can be written, copied and read back. The caller destroys it. */
export function createBuffer(device: GPUDevice, options: BufferOptions): GPUBuffer {
  checkDevice(device);
  const { use = 'storage', data, label = '' } = options;
  if (data && data.byteLength === undefined)
    throw invalidArgument('data', 'a typed array or an ArrayBuffer', data);
  const size = checkInteger('size', options.size ?? data?.byteLength, data?.byteLength ?? 0);
  checkByteLimit(named('The buffer', label), size, device.limits.maxBufferSize);

  let usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  for (const one of [use].flat()) {
    usage |= GPUBufferUsage[checkChoice('use', one, USES).toUpperCase() as Uppercase<BufferUse>];
  }
  const buffer = track(device, device.createBuffer({ label, size: roundUp(size, 4), usage }));
  if (data) writePadded(device, buffer, 0, data);
  return buffer;
}

/** Writes `data` into the buffer, `offset` bytes in. WebGPU writes whole 4-byte words. */
export function writeBuffer(device: GPUDevice, buffer: GPUBuffer, data: Bytes, offset = 0): void {
  checkDevice(device);
  checkByteRange(buffer, offset, data.byteLength);
  const reachesEnd = roundUp(offset + data.byteLength, 4) === buffer.size;
  if (offset % 4 !== 0 || (data.byteLength % 4 !== 0 && !reachesEnd)) {
    throw new GpuViewError(
      'invalid-argument',
      `A buffer is written in 4-byte words, but this write is ${data.byteLength} bytes at offset ${offset}.`,
    );
  }
  writePadded(device, buffer, offset, data);
}

/** Writes `data`, with zeros up to the end of its last word. */
export function writePadded(device: GPUDevice, buffer: GPUBuffer, offset: number, data: Bytes): void {
  let bytes = asUint8(data);
  if (bytes.length % 4 !== 0) {
    bytes = new Uint8Array(roundUp(bytes.length, 4));
    bytes.set(asUint8(data));
  }
  device.queue.writeBuffer(buffer, offset, bytes);
}

export function checkByteRange(buffer: GPUBuffer, offset: number, length: number): void {
  if (checkInteger('offset', offset, 0) + length <= buffer.size) return;
  throw new GpuViewError(
    'out-of-bounds',
    `Bytes ${offset} to ${offset + length} are outside ${named('the buffer', buffer.label)}, which has ${buffer.size}.`,
  );
}

/** Where a draw or a dispatch reads this many words of counts. */
export function checkIndirect(
  indirect: GPUBuffer | { buffer: GPUBuffer; offset?: number },
  words: number,
): { buffer: GPUBuffer; offset: number } {
  const { buffer, offset = 0 } = indirect instanceof GPUBuffer ? { buffer: indirect } : (indirect ?? {});
  if (!(buffer?.usage & GPUBufferUsage.INDIRECT))
    throw invalidArgument('indirect', 'a buffer with the use "indirect"', buffer);
  if (offset % 4 !== 0) throw invalidArgument('indirect.offset', 'a multiple of 4', offset);
  checkByteRange(buffer, offset, 4 * words);
  return { buffer, offset };
}

export function named(noun: string, label: string): string {
  return label ? `${noun} "${label}"` : noun;
}
