import { roundUp, type Bytes } from '../../../model/bytes';
import { perDevice } from '../cache';
import { checkDevice } from '../device/checkDevice';
import { checked } from '../device/scopes';
import { checkByteLimit } from '../limits';
import { createBuffer, writePadded } from './buffers';
import type { Destroyable } from './tracking';

/** The largest uniform binding that every device allows. */
const INLINE_LIMIT = 65536;
const FIRST_CHUNK_SIZE = 4096;

/** Buffers that hold inline data. Their owner rewinds them once the commands that use them are submitted. */
export class Scratch {
  #chunks: GPUBuffer[] = [];
  #current = 0;
  #offset = 0;

  write(device: GPUDevice, data: Bytes): Required<GPUBufferBinding> {
    const size = roundUp(Math.max(1, data.byteLength), 4);
    while (this.#current < this.#chunks.length && this.#offset + size > this.#chunks[this.#current].size) {
      this.#current++;
      this.#offset = 0;
    }
    const buffer = (this.#chunks[this.#current] ??= createBuffer(device, {
      label: 'inline data',
      use: ['uniform', 'storage', 'vertex', 'index'],
      size: Math.max(size, Math.min(INLINE_LIMIT, FIRST_CHUNK_SIZE * 2 ** this.#current)),
    }));
    const offset = this.#offset;
    // No device asks for a coarser alignment of bindings.
    this.#offset = roundUp(offset + size, 256);
    writePadded(device, buffer, offset, data);
    return { buffer, offset, size };
  }

  rewind(): void {
    this.#current = this.#offset = 0;
  }

  destroy(): void {
    this.#chunks.splice(0).forEach((chunk) => chunk.destroy());
    this.rewind();
  }
}

/** What goes with an encoder until its commands are submitted. */
export interface Recording {
  scratch: Scratch;
  /** Called with whether the GPU took the commands. */
  callbacks: ((accepted: boolean) => void)[];
  /** The view's frame that it is of, if any. */
  frame?: object;
  /** It reads what is yet to be submitted, so no part of it can go ahead. */
  isInOrder?: boolean;
  /** A picture that it reads is about to be replaced. This resolves when it has been. */
  missing?: Promise<unknown>;
}

// A WeakMap with a new key for each view in each frame costs more than making the encoder does.
const RECORDING = Symbol('recording');
type Encoder = GPUCommandEncoder & { [RECORDING]?: Recording };

/** Those who are shown each encoder that this package makes, before anything is recorded in it. */
export const encoderWatchers = /* @__PURE__ */ perDevice(
  () => new Set<(encoder: GPUCommandEncoder) => void>(),
);

export function createEncoder(device: GPUDevice): GPUCommandEncoder {
  const encoder = device.createCommandEncoder();
  for (const watch of encoderWatchers(device)) watch(encoder);
  return encoder;
}

export function beginRecording(encoder: Encoder, scratch = new Scratch(), frame?: object): Recording {
  scratch.rewind();
  return (encoder[RECORDING] = { scratch, callbacks: [], frame });
}

/** Nothing tells when an app submits an encoder of its own, so what goes with it is left to the collector. */
export function recordingOf(encoder: Encoder): Recording {
  return encoder[RECORDING] ?? beginRecording(encoder);
}

export function afterSubmit(encoder: GPUCommandEncoder, callback: (accepted: boolean) => void): void {
  recordingOf(encoder).callbacks.push(callback);
}

/** Destroys the resource once the encoder's commands are submitted. */
export function temporary<T extends Destroyable>(encoder: GPUCommandEncoder, resource: T): T {
  afterSubmit(encoder, () => resource.destroy());
  return resource;
}

/**
 * Puts up to 64 kB where the encoder's commands can read it, as a uniform, read-only storage, vertices or
 * indices. Each call has its own copy, so every draw in a pass can have different data.
 */
export function inlineData(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  data: Bytes,
): Required<GPUBufferBinding> {
  checkDevice(device);
  checkByteLimit('Inline data', data.byteLength, INLINE_LIMIT);
  return recordingOf(encoder).scratch.write(device, data);
}

/** Data for the encoder's commands to read: inline if it is small, and otherwise as storage. */
export function uploadFor(device: GPUDevice, encoder: GPUCommandEncoder, data: Bytes): GPUBufferBinding {
  if (data.byteLength <= INLINE_LIMIT) return inlineData(device, encoder, data);
  return { buffer: temporary(encoder, createBuffer(device, { data })) };
}

/**
 * Records commands and submits them at once. Resolves, with what `record` returned, when the GPU has
 * accepted them, and rejects if one is invalid.
 */
export async function submit<T>(device: GPUDevice, record: (encoder: GPUCommandEncoder) => T): Promise<T> {
  checkDevice(device);
  const encoder = createEncoder(device);
  const recording = beginRecording(encoder);
  let accepted = false;
  try {
    const result = await checked(device, () => {
      const recorded = record(encoder);
      device.queue.submit([encoder.finish()]);
      return recorded;
    });
    accepted = true;
    return result;
  } finally {
    endRecording(recording, accepted);
  }
}

/** Like `submit`, for a caller that does not wait: an invalid command goes to the caller's error scope. */
export function submitNow(device: GPUDevice, record: (encoder: GPUCommandEncoder) => void): void {
  const encoder = createEncoder(device);
  const recording = beginRecording(encoder);
  let submitted = false;
  try {
    record(encoder);
    device.queue.submit([encoder.finish()]);
    submitted = true;
  } finally {
    endRecording(recording, submitted);
  }
}

/**
 * Submits commands at once, before all that is in `encoder`, as a part of the same work: their inline data and
 * temporaries last until `encoder` is submitted. An invalid command goes to the caller's error scope.
 */
export function submitAhead<T>(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  record: (part: GPUCommandEncoder) => T,
): T {
  const part: Encoder = createEncoder(device);
  part[RECORDING] = recordingOf(encoder);
  const recorded = record(part);
  device.queue.submit([part.finish()]);
  return recorded;
}

function endRecording({ scratch, callbacks }: Recording, accepted: boolean): void {
  scratch.destroy();
  for (const callback of callbacks) callback(accepted);
}
