// Holds every shader and pipeline that a test reaches to the rules of the browsers that it does not run in.
import { commands } from 'vitest/browser';
import { after } from './spies.js';
import { breachesOfModule, breachesOfStage } from './webkitRules.js';

const { createShaderModule } = GPUDevice.prototype;
const sources = new WeakMap();
const seen = new Set();
const unchecked = [];
const breaches = [];
let isExcused = false;

after(GPUDevice.prototype, 'createShaderModule', function (module, { code }) {
  sources.set(module, code);
  if (!seen.has(code)) unchecked.push({ device: this, code });
  seen.add(code);
});

for (const method of [
  'createRenderPipeline',
  'createRenderPipelineAsync',
  'createComputePipeline',
  'createComputePipelineAsync',
]) {
  after(GPUDevice.prototype, method, (_, descriptor) => {
    for (const stage of ['vertex', 'fragment', 'compute']) {
      const given = descriptor[stage];
      if (given) breaches.push(...breachesOfStage(sources.get(given.module), stage, given));
    }
  });
}

/** For a test whose own WGSL is something that another browser refuses. Its pipelines are still checked. */
export function excuseShaders() {
  isExcused = true;
}

async function compiles(device, code) {
  device.pushErrorScope('validation');
  createShaderModule.call(device, { code });
  return !(await device.popErrorScope());
}

/** What has gone against those rules since the last call. A shader that this browser refuses too is left out. */
export async function takeBreaches() {
  const modules = unchecked.splice(0).filter(() => !isExcused);
  isExcused = false;
  const codes = modules.map(({ code }) => code);
  const nagaErrors = codes.length > 0 ? await commands.nagaErrors(codes) : [];
  for (const [index, { device, code }] of modules.entries()) {
    const found = [...breachesOfModule(code), nagaErrors[index]].filter(Boolean);
    if (found.length > 0 && (await compiles(device, code))) breaches.push(...found);
  }
  return breaches.splice(0);
}
