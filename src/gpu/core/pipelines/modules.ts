import { GpuViewError } from '../../../model/errors';
import { createCache, perDevice } from '../cache';
import { log } from '../device/log';
import { popError } from '../device/scopes';
import { toCompileError } from './compileError';

const modules = /* @__PURE__ */ perDevice(() => createCache<Promise<GPUShaderModule>>());

/** Compiles WGSL, once for each device and source. An error carries its line and column. */
export function compileShader(device: GPUDevice, code: string): Promise<GPUShaderModule> {
  return modules(device)(code, async () => {
    log('debug', `Compiling a shader of ${code.length} characters`);
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ code });
    const refused = await popError(device);
    if (!refused) return module;
    if (refused.line) throw refused;

    const { messages } = await module.getCompilationInfo();
    const error = messages.find(({ type }) => type === 'error');
    throw error ? toCompileError(error) : new GpuViewError('shader-compile', refused.message);
  });
}
