// The commands that a render pass and a bundle both have.
import type { BufferRange, GlBindGroup } from './bindings';
import type { GlBuffer } from './buffer';
import type { Context } from './context';
import type { Draw, DrawRunner } from './draw';
import { check } from './errors';
import { targetsKeyOf, type GlRenderPipeline } from './pipeline';
import { Recorder, type Recorded } from './recorder';

export type DrawCommand = Draw | ((runner: DrawRunner) => void);

export class DrawEncoder extends Recorder {
  protected readonly targetsKey: string;
  protected readonly commands: DrawCommand[] = [];
  /** All that have been set. */
  protected readonly groupsSeen = new Set<GlBindGroup>();
  #pipeline: GlRenderPipeline | undefined;
  #groups: (GlBindGroup | null | undefined)[] = [];
  #bound: Draw['groups'] = [];
  #vertexBuffers: Draw['vertexBuffers'] = [];
  #indices: Draw['indices'];

  constructor(context: Context, label: string | undefined, targetsKey: string, recorded?: Recorded) {
    super(context, label, recorded);
    this.targetsKey = targetsKey;
  }

  setPipeline(pipeline: GlRenderPipeline): void {
    this.record(() => {
      this.checkTargets(`The pipeline "${pipeline.label}"`, pipeline.targetsKey);
      this.recorded.pipelines.add((this.#pipeline = pipeline));
    });
  }

  setBindGroup(
    index: number,
    group: GlBindGroup | null,
    offsets: Iterable<number> = [],
    start = 0,
    length?: number,
  ): void {
    this.record(() => {
      this.#groups[index] = group;
      if (!group) return;
      if (group.error) throw group.error;
      this.recorded.resources.add(group);
      this.groupsSeen.add(group);
      const given = [...offsets].slice(start, length === undefined ? undefined : start + length);
      this.#bound = [...this.#bound];
      this.#bound[index] = withDynamicOffsets(group, given);
    });
  }

  setVertexBuffer(slot: number, buffer: GlBuffer | null, offset = 0, size?: number): void {
    this.record(() => {
      this.#vertexBuffers = [...this.#vertexBuffers];
      this.#vertexBuffers[slot] = buffer ? this.#rangeOf(buffer, 'VERTEX', offset, size, 4) : undefined;
    });
  }

  setIndexBuffer(buffer: GlBuffer, format: GPUIndexFormat, offset = 0, size?: number): void {
    this.record(() => {
      const bytes = format === 'uint16' ? 2 : 4;
      this.#indices = { ...this.#rangeOf(buffer, 'INDEX', offset, size, bytes), bytes };
    });
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    this.record(() => {
      this.#addDraw([vertexCount, instanceCount, firstVertex, firstInstance]);
      this.#checkAttributes(firstVertex + vertexCount, firstInstance + instanceCount);
    });
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): void {
    this.record(() => {
      const indices = this.#requireIndices();
      const [needed, found] = [firstIndex + indexCount, indices.size / indices.bytes];
      if (needed > found) check(false, `The draw needs ${needed} indices, and the buffer has ${found}.`);
      this.#addDraw([indexCount, instanceCount, firstIndex, baseVertex, firstInstance], indices);
      this.#checkAttributes(0, firstInstance + instanceCount);
    });
  }

  drawIndirect(buffer: GlBuffer, offset: number): void {
    this.record(() => this.#addDraw(this.#rangeOf(buffer, 'INDIRECT', offset, 16, 4)));
  }

  drawIndexedIndirect(buffer: GlBuffer, offset: number): void {
    this.record(() =>
      this.#addDraw(this.#rangeOf(buffer, 'INDIRECT', offset, 20, 4), this.#requireIndices()),
    );
  }

  protected checkTargets(name: string, key: string): void {
    if (key !== this.targetsKey)
      check(false, `${name} draws to ${key}, but the pass has ${this.targetsKey}.`);
  }

  protected forgetState(): void {
    this.#pipeline = this.#indices = undefined;
    this.#groups = [];
    this.#vertexBuffers = [];
  }

  #rangeOf(
    buffer: GlBuffer,
    use: keyof GPUBufferUsage,
    offset: number,
    given: number | undefined,
    alignment: number,
  ): BufferRange {
    const size = given ?? buffer.size - offset;
    buffer.checkRange(use, offset, size, alignment);
    this.recorded.resources.add(buffer);
    return { buffer, offset, size };
  }

  #requireIndices(): NonNullable<Draw['indices']> {
    check(this.#indices, 'No index buffer is set.');
    return this.#indices;
  }

  #addDraw(counts: Draw['counts'], indices?: Draw['indices']): void {
    const pipeline = this.#pipeline;
    check(pipeline, 'No pipeline is set.');
    pipeline.needs.forEach((needs, index) => {
      const group = this.#groups[index];
      if (!group) check(false, `No bind group is set at index ${index}.`);
      if (group.layout !== needs) group.checkFits(this.context, needs);
    });
    for (const { slot } of pipeline.attributes)
      if (!this.#vertexBuffers[slot]) check(false, `No vertex buffer is set at slot ${slot}.`);
    this.commands.push({
      pipeline,
      groups: this.#bound,
      vertexBuffers: this.#vertexBuffers,
      indices,
      counts,
    });
  }

  #checkAttributes(vertices: number, instances: number): void {
    for (const { slot, stride, end, isPerInstance } of (this.#pipeline as GlRenderPipeline).attributes) {
      const count = isPerInstance ? instances : vertices;
      const [needed, { size }] = [(count - 1) * stride + end, this.#vertexBuffers[slot] as BufferRange];
      if (count > 0 && needed > size)
        check(
          false,
          `The draw needs ${needed} bytes of the vertex buffer at slot ${slot}, which has ${size}.`,
        );
    }
  }
}

function withDynamicOffsets({ layout, bound }: GlBindGroup, offsets: number[]): Draw['groups'][number] {
  const dynamic = layout.entries.filter(({ buffer }) => buffer?.hasDynamicOffset);
  if (dynamic.length !== offsets.length)
    check(false, `The bind group takes ${dynamic.length} dynamic offsets, and was given ${offsets.length}.`);
  if (dynamic.length === 0) return bound;
  const moved = new Map(bound);
  dynamic.sort((a, b) => a.binding - b.binding);
  for (const [index, { binding, buffer: { type = 'uniform' } = {} }] of dynamic.entries()) {
    const range = bound.get(binding) as BufferRange;
    const offset = range.offset + offsets[index];
    range.buffer.checkRange(type === 'uniform' ? 'UNIFORM' : 'STORAGE', offset, range.size, 256);
    moved.set(binding, { ...range, offset });
  }
  return moved;
}

/** A `GPURenderBundle`. */
export interface GlRenderBundle extends Recorded {
  label: string;
  targetsKey: string;
  commands: DrawCommand[];
  groups: Set<GlBindGroup>;
}

/** A `GPURenderBundleEncoder`. */
export class GlRenderBundleEncoder extends DrawEncoder {
  constructor(context: Context, descriptor: GPURenderBundleEncoderDescriptor) {
    const { label, colorFormats, depthStencilFormat, sampleCount } = descriptor;
    super(context, label, targetsKeyOf([...colorFormats], depthStencilFormat, sampleCount));
  }

  finish({ label = '' }: GPURenderBundleDescriptor = {}): GlRenderBundle {
    this.closedBecause = 'The bundle has been finished.';
    this.context.errors.report(this.recorded.error);
    const { targetsKey, commands, groupsSeen: groups } = this;
    return { ...this.recorded, label, targetsKey, commands, groups };
  }
}
