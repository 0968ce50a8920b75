import { getDevice } from 'gpu-views/gpu';
import { inject, test } from 'vitest';

export const device = await getDevice();

/** Whether the tests run on the WebGL 2 device. */
export const IS_WEBGL = inject('adapter') === 'webgl2';

/** It rounds the colour of a decoded picture's faint pixels, and lacks some of the formats. */
export const IS_WEBKIT = inject('browser') === 'webkit';

/** For what only WebGPU can do. test/gpu/webgl holds what WebGL 2 says to it. */
export const webGpuTest = test.skipIf(IS_WEBGL);

/** The call that a histogram or a scope makes once each time that it counts a small picture. */
export const COUNTING = IS_WEBGL ? 'copyTextureToBuffer' : 'beginComputePass';

/** A device as an app would get it, with the default limits. */
export async function requestPlainDevice() {
  if (IS_WEBGL) {
    const { requestWebGlAdapter } = await import('../../src/gpu/core/webgl/adapter');
    return (await requestWebGlAdapter()).requestDevice();
  }
  const adapter =
    (await navigator.gpu.requestAdapter()) ??
    (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' }));
  return adapter.requestDevice();
}

/** 1, 2, 3 and so on, wrapping at a prime so that no row repeats another. */
export function counting(length, type = Uint8Array) {
  return type.from({ length }, (_, index) => (index % 251) + 1);
}
