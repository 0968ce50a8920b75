import { roundUp, type TypedArray } from '../../../model/bytes';
import { checkInteger } from '../../../model/checks';
import { GpuViewError, messageOf } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { waitFor } from '../device/waiting';
import { checkByteLimit } from '../limits';
import { checkByteRange } from './buffers';
import { submit } from './recording';
import { track } from './tracking';

/** The class of a typed array, such as `Float32Array`. */
export interface TypedArrayConstructor<T extends TypedArray> {
  /** Makes one over a buffer. */
  new (buffer: ArrayBuffer): T;
  /** The size of one number. */
  readonly BYTES_PER_ELEMENT: number;
}

/** The part of a buffer to read. Default: all of it. */
export interface ReadBufferOptions {
  /** Where to start, in bytes. Default: 0. */
  offset?: number;
  /** How many elements to read. Default: all that remain. */
  length?: number;
}

/** Reads a buffer back as the given kind of array: `await readBuffer(device, buffer, Float32Array)`. */
export async function readBuffer<T extends TypedArray>(
  device: GPUDevice,
  buffer: GPUBuffer,
  type: TypedArrayConstructor<T>,
  { offset = 0, length }: ReadBufferOptions = {},
): Promise<T> {
  checkDevice(device);
  checkByteRange(buffer, offset, 0);
  const count = checkInteger(
    'length',
    length ?? Math.floor((buffer.size - offset) / type.BYTES_PER_ELEMENT),
    0,
  );
  const size = count * type.BYTES_PER_ELEMENT;
  checkByteRange(buffer, offset, size);

  // Buffers are copied in whole words.
  const lead = offset % 4;
  const staging = createStaging(device, lead + size);
  const copied = submit(device, (encoder) =>
    encoder.copyBufferToBuffer(buffer, offset - lead, staging, 0, staging.size),
  );
  return readStaging(device, staging, copied, (mapped) => new type(mapped.slice(lead, lead + size)));
}

/** A buffer that the GPU copies into and the CPU reads. */
export function createStaging(device: GPUDevice, size: number): GPUBuffer {
  checkByteLimit('Reading back', size, device.limits.maxBufferSize);
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  return track(device, device.createBuffer({ label: 'read-back', size: roundUp(size, 4), usage }));
}

/** Waits for the copy into a staging buffer, gives its bytes to `copyOut`, and destroys the buffer. */
export async function readStaging<T>(
  device: GPUDevice,
  staging: GPUBuffer,
  copied: Promise<unknown>,
  copyOut: (mapped: ArrayBuffer) => T,
): Promise<T> {
  try {
    await copied;
    await mapForReading(device, staging);
    return copyOut(staging.getMappedRange());
  } finally {
    staging.destroy();
  }
}

export async function mapForReading(device: GPUDevice, staging: GPUBuffer): Promise<void> {
  try {
    await waitFor(device, staging.mapAsync(GPUMapMode.READ));
  } catch (cause) {
    throw new GpuViewError('device-lost', `The GPU device was lost while reading back. ${messageOf(cause)}`, {
      cause,
    });
  }
}
