// Bind groups and their layouts. They hold nothing of WebGL's, and are checked as WebGPU checks them.
import { roundUp } from '../../../model/bytes';
import type { DataType, Variable } from '../wgsl/types';
import { GlBuffer } from './buffer';
import type { Context, Resource } from './context';
import { check, needsWebGpu } from './errors';
import { GlSampler, GlTextureView, toView } from './texture';

export type LayoutEntry = Omit<GPUBindGroupLayoutEntry, 'visibility'>;

/** A `GPUBindGroupLayout`. */
export interface GlBindGroupLayout {
  label: string;
  entries: LayoutEntry[];
}

/** A `GPUPipelineLayout`. */
export interface GlPipelineLayout {
  label: string;
  groups: (GlBindGroupLayout | null | undefined)[];
}

export interface BufferRange {
  buffer: GlBuffer;
  offset: number;
  size: number;
}

export type Bound = BufferRange | GlTextureView | GlSampler;

/** What an automatic layout has for a shader's variable. */
export function layoutEntryOf(variable: Variable): LayoutEntry {
  const { binding } = variable;
  if (variable.kind === 'sampler')
    return { binding, sampler: { type: variable.comparison ? 'comparison' : 'filtering' } };
  if (variable.kind === 'buffer') {
    const type = variable.space === 'uniform' ? 'uniform' : 'read-only-storage';
    return { binding, buffer: { type, minBindingSize: leastSizeOf(variable.type) } };
  }
  const { typeName, view } = variable;
  const ofNumbers = typeName.endsWith('<u32>') ? 'uint' : typeName.endsWith('<i32>') ? 'sint' : 'float';
  const sampleType = typeName.includes('depth') ? 'depth' : ofNumbers;
  return { binding, texture: { sampleType, viewDimension: view.dimension } };
}

/** With one element in an array of any length. */
function leastSizeOf(type: DataType): number {
  if (type.kind === 'array') return type.size || type.stride;
  const last = type.kind === 'struct' ? type.members.at(-1) : undefined;
  return last ? Math.max(type.size, roundUp(last.offset + leastSizeOf(last.type), 4)) : type.size;
}

/** A `GPUBindGroup`. */
export class GlBindGroup implements Resource {
  label: string;
  readonly layout: GlBindGroupLayout;
  readonly bound = new Map<number, Bound>();
  readonly error: GPUError | undefined;

  constructor(context: Context, label: string, layout: GlBindGroupLayout, entries: GPUBindGroupEntry[]) {
    this.label = label;
    this.layout = layout;
    this.error = context.errors.attempt(() => {
      for (const { binding, resource } of entries) this.bound.set(binding, toBound(resource));
      const [given, wanted] = [entries.length, layout.entries.length];
      check(given === wanted, `The bind group has ${given} entries, and its layout ${wanted}.`);
      this.checkFits(context, layout);
    });
  }

  checkFits({ limits }: Context, { entries }: GlBindGroupLayout): void {
    for (const { binding, buffer, sampler, texture } of entries) {
      const bound = this.bound.get(binding);
      const name = `Binding ${binding}`;
      if (sampler) {
        check(bound instanceof GlSampler, `${name} must be a sampler.`);
        const compares = sampler.type === 'comparison';
        check(
          bound.isComparison === compares,
          `${name} must ${compares ? '' : 'not '}be a comparison sampler.`,
        );
      } else if (texture) {
        check(bound instanceof GlTextureView, `${name} must be a texture.`);
        checkTexture(name, bound, texture);
      } else {
        if (!buffer) throw needsWebGpu('A storage or external texture');
        check(bound && 'buffer' in bound, `${name} must be a buffer.`);
        const { type = 'uniform', minBindingSize = 0 } = buffer;
        const isUniform = type === 'uniform';
        const most = isUniform ? limits.maxUniformBufferBindingSize : limits.maxStorageBufferBindingSize;
        bound.buffer.checkRange(isUniform ? 'UNIFORM' : 'STORAGE', bound.offset, bound.size, 256);
        const least = Math.max(1, minBindingSize);
        check(
          bound.size >= least && bound.size <= most,
          `${name} has ${bound.size} bytes, not ${least} to ${most}.`,
        );
      }
    }
  }

  checkUsable(): void {
    for (const bound of this.bound.values()) {
      if (bound instanceof GlTextureView) bound.texture.checkUsable();
      else if ('buffer' in bound) bound.buffer.checkUsable();
    }
  }
}

function toBound(resource: unknown): Bound {
  if (resource instanceof GlSampler) return resource;
  if (resource instanceof GlBuffer) return toBound({ buffer: resource });
  const { buffer, offset = 0, size } = resource as Partial<BufferRange>;
  return buffer ? { buffer, offset, size: size ?? buffer.size - offset } : toView(resource as GPUTextureView);
}

function checkTexture(name: string, view: GlTextureView, layout: GPUTextureBindingLayout): void {
  const { texture, dimension } = view;
  const { sampleType = 'float', viewDimension = '2d' } = layout;
  texture.checkUsage('TEXTURE_BINDING');
  if (texture.sampleCount > 1) throw needsWebGpu('Reading a multisampled texture');
  if (view.aspect === 'stencil-only' || texture.format === 'stencil8') throw needsWebGpu('Reading stencil');
  check(dimension === viewDimension, `${name} must be a ${viewDimension} view, but it is ${dimension}.`);
  const isWhole = texture.dimension === '3d' || view.layerCount === texture.depthOrArrayLayers;
  if (dimension !== texture.textureBindingViewDimension || !isWhole)
    throw needsWebGpu(
      `Reading part of a ${texture.textureBindingViewDimension} texture, or reading it as ${dimension},`,
    );
  const { kind } = texture.gl;
  const fits = sampleType.endsWith('float') ? kind === 'float' || kind === 'depth' : kind === sampleType;
  check(fits, `${name} must hold ${sampleType} texels, but it is ${texture.format}.`);
}
