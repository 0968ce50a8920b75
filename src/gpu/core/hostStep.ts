import type { Bytes } from '../../model/bytes';

/** The key of the method by which the encoder of a device without compute records a `HostStep`. */
export const RUN_ON_HOST = Symbol('run on host');

/** JavaScript between an encoder's commands. It runs after those before it, and those after it wait. */
export type HostStep =
  | { kind: 'read'; buffer: GPUBuffer; size: number; take(bytes: ArrayBuffer): void }
  | { kind: 'write'; buffer: GPUBuffer; offset: number; make(): Bytes };

export function runOnHost(encoder: GPUCommandEncoder, step: HostStep): void {
  (encoder as GPUCommandEncoder & { [RUN_ON_HOST](step: HostStep): void })[RUN_ON_HOST](step);
}
