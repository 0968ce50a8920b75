import { asUint8, type Bytes } from '../../../model/bytes';
import type { GlBuffer } from './buffer';
import { toExtent, type Context } from './context';
import type { GlCommandBuffer } from './encoder';
import { check, errorOf, toGpuError } from './errors';
import { uploadImage } from './externalImage';
import type { Step } from './timeline';
import { resolveLayout, resolveRegion, upload } from './transfers';

const SUBMITTED_TWICE = new Error('A command buffer can be submitted only once.') as GPUError & Error;

/** A `GPUQueue`. */
export class GlQueue {
  label = '';
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  /** As in WebGPU, one invalid command buffer voids them all. */
  submit(given: Iterable<GlCommandBuffer>): void {
    const { errors, timeline } = this.#context;
    const buffers = [...given];
    if (buffers.length === 0) return;
    let failure = errorOf(() => {
      for (const buffer of buffers) {
        if (buffer.error) throw buffer.error;
        for (const resource of buffer.resources) resource.checkUsable();
        buffer.error = SUBMITTED_TWICE;
      }
    });
    const fail = (thrown: unknown): void => {
      if (thrown) failure ??= toGpuError(thrown);
    };
    const run = (step: Step): void =>
      timeline.run(() => {
        try {
          return failure ? undefined : step()?.catch(fail);
        } catch (thrown) {
          return fail(thrown);
        }
      });

    for (const { pipelines } of buffers)
      for (const pipeline of pipelines) if (!pipeline.program) run(() => pipeline.compiled.then(fail));
    for (const { steps } of buffers) steps.forEach(run);
    for (const texture of new Set(buffers.flatMap(({ screens }) => [...screens])))
      texture.present?.(() => !failure);
    if (!timeline.isBlocked) errors.report(failure);
    else errors.report(new Promise((resolve) => timeline.run(() => resolve(failure))));
  }

  onSubmittedWorkDone(): Promise<void> {
    return this.#context.timeline.finished();
  }

  writeBuffer(buffer: GlBuffer, offset: number, data: Bytes, start = 0, count?: number): void {
    const { errors, timeline } = this.#context;
    const unit = 'BYTES_PER_ELEMENT' in data ? Number(data.BYTES_PER_ELEMENT) : 1;
    const size = count === undefined ? data.byteLength - start * unit : count * unit;
    if (size < 0 || start * unit + size > data.byteLength || size % 4 !== 0)
      throw new DOMException('The data to write is out of range, or not whole words.', 'OperationError');
    errors.attempt(() => {
      buffer.checkUsable();
      buffer.checkRange('COPY_DST', offset, size, 4);
      const bytes = this.#kept(asUint8(data).subarray(start * unit, start * unit + size));
      timeline.run(() => buffer.write(offset, bytes));
    });
  }

  writeTexture(
    target: GPUTexelCopyTextureInfo,
    data: Bytes,
    given: GPUTexelCopyBufferLayout,
    size: GPUExtent3DStrict,
  ): void {
    const context = this.#context;
    context.errors.attempt(() => {
      const region = resolveRegion(target, toExtent(size), 'COPY_DST');
      const layout = resolveLayout(region, given);
      const end = layout.offset + layout.length;
      region.texture.checkUsable();
      check(end <= data.byteLength, `The texels need ${end} bytes, and the data has ${data.byteLength}.`);
      const bytes = this.#kept(asUint8(data).subarray(layout.offset, end));
      context.timeline.run(() => upload(context, bytes, { ...layout, offset: 0 }, region));
    });
  }

  copyExternalImageToTexture(
    source: GPUCopyExternalImageSourceInfo,
    target: GPUCopyExternalImageDestInfo,
    size: GPUExtent3DStrict,
  ): void {
    uploadImage(this.#context, source, target, toExtent(size));
  }

  /** The caller may change its data as soon as a write returns. */
  #kept(bytes: Uint8Array): Uint8Array {
    return this.#context.timeline.isBlocked ? bytes.slice() : bytes;
  }
}
