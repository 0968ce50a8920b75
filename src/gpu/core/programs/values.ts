import { isPlainObject } from '../../../model/equality';
import { GpuViewError } from '../../../model/errors';
import type { Resource } from '../pipelines/binder';
import { getSampler } from '../resources/samplers';
import { pack, unknownKey, wrongShape, type PackOptions } from '../wgsl/pack';
import type { BufferVariable, SamplerVariable, Variable } from '../wgsl/types';

const SAMPLER_CHOICES: Record<string, readonly string[] | undefined> = {
  addressModeU: ['clamp-to-edge', 'repeat', 'mirror-repeat'],
  addressModeV: ['clamp-to-edge', 'repeat', 'mirror-repeat'],
  addressModeW: ['clamp-to-edge', 'repeat', 'mirror-repeat'],
  magFilter: ['nearest', 'linear'],
  minFilter: ['nearest', 'linear'],
  mipmapFilter: ['nearest', 'linear'],
  lodMinClamp: undefined,
  lodMaxClamp: undefined,
  compare: undefined,
  maxAnisotropy: undefined,
  label: undefined,
};

/** WebGPU's sampler options, and two short forms. */
export interface SamplerOptions extends GPUSamplerDescriptor {
  /** Sets all three filters. Default: `linear`. */
  filter?: GPUFilterMode;
  /** Sets all three address modes. Default: `clamp-to-edge`. */
  wrap?: GPUAddressMode;
}

/** Throws for a key of `values` that is none of the names. */
export function checkKeys(values: object, names: readonly string[], path: string): void {
  const stray = Object.keys(values).find((key) => !names.includes(key));
  if (stray !== undefined) throw unknownKey(`${path}.${stray}`, 'The shader', names);
}

/** The keys of `input` that fill a variable. */
export function keysOf(variable: Variable): string[] {
  const isGathered = variable.kind === 'buffer' && variable.isGathered;
  return isGathered && variable.type.kind === 'struct'
    ? variable.type.members.map(({ name }) => name)
    : [variable.name];
}

/** The value itself, if it is a WebGPU object that the variable can take as it is. */
export function asResource(variable: Variable, value: unknown): Resource | undefined {
  const fits =
    variable.kind === 'buffer'
      ? value instanceof GPUBuffer || (value as GPUBufferBinding | undefined)?.buffer instanceof GPUBuffer
      : variable.kind === 'texture'
        ? value instanceof GPUTexture || value instanceof GPUTextureView
        : value instanceof GPUSampler;
  return fits ? (value as Resource) : undefined;
}

export function packVariable(
  device: GPUDevice,
  { type, space }: BufferVariable,
  value: unknown,
  options: Omit<PackOptions, 'maxBytes'>,
): Uint8Array<ArrayBuffer> {
  const { maxUniformBufferBindingSize, maxStorageBufferBindingSize } = device.limits;
  const maxBytes = space === 'uniform' ? maxUniformBufferBindingSize : maxStorageBufferBindingSize;
  // A vec3 may be wrapped in a struct for Safari, which makes it as large as a vec4.
  const isVec3 = space === 'uniform' && type.kind === 'vector' && type.length === 3;
  const bytes = pack(type, value, { ...options, maxBytes });
  return isVec3 ? Uint8Array.from({ length: 16 }, (_, index) => bytes[index] ?? 0) : bytes;
}

export function samplerFor(
  device: GPUDevice,
  variable: SamplerVariable,
  value: unknown,
  path: string,
): GPUSampler {
  const given = value ?? {};
  if (!isPlainObject(given)) throw wrongShape(path, 'a sampler', 'sampler options or a GPUSampler', value);
  const choices = {
    filter: SAMPLER_CHOICES.magFilter,
    wrap: SAMPLER_CHOICES.addressModeU,
    ...SAMPLER_CHOICES,
  };
  for (const [key, option] of Object.entries(given)) {
    if (!Object.hasOwn(choices, key)) throw unknownKey(`${path}.${key}`, 'A sampler', Object.keys(choices));
    const allowed = choices[key as keyof typeof choices];
    if (option !== undefined && allowed && !allowed.includes(option as string)) {
      throw wrongShape(`${path}.${key}`, 'a sampler', allowed.join(' or '), option);
    }
  }
  const { filter = 'linear', wrap, ...rest } = given as SamplerOptions;
  return getSampler(device, {
    magFilter: filter,
    minFilter: filter,
    mipmapFilter: filter,
    addressModeU: wrap,
    addressModeV: wrap,
    addressModeW: wrap,
    compare: variable.comparison ? 'less-equal' : undefined,
    ...rest,
  });
}

export function missingValue(path: string, needed: string): GpuViewError {
  return new GpuViewError('input-missing', `${path} is left out, but the shader needs ${needed} for it.`);
}

export function isUniform(variable: Variable): variable is BufferVariable {
  return variable.kind === 'buffer' && variable.space === 'uniform';
}
