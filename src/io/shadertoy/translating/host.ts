import { errorAt } from '../../glsl/errors';
import type { Program, Variable } from '../../glsl/tree';
import { isMatrix, nameOfType, type SamplerType } from '../../glsl/typing/types';
import type { Host, Module } from '../../glsl/writing/module';
import { uniformName } from '../../glsl/writing/names';
import { writeCast } from '../../glsl/writing/values';
import { CHANNEL_COUNT, usualSampling, type Channel, type Pass } from '../project';
import { declareOperation, declareTexture, dimensionOf } from './channels';
import { supplyOfVarying, type Supply } from './supplies';

/** A host for one pass, which also notes what the pass reads. */
export interface PassHost extends Host {
  /** Channels whose texture the WGSL declares. */
  used: Set<Channel>;
  /** Samplers that are read and have no channel. */
  unbound: Set<string>;
}

const MOVING = ['video', 'camera', 'sound', 'microphone'];

/** A sampler that the shader declares for itself is filled from `input`, by its name. */
export function isOwnSampler({ type, name }: Variable): boolean {
  return type.kind === 'sampler' && !/^iChannel[0-3]$/.test(name);
}

export function createHost(
  pass: Pass,
  program: Program,
  supplies: Map<string, Supply>,
  remarkOn: Host['remarkOn'],
): PassHost {
  const used = new Set<Channel>();
  const unbound = new Set<string>();
  const ownChannels = new Map(program.globals.filter(isOwnSampler).map((one) => [one.name, ownChannel(one)]));

  function channelOf(name: string): Channel | undefined {
    const channel = ownChannels.get(name) ?? pass.channels[Number(name.slice(-1))];
    if (channel) used.add(channel);
    return channel;
  }

  function resolutionOf(module: Module, sampler: string): string {
    const channel = channelOf(sampler);
    if (!channel) return 'vec3f(0)';
    const size = `textureDimensions(${declareTexture(module, channel)})`;
    return dimensionOf(channel) === '3d' ? `vec3f(${size})` : `vec3f(vec2f(${size}), 1)`;
  }

  /** The sampler that a uniform such as `u_tex0Resolution` tells the size of. */
  function measuredBy({ name }: Variable): string | undefined {
    const sampler = name.replace(/Resolution$/, '');
    return sampler !== name && ownChannels.has(sampler) ? sampler : undefined;
  }

  function supplyOf({ name, storage }: Variable): Supply | undefined {
    return supplies.get(name) ?? (storage === 'varying' ? supplyOfVarying(name) : undefined);
  }

  function supply(variable: Variable, module: Module): string {
    const { name, type, place } = variable;
    const eachChannel = (write: (index: number) => string): string =>
      `array(${Array.from({ length: CHANNEL_COUNT }, (_, index) => write(index)).join(', ')})`;
    if (name === 'iChannelResolution' && nameOfType(type) === 'vec3[4]')
      return eachChannel((index) => resolutionOf(module, `iChannel${index}`));
    if (name === 'iChannelTime' && nameOfType(type) === 'float[4]')
      return eachChannel((index) => (MOVING.includes(pass.channels[index]?.type ?? '') ? 'view.time' : '0f'));
    const measured = measuredBy(variable);
    if (measured && nameOfType(type) === 'vec2') return `${resolutionOf(module, measured)}.xy`;

    // Shaders that were written for other hosts declare these with fewer components, or as floats.
    const given = supplyOf(variable);
    if (!given || type.kind !== 'numeric' || isMatrix(type) || type.rows > given.type.rows)
      throw errorAt(place, `${name} cannot be filled as a ${nameOfType(type)}.`);
    const code = type.rows < given.type.rows ? `(${given.code}).${'xyzw'.slice(0, type.rows)}` : given.code;
    return writeCast(module, { code, type: { ...given.type, rows: type.rows } }, type);
  }

  return {
    used,
    unbound,
    isUpsideDown: pass.name === 'Image',
    fills: (variable) =>
      variable.type.kind === 'sampler' ||
      /^iChannel(Time|Resolution)$/.test(variable.name) ||
      (supplyOf(variable) ?? measuredBy(variable)) !== undefined,
    supply,
    remarkOn,
    declareInputs(module) {
      for (const channel of ownChannels.values()) declareTexture(module, channel);
    },
    textureFunction({ name, type, place }, operation, module) {
      const channel = channelOf(name);
      const { dimension = '2d' } = type as SamplerType;
      if (!channel) unbound.add(name);
      else if (dimensionOf(channel) !== dimension)
        throw errorAt(
          place,
          `${name} is declared as ${nameOfType(type)}, but its channel is a ${channel.type}.`,
        );
      return declareOperation(module, name, dimension, channel, operation);
    },
  };
}

function ownChannel({ name, type: samplerType }: Variable): Channel {
  const type = ({ '2d': 'picture', cube: 'cube', '3d': 'volume' } as const)[
    (samplerType as SamplerType).dimension ?? '2d'
  ];
  return { ...usualSampling(type), type, texture: uniformName(name) };
}
