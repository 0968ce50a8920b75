import { asUint8 } from '../../../model/bytes';
import { RUN_ON_HOST, type HostStep } from '../hostStep';
import { GlBuffer } from './buffer';
import { toExtent, type Context } from './context';
import { check, needsWebGpu } from './errors';
import { Recorder, type Recorded } from './recorder';
import { GlRenderPassEncoder, resolveTargets, type Targets } from './renderPass';
import type { GlTexture } from './texture';
import type { Step } from './timeline';
import {
  copyTexture,
  download,
  resolveLayout,
  resolveRegion,
  upload,
  type Layout,
  type Region,
} from './transfers';

/** A `GPUCommandBuffer`. */
export interface GlCommandBuffer extends Recorded {
  label: string;
  steps: Step[];
  /** The textures of canvases that it writes. */
  screens: Set<GlTexture>;
}

/** A `GPUCommandEncoder`. */
export class GlCommandEncoder extends Recorder {
  readonly #steps: Step[] = [];
  readonly #screens = new Set<GlTexture>();

  constructor(context: Context, descriptor?: GPUCommandEncoderDescriptor) {
    super(context, descriptor?.label);
  }

  beginRenderPass(descriptor: GPURenderPassDescriptor): GlRenderPassEncoder {
    let targets: Targets | undefined;
    this.record(() => {
      targets = resolveTargets(descriptor, this.recorded);
      for (const color of targets.colors)
        if (color) this.#noteWritten((color.resolveTarget ?? color).texture);
    });
    this.closedBecause ??= 'A pass has not been ended.';
    return new GlRenderPassEncoder(this.context, descriptor.label, this.recorded, targets, (run) => {
      this.closedBecause = undefined;
      this.#steps.push(run);
    });
  }

  beginComputePass(): never {
    throw needsWebGpu('A compute pass');
  }

  clearBuffer(buffer: GlBuffer, offset = 0, size = buffer.size - offset): void {
    this.record(() => {
      this.#useWords(buffer, 'COPY_DST', offset, size);
      this.#steps.push(() => buffer.write(offset, new Uint8Array(size)));
    });
  }

  copyBufferToBuffer(
    source: GlBuffer,
    ...rest: [GlBuffer, number?] | [number, GlBuffer, number, number?]
  ): void {
    const [from, target, to, size = source.size - from] = (
      rest[0] instanceof GlBuffer ? [0, rest[0], 0, rest[1]] : rest
    ) as [number, GlBuffer, number, number?];
    this.record(() => {
      check(source !== target, 'A buffer cannot be copied to itself.');
      this.#useWords(source, 'COPY_SRC', from, size);
      this.#useWords(target, 'COPY_DST', to, size);
      this.#steps.push(() => target.copyFrom(source.handle, from, to, size));
    });
  }

  copyBufferToTexture(
    source: GPUTexelCopyBufferInfo,
    target: GPUTexelCopyTextureInfo,
    size: GPUExtent3DStrict,
  ): void {
    this.record(() => {
      const region = this.#useRegion(target, size, 'COPY_DST');
      const [buffer, layout] = this.#useRows(source, region, 'COPY_SRC');
      this.#steps.push(() => upload(this.context, buffer, layout, region));
    });
  }

  copyTextureToBuffer(
    source: GPUTexelCopyTextureInfo,
    target: GPUTexelCopyBufferInfo,
    size: GPUExtent3DStrict,
  ): void {
    this.record(() => {
      const region = this.#useRegion(source, size, 'COPY_SRC');
      const [buffer, layout] = this.#useRows(target, region, 'COPY_DST');
      this.#steps.push(() => download(this.context, region, buffer, layout));
    });
  }

  copyTextureToTexture(
    source: GPUTexelCopyTextureInfo,
    target: GPUTexelCopyTextureInfo,
    size: GPUExtent3DStrict,
  ): void {
    this.record(() => {
      const [from, to] = [
        this.#useRegion(source, size, 'COPY_SRC'),
        this.#useRegion(target, size, 'COPY_DST'),
      ];
      const [one, other] = [from, to].map(({ texture }) => texture.format.replace('-srgb', ''));
      check(one === other, `${from.texture.format} cannot be copied to ${to.texture.format}.`);
      this.#steps.push(() => copyTexture(this.context, from, to));
    });
  }

  [RUN_ON_HOST](step: HostStep): void {
    const { buffer } = step;
    this.record(() => {
      check(buffer instanceof GlBuffer, 'A buffer of another device was given.');
      this.recorded.resources.add(buffer);
      if (step.kind === 'write') this.#steps.push(() => buffer.write(step.offset, asUint8(step.make())));
      else
        this.#steps.push(() =>
          this.context.timeline.fence().then(() => step.take(buffer.read(0, step.size).buffer)),
        );
    });
  }

  finish({ label = '' }: GPUCommandBufferDescriptor = {}): GlCommandBuffer {
    this.record(() => (this.closedBecause = 'The encoder has been finished.'));
    const { errors } = this.context;
    errors.report(this.recorded.error);
    for (const { program, compiled } of this.recorded.pipelines) if (!program) errors.report(compiled);
    return { ...this.recorded, label, steps: this.#steps, screens: this.#screens };
  }

  #noteWritten(texture: GlTexture): void {
    if (texture.present) this.#screens.add(texture);
  }

  #useWords(buffer: GlBuffer, use: keyof GPUBufferUsage, offset: number, size: number): void {
    buffer.checkRange(use, offset, size, 4);
    check(size % 4 === 0, `A size of ${size} bytes is not a multiple of 4.`);
    this.recorded.resources.add(buffer);
  }

  #useRegion(info: GPUTexelCopyTextureInfo, size: GPUExtent3DStrict, use: 'COPY_SRC' | 'COPY_DST'): Region {
    const region = resolveRegion(info, toExtent(size), use);
    this.recorded.resources.add(region.texture);
    if (use === 'COPY_DST') this.#noteWritten(region.texture);
    return region;
  }

  #useRows(info: GPUTexelCopyBufferInfo, region: Region, use: 'COPY_SRC' | 'COPY_DST'): [GlBuffer, Layout] {
    const { buffer, bytesPerRow = 0 } = info;
    check(buffer instanceof GlBuffer, 'A buffer of another device was given, or no buffer.');
    check(bytesPerRow % 256 === 0, `bytesPerRow is ${bytesPerRow}, which is not a multiple of 256.`);
    const layout = resolveLayout(region, info);
    buffer.checkRange(use, layout.offset, layout.length);
    this.recorded.resources.add(buffer);
    return [buffer, layout];
  }
}
