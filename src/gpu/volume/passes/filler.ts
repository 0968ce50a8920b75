import { hasCompute } from '../../core/device/request';
import { loadCode } from '../../core/loadCode';
import type { TextureUse } from '../../core/resources/textures';
import fill from './fill.wgsl?raw';
import { compileKernel, type Filler } from './program';
import type { UserShader } from './user';

/** The texel that an invocation works on. An atlas replaces this. */
export const OWN_TEXEL = 'fn brickOf(id: vec3u) -> vec3u { return id; }';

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
  if (!hasCompute(device)) {
    const { compileSlicePainter } = await loadCode('VolumeViewport', import('./slicePainter'));
    return compileSlicePainter(device, [OWN_TEXEL, ...sources], format, user);
  }
  const all = [OWN_TEXEL, ...sources, fill.replace('<FORMAT', `<${format}`)];
  const { inputs, run } = await compileKernel(device, all, [4, 4, 4], user);
  return {
    inputs,
    fill: (encoder, bindings, filled, { invocations }) => run(encoder, { ...bindings, filled }, invocations),
  };
}
