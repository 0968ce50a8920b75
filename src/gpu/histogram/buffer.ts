import { GpuViewError } from '../../model/errors';
import { CHANNELS, type Histogram } from '../../model/image/histogram';
import { createBuffer } from '../core/resources/buffers';
import type { ResourcePool } from '../core/resources/pool';
import { createStaging, mapForReading } from '../core/resources/readback';
import { submit } from '../core/resources/recording';

/** The size of `Summary` in layout.wgsl. */
const SUMMARY_BYTES = 48;

/** Counts on the GPU, on loan from a generator. */
export interface HistogramBuffer {
  /** It is the generator's, so do not destroy it. */
  readonly buffer: GPUBuffer;
  /** Where the counts start in `buffer`, in bytes: `bins` of `u32` each for red, green, blue and luminance. */
  readonly offset: number;
  /** For each channel. */
  readonly bins: number;
  /** Reads the counts back. Call it after the commands that count have been submitted. */
  read(): Promise<Histogram>;
  /** Gives the buffer back to the generator, as soon as any read has ended. */
  release(): void;
}

/** What a generator's pool holds. The staging half is made when it is first read. */
export class Slot {
  readonly counts: GPUBuffer;
  readonly #device: GPUDevice;
  #staging: GPUBuffer | undefined;
  #destroyed = false;

  constructor(
    device: GPUDevice,
    readonly bins: number,
  ) {
    this.#device = device;
    this.counts = createBuffer(device, { label: 'histogram', size: SUMMARY_BYTES + bins * 16 });
  }

  copyToStaging(encoder: GPUCommandEncoder): void {
    this.#staging ??= createStaging(this.#device, this.bins * 16);
    encoder.copyBufferToBuffer(this.counts, SUMMARY_BYTES, this.#staging, 0, this.#staging.size);
  }

  async read(alreadyCopied: boolean): Promise<Histogram> {
    if (!alreadyCopied && !this.#destroyed)
      await submit(this.#device, (encoder) => this.copyToStaging(encoder));
    if (this.#destroyed)
      throw new GpuViewError('destroyed', "This histogram's generator has been destroyed.");
    const staging = this.#staging as GPUBuffer;
    await mapForReading(this.#device, staging);
    const all = new Uint32Array(staging.getMappedRange());
    const channels = CHANNELS.map((name, index) => [
      name,
      all.slice(index * this.bins, (index + 1) * this.bins),
    ]);
    staging.unmap();
    return Object.fromEntries(channels) as Histogram;
  }

  destroy(): void {
    this.#destroyed = true;
    this.counts.destroy();
    this.#staging?.destroy();
  }
}

export function lend(pool: ResourcePool<Slot>, slot: Slot, alreadyCopied: boolean): HistogramBuffer {
  let reading: Promise<Histogram> | undefined;
  let busy = false;
  let released = false;
  const settle = (): void => {
    busy = false;
    if (released) pool.release(slot);
  };

  return {
    buffer: slot.counts,
    offset: SUMMARY_BYTES,
    bins: slot.bins,
    read() {
      if (reading) return reading;
      if (released)
        return Promise.reject(
          new GpuViewError('destroyed', 'This histogram has been released. Read it first.'),
        );
      busy = true;
      return (reading = slot.read(alreadyCopied).finally(settle));
    },
    release() {
      if (released) return;
      released = true;
      if (!busy) settle();
    },
  };
}
