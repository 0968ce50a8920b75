import { createCache, perDevice } from '../cache';

const samplers = /* @__PURE__ */ perDevice(() => createCache<GPUSampler>());

export const NEAREST: GPUSamplerDescriptor = { magFilter: 'nearest', minFilter: 'nearest' };

/**
 * A shared sampler. It is linear and clamps to the edge unless the options say otherwise.
 * It blends mip levels only if asked, because that may double the reads even of a texture with one level.
 */
export function getSampler(device: GPUDevice, options: GPUSamplerDescriptor = {}): GPUSampler {
  return samplers(device)(JSON.stringify(options), () =>
    device.createSampler({ magFilter: 'linear', minFilter: 'linear', ...options }),
  );
}
