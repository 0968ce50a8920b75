import { hasCompute } from '../../core/device/request';
import { loadCode } from '../../core/loadCode';
import type { TextureUse } from '../../core/resources/textures';
import fill from './fill.wgsl?raw';
import { compileKernel, OWN_TEXEL, type Filler } from './program';
import type { UserShader } from './user';
import type * as Fallbacks from './withoutCompute';

/** What to use in place of compute shaders, or `undefined` on a device that has them. */
export async function fallbacksFor(device: GPUDevice): Promise<typeof Fallbacks | undefined> {
  return hasCompute(device) ? undefined : loadCode('VolumeViewport', import('./withoutCompute'));
}

/** What a filler's texture is made for. */
export function fillingUse(device: GPUDevice): TextureUse {
  return hasCompute(device) ? 'storage' : 'render';
}

/** The sources declare `fn valueAt(texel: vec3u)`, which returns what the format holds. */
export async function compileFiller(
  device: GPUDevice,
  sources: string[],
  format: GPUTextureFormat,
  user?: UserShader,
): Promise<Filler> {
  const fallbacks = await fallbacksFor(device);
  if (fallbacks) return fallbacks.compileSlicePainter(device, sources, format, user);
  const all = [OWN_TEXEL, ...sources, fill.replace('<FORMAT', `<${format}`)];
  const { inputs, run } = await compileKernel(device, all, [4, 4, 4], user);
  return {
    inputs,
    fill: (encoder, bindings, filled, { invocations }) => run(encoder, { ...bindings, filled }, invocations),
  };
}
