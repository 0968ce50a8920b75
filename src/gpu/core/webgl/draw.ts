// Gives recorded draws to WebGL.
import { sameItems } from '../../../model/equality';
import type { Slot } from '../wgsl/types';
import type { Bound, BufferRange } from './bindings';
import type { GlBuffer } from './buffer';
import { GL, type Context } from './context';
import { check, needsWebGpu } from './errors';
import type { GlRenderPipeline } from './pipeline';
import type { Program } from './program';
import { GlSampler, type GlTextureView } from './texture';

/** One draw with all its state. Draws that follow each other share the lists that have not changed. */
export interface Draw {
  pipeline: GlRenderPipeline;
  /** By group and binding, with dynamic offsets added. */
  groups: ReadonlyMap<number, Bound>[];
  vertexBuffers: (BufferRange | undefined)[];
  /** Missing for a draw that has no indices. */
  indices?: BufferRange & { bytes: number };
  /** In the order of an indirect draw's, or where those are. */
  counts: ArrayLike<number> | { buffer: GlBuffer; offset: number };
}

/** An attribute with no stride never moves on. */
const NEVER = 2 ** 31 - 1;

const plainSamplers = new WeakMap<Context, GlSampler>();

/** Has the active unit read texels as they are, which every format allows. */
export function bindPlainSampler(context: Context, unit: number): void {
  const sampler = plainSamplers.get(context) ?? new GlSampler(context);
  plainSamplers.set(context, sampler);
  context.gl.bindSampler(unit, sampler.handle);
}

/** Runs the draws of one pass, and leaves out what each has in common with the last. */
export class DrawRunner {
  readonly #context: Context;
  #drawBuffers: GLenum[];
  #stencilReference = 0;
  #last: Draw | undefined;
  #lastShifts = [0, 0];
  #enabled: number[] = [];

  constructor(context: Context, drawBuffers: GLenum[]) {
    this.#context = context;
    this.#drawBuffers = drawBuffers;
  }

  setStencilReference(reference: number): void {
    this.#stencilReference = reference;
    this.#last = undefined;
  }

  run(draw: Draw): void {
    const { gl } = this.#context;
    const { pipeline, indices, counts } = draw;
    const program = pipeline.program as Program;
    const words = 'buffer' in counts ? counts.buffer.countsAt(counts.offset, indices ? 5 : 4) : counts;
    const [count, instances, first] = [words[0], words[1], words[2]];
    const [baseVertex, firstInstance] = indices ? [words[3] | 0, words[4]] : [0, words[3]];
    if (count === 0 || instances === 0) return;

    const last = this.#last?.pipeline === pipeline ? this.#last : undefined;
    if (!last) this.#setPipeline(pipeline);
    if (last?.groups !== draw.groups) this.#bindResources(program, draw);
    const shifts = [baseVertex, firstInstance];
    if (last?.vertexBuffers !== draw.vertexBuffers || !sameItems(shifts, this.#lastShifts))
      this.#bindAttributes(draw, baseVertex, firstInstance);
    program.setBaseVertex(baseVertex >>> 0);
    program.setFirstInstance(firstInstance);
    [this.#last, this.#lastShifts] = [draw, shifts];

    if (!indices) return gl.drawArraysInstanced(pipeline.mode, first, count, instances);
    const type = indices.bytes === 2 ? GL.UNSIGNED_SHORT : GL.UNSIGNED_INT;
    indices.buffer.bindAsIndices();
    gl.drawElementsInstanced(pipeline.mode, count, type, indices.offset + first * indices.bytes, instances);
  }

  /** WebGL refuses any later draw while an attribute is on and its buffer has gone. */
  end(): void {
    this.#enable([]);
  }

  #setPipeline(pipeline: GlRenderPipeline): void {
    pipeline.apply(this.#stencilReference);
    this.#enable(pipeline.attributes.map(({ location }) => location));
    if (sameItems(pipeline.drawBuffers, this.#drawBuffers)) return;
    this.#context.gl.drawBuffers((this.#drawBuffers = pipeline.drawBuffers));
  }

  #enable(locations: number[]): void {
    const { gl } = this.#context;
    for (const one of this.#enabled) if (!locations.includes(one)) gl.disableVertexAttribArray(one);
    for (const one of locations) if (!this.#enabled.includes(one)) gl.enableVertexAttribArray(one);
    this.#enabled = locations;
  }

  #bindResources({ uniforms, textures, storage }: Program, { groups }: Draw): void {
    const { gl } = this.#context;
    const boundAt = <Kind extends Bound>({ group, binding }: Slot): Kind =>
      groups[group].get(binding) as Kind;
    uniforms.forEach((block, point) => {
      const { buffer, offset } = boundAt<BufferRange>(block.buffer);
      gl.bindBufferRange(GL.UNIFORM_BUFFER, point, buffer.handle, offset, block.size);
    });
    textures.forEach((pair, unit) => {
      const { texture, level, levelCount } = boundAt<GlTextureView>(pair.texture);
      const sampler = pair.sampler && boundAt<GlSampler>(pair.sampler);
      // WebGL would read black.
      if (sampler?.isFiltering && !sampler.isComparison && !texture.gl.isFilterable)
        check(false, `${texture.name} is ${texture.format}, which this GPU cannot filter.`);
      gl.activeTexture(GL.TEXTURE0 + unit);
      texture.bindLevels(level, levelCount);
      pair.setLevelCount(levelCount);
      if (sampler) gl.bindSampler(unit, sampler.handle);
      else bindPlainSampler(this.#context, unit);
    });
    storage.forEach((one, index) => {
      const { buffer, offset, size } = boundAt<BufferRange>(one.buffer);
      const unit = textures.length + index;
      gl.activeTexture(GL.TEXTURE0 + unit);
      buffer.bindAsTexture();
      bindPlainSampler(this.#context, unit);
      one.setRange(offset, size);
    });
  }

  /** WebGL's draws have no base vertex or first instance, so the attributes begin there. */
  #bindAttributes({ pipeline, vertexBuffers }: Draw, baseVertex: number, firstInstance: number): void {
    const { gl } = this.#context;
    for (const {
      location,
      slot,
      offset,
      stride,
      isPerInstance,
      count,
      type,
      number,
    } of pipeline.attributes) {
      const range = vertexBuffers[slot] as BufferRange;
      const start = range.offset + offset + stride * (isPerInstance ? firstInstance : baseVertex);
      if (start < 0) throw needsWebGpu('A negative baseVertex');
      gl.bindBuffer(GL.ARRAY_BUFFER, range.buffer.handle);
      if (number.endsWith('int')) gl.vertexAttribIPointer(location, count, type, stride, start);
      else gl.vertexAttribPointer(location, count, type, number.endsWith('norm'), stride, start);
      gl.vertexAttribDivisor(location, stride === 0 ? NEVER : Number(isPerInstance));
    }
  }
}
