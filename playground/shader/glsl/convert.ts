import { convertShadertoy } from 'gpu-views/shadertoy';
import type { Code, Program } from '../types';
import type { GlslChannel } from '../sketch';
import { channelOfKind, toJson } from './tabs';

const PICTURE = 'picture:';

/** A GLSL sketch as WGSL. A channel that was never set is a picture, unless the code reads it as a cube or a volume. */
export function convert(code: Code): Promise<Omit<Program, 'controls'>> {
  return convertWith(code, channelOfKind('Picture')).catch((error: unknown) =>
    convertWith(code).catch(() => Promise.reject(error)),
  );
}

async function convertWith(code: Code, fallback?: GlslChannel): Promise<Omit<Program, 'controls'>> {
  const { shader, passes, input } = await convertShadertoy(toJson(code, fallback), {
    resolveMedia: (path) => (path.startsWith(PICTURE) ? path : undefined),
  });
  const pictures: Program['pictures'] = [];
  for (const [texture, value] of Object.entries(input)) {
    const { source, mipmaps } = value as { source?: unknown; mipmaps: boolean };
    if (typeof source !== 'string') continue;
    pictures.push({ texture, key: source.slice(PICTURE.length), mipmaps });
    delete input[texture];
  }
  return { shader, passes, input, pictures };
}
