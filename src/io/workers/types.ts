/** What goes to a worker or comes back. Its bytes are moved, not copied. */
export interface Packet {
  bytes: Uint8Array;
}

export type Decode<Job extends Packet, Decoded extends Packet> = (job: Job) => Promise<Decoded>;

/** A codec twice: as the text of a worker, and as a module. Only the one that is needed is ever fetched. */
export interface Codec<Job extends Packet, Decoded extends Packet> {
  workerSource(): Promise<{ default: string }>;
  module(): Promise<{ decode: Decode<Job, Decoded> }>;
}
