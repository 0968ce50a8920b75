import { logWarning } from '../../core/device/log';
import { textureOfPass, type Channel, type Pass } from '../../../io/shadertoy/project';
import { readSource, type ShadertoySource } from '../../../io/shadertoy/reading/source';
import { translate } from '../../../io/shadertoy/translate';
import type { TranslatedPass } from '../../../io/shadertoy/translating/pass';
import { shorten, type Warning } from '../../../model/errors';
import type { ShaderPass } from '../types';
import { readChannels, resolve, toTextureSource } from './media';
import { standInFor } from './standIns';
import type { ConvertedShadertoy, MediaOptions } from './types';

/** What `convertShadertoy` takes besides the source. */
export interface ConvertShadertoyOptions extends MediaOptions {
  /** Hears of stand-ins, empty channels and a Sound tab. */
  onWarning?(warning: Warning): void;
  /** Cancels the conversion. */
  signal?: AbortSignal;
}

export interface Conversion {
  props: ConvertedShadertoy;
  /** The key of `input` for each uniform whose own name WGSL does not allow. */
  renamed: Map<string, string>;
}

const CUBE_SIDE = 1024;

/** Turns a Shadertoy or WebGL shader into props for a `ShaderView`. It runs in Node too. */
export async function convertShadertoy(
  source: ShadertoySource,
  options: ConvertShadertoyOptions = {},
): Promise<ConvertedShadertoy> {
  return (await convert(source, options)).props;
}

export async function convert(
  source: ShadertoySource,
  options: ConvertShadertoyOptions,
): Promise<Conversion> {
  const { resolveMedia, signal, onWarning: warn = ({ message }) => logWarning(message) } = options;
  const project = readSource(source);
  const given = readChannels(options.channels);
  const image = project.passes[project.passes.length - 1];
  for (const [index, one] of given.entries()) if (one) image.channels[index] = one.channel;

  const { passes: translated, credits, samplers, renamed } = await translate(project, signal);
  project.warnings.forEach((warning) => warn(warning));
  for (const [index, { unbound }] of translated.entries()) {
    for (const name of unbound)
      warn({
        code: 'media-missing',
        message: `${project.passes[index].name} reads ${name}, which has no channel and is black.`,
      });
  }

  const read = translated.flatMap(({ channels }) => channels);
  const needsMipmaps = (texture: string): boolean =>
    read.some((one) => one.texture === texture && one.filter === 'mipmap');
  const input: Record<string, unknown> = { ...samplers };
  const standIns: ShaderPass[] = [];
  for (const channel of new Map(read.filter(isMedia).map((one) => [one.texture, one])).values()) {
    const { texture, type, path = texture } = channel;
    const mipmaps = needsMipmaps(texture);
    const media =
      given.find((one) => one?.channel.texture === texture)?.source ?? (await resolve(channel, resolveMedia));
    const textureSource = toTextureSource(channel, media, warn);
    if (textureSource) {
      // Shadertoy gives a shader the values that a file stores.
      input[texture] = { source: textureSource, mipmaps, colorProfile: 'ignore' };
    } else {
      standIns.push(standInFor(channel, mipmaps));
      warn({
        code: 'media-missing',
        message: `A generated ${type} stands in for ${shorten(path, 200)}. Supply it with resolveMedia.`,
      });
    }
  }
  signal?.throwIfAborted();

  const buffers = project.passes
    .slice(0, -1)
    .map((pass, index) => toPass(pass, translated[index], needsMipmaps));
  const shader = credits + translated[translated.length - 1].shader;
  return {
    props: { shader, passes: [...standIns, ...buffers], input, clearColor: 'black' },
    renamed: new Map(renamed),
  };
}

/** Any other channel is a pass, or a sampler of the shader's own. */
function isMedia({ texture }: Channel): boolean {
  return /^i(Media\d+|Channel[0-3])$/.test(texture);
}

function toPass(
  pass: Pass,
  { shader, discards }: TranslatedPass,
  needsMipmaps: (texture: string) => boolean,
): ShaderPass {
  const name = textureOfPass(pass.name);
  const common = { name, shader, mipmaps: needsMipmaps(name), clear: !discards };
  if (pass.name !== 'Cube A') return { ...common, format: 'rgba32float' };
  return { ...common, format: 'rgba16float', kind: 'cube', size: [CUBE_SIDE, CUBE_SIDE] };
}
