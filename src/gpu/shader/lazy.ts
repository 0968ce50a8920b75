import { loadCode } from '../core/loadCode';
import type { MakeCoordinator } from '../core/coordinator';
import type { ShaderProps } from './types';

/** The coordinator is most of a `ShaderView`'s weight, so it loads beside the device and not with the page. */
export async function loadCoordinator(): Promise<MakeCoordinator<ShaderProps>> {
  const { makeShader } = await loadCode('ShaderView', import('./coordinator'));
  return makeShader;
}

export const makeShaderLazily: MakeCoordinator<ShaderProps> = async (context, props) =>
  (await loadCoordinator())(context, props);
