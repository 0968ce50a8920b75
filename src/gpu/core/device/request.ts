import { platform } from '../../../io/platform';
import { checkChoice } from '../../../model/checks';
import { GpuViewError, messageOf } from '../../../model/errors';
import { loadCode } from '../loadCode';

/** The browser's interface that a device runs on. */
export type Backend = 'webgpu' | 'webgl2';

/** What to ask of the GPU. */
export interface DeviceOptions {
  /** What to draw with. `auto` is WebGPU, and WebGL 2 where that has no adapter. Default: `auto`. */
  backend?: 'auto' | Backend;
  /** Passed to `requestAdapter`, for example `{ powerPreference: 'high-performance' }`. */
  adapter?: GPURequestAdapterOptions;
  /** Features that the app cannot do without. A GPU that lacks one is `unsupported`. */
  features?: readonly GPUFeatureName[];
  /** Features to take where the GPU has them. Default: all that it has. */
  optionalFeatures?: readonly GPUFeatureName[];
  /** Limits that the app cannot do without. Texture and buffer sizes default to the GPU's largest. */
  limits?: Readonly<Record<string, number>>;
  /** Names the device in GPU errors. */
  label?: string;
}

const RAISED_LIMITS = [
  'maxTextureDimension2D',
  'maxTextureDimension3D',
  'maxBufferSize',
  'maxStorageBufferBindingSize',
] as const;

/** Compatibility mode starts these lower than core WebGPU does, though many of its GPUs offer as much. */
const LOWERED_LIMITS = [
  'maxColorAttachments',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupSizeX',
  'maxComputeWorkgroupSizeY',
  'maxInterStageShaderVariables',
  'maxStorageBuffersInFragmentStage',
  'maxStorageBuffersInVertexStage',
  'maxStorageTexturesInVertexStage',
  'maxTextureDimension1D',
  'maxUniformBufferBindingSize',
] as const;

/** Whether the GPU is held to compatibility mode. A browser from before that mode seems so too, which is safe. */
export function isCompatibilityMode({ features }: GPUAdapter | GPUDevice): boolean {
  return !features.has('core-features-and-limits');
}

/** Whether the device runs compute shaders. */
export function hasCompute(device: GPUDevice): boolean {
  return device.limits.maxComputeWorkgroupsPerDimension > 0;
}

/** Whether the GPU is the software one that Chromium falls back to. */
export function isSwiftShader(device: GPUDevice): boolean {
  return device.adapterInfo?.architecture === 'swiftshader';
}

/** Asks the browser for a device. Whatever stands in the way becomes an error that says what to do. */
export async function requestDevice(options: DeviceOptions): Promise<GPUDevice> {
  const adapter = await requestAdapter(options);
  const offered = [...adapter.features] as GPUFeatureName[];
  const { features = [], optionalFeatures = offered, limits, label = 'gpu-views' } = options;

  const missing = features.filter((feature) => !offered.includes(feature));
  if (missing.length > 0) {
    throw new GpuViewError(
      'missing-feature',
      `This GPU lacks ${missing.join(' and ')}. Use another GPU, or ask for it in optionalFeatures.`,
    );
  }
  const raised = isCompatibilityMode(adapter) ? [...RAISED_LIMITS, ...LOWERED_LIMITS] : RAISED_LIMITS;
  const largest = raised.filter((name) => name in adapter.limits).map((name) => [name, adapter.limits[name]]);
  try {
    return await adapter.requestDevice({
      label,
      requiredFeatures: [...features, ...optionalFeatures.filter((feature) => offered.includes(feature))],
      requiredLimits: { ...Object.fromEntries(largest), ...limits },
    });
  } catch (cause) {
    if (cause instanceof GpuViewError) throw cause;
    const fix = limits ? 'Ask for lower limits.' : 'Restart the browser.';
    throw new GpuViewError('device-refused', `The GPU gave no device: ${messageOf(cause)}\n${fix}`, {
      cause,
    });
  }
}

async function requestAdapter({ backend = 'auto', adapter: wish }: DeviceOptions): Promise<GPUAdapter> {
  checkChoice('backend', backend, ['auto', 'webgpu', 'webgl2']);
  const gpu = platform.gpu ?? globalThis.navigator?.gpu;
  const ask = async (options?: GPURequestAdapterOptions): Promise<GPUAdapter | null | undefined> =>
    backend === 'webgl2' ? null : gpu?.requestAdapter(options).catch(() => null);
  // Many Android phones have only compatibility mode.
  let adapter = (await ask(wish)) ?? (await ask({ featureLevel: 'compatibility', ...wish }));
  if (!adapter && backend !== 'webgpu' && 'WebGL2RenderingContext' in globalThis)
    adapter = await (await loadCode('WebGL 2', import('../webgl/adapter'))).requestWebGlAdapter(wish);
  if (adapter) return adapter;
  if (!gpu && backend !== 'webgl2') throw explainMissingApi();
  throw new GpuViewError(
    'no-adapter',
    'The browser offers no GPU. Turn on hardware acceleration in its settings, or update the graphics driver.',
  );
}

function explainMissingApi(): GpuViewError {
  if (typeof window === 'undefined' || /jsdom|HappyDOM/.test(window.navigator.userAgent)) {
    return new GpuViewError(
      'no-browser',
      'Node and jsdom have no WebGPU. Run this in a real browser, or call startGpu from gpu-views/node.',
    );
  }
  if (window.isSecureContext === false) {
    return new GpuViewError(
      'insecure-context',
      'WebGPU works on secure pages only. Open this page over https, or from localhost.',
    );
  }
  return new GpuViewError(
    'no-webgpu',
    'This browser has neither WebGPU nor WebGL 2. Use a current version of Chrome, Edge, Safari or Firefox.',
  );
}
