import { GpuViewError } from '../../../model/errors';
import { withUniformsGathered } from '../wgsl/rewrites/gather';
import type { Outline } from '../wgsl/outline';
import type { BufferVariable, Variable } from '../wgsl/types';
import { reflectCode, variablesUsedBy, type Shader } from './shader';
import { isUniform } from './values';

interface Limit {
  name: keyof GPUSupportedLimits;
  counts(variable: Variable): boolean;
  plural: string;
  fix: string;
}

const LIMITS: Limit[] = [
  {
    name: 'maxUniformBuffersPerShaderStage',
    counts: isUniform,
    plural: 'uniforms',
    fix: 'Gather them in a struct.',
  },
  {
    name: 'maxStorageBuffersPerShaderStage',
    counts: (variable) => variable.kind === 'buffer' && variable.space === 'storage',
    plural: 'storage buffers',
    fix: 'Gather them in a struct, or in one array.',
  },
  {
    name: 'maxSampledTexturesPerShaderStage',
    counts: (variable) => variable.kind === 'texture' && !variable.storageFormat,
    plural: 'textures',
    fix: 'Gather them in a texture_2d_array.',
  },
  {
    name: 'maxSamplersPerShaderStage',
    counts: (variable) => variable.kind === 'sampler',
    plural: 'samplers',
    fix: 'Let textures share one.',
  },
];

/** Throws if an entry point uses more variables of one kind than the GPU can bind. */
export function checkBindingLimits(device: GPUDevice, shader: Shader, entries: string[]): void {
  for (const entry of entries) {
    const variables = variablesUsedBy(shader, [entry]);
    for (const { name, counts, plural, fix } of LIMITS) {
      const used = variables.filter(counts).map((variable) => variable.name);
      if (used.length <= Number(device.limits[name])) continue;
      throw new GpuViewError(
        'limit-exceeded',
        `${entry} uses ${used.length} ${plural} (${used.join(', ')}), above this GPU's ${device.limits[name]}. ${fix}`,
      );
    }
  }
}

/** The shader as it is or, if it has too many uniforms, with the author's scalars, vectors and matrices in one struct. */
export function fitBindingLimits(
  device: GPUDevice,
  shader: Shader,
  entries: string[],
  authored: Outline,
): Shader {
  const limit = device.limits.maxUniformBuffersPerShaderStage;
  const hasTooMany = entries.some(
    (entry) => variablesUsedBy(shader, [entry]).filter(isUniform).length > limit,
  );
  const loose = variablesUsedBy(shader, entries)
    .filter(isUniform)
    .filter(({ name, type }) => authored.has(name) && type.kind !== 'struct' && type.kind !== 'array');
  const fitted = hasTooMany && loose.length > 1 ? gather(shader, loose) : shader;
  checkBindingLimits(device, fitted, entries);
  return fitted;
}

function gather(shader: Shader, uniforms: BufferVariable[]): Shader {
  // Passes share a buffer by its name, so the name says what is in it.
  const name = ['gpuViewsGathered', ...uniforms.map((uniform) => uniform.name)].join('_');
  const gathered = reflectCode(withUniformsGathered(shader.code, uniforms, name));
  const variables = gathered.variables.map((variable) =>
    variable.name === name ? { ...variable, isGathered: true } : variable,
  );
  return { ...gathered, variables };
}
