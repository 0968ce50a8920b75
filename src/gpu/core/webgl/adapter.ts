// The way into this folder: a `GPUAdapter` whose device runs on WebGL 2.
import { WorkerPool } from '../../../io/workers/pool';
import { GpuViewError } from '../../../model/errors';
import { loadCode } from '../loadCode';
import { GlBuffer } from './buffer';
import { GL, type Context } from './context';
import { GlDevice } from './device';
import { check } from './errors';
import { declareGlobals } from './globals';
import { GlSampler, GlTexture, GlTextureView } from './texture';
import { STORAGE_WIDTH, type Translation, type TranslationJob } from './translator/translation';

/** Each feature, with the extensions that it takes. */
const FEATURES: Partial<Record<GPUFeatureName, string[]>> = {
  'depth32float-stencil8': [],
  'indirect-first-instance': [],
  'float32-filterable': ['OES_texture_float_linear'],
  'float32-blendable': ['EXT_float_blend'],
  'rg11b10ufloat-renderable': ['EXT_color_buffer_float'],
  'texture-compression-astc': ['WEBGL_compressed_texture_astc'],
  'texture-compression-etc2': ['WEBGL_compressed_texture_etc'],
  'texture-compression-bc': [
    'WEBGL_compressed_texture_s3tc',
    'WEBGL_compressed_texture_s3tc_srgb',
    'EXT_texture_compression_rgtc',
    'EXT_texture_compression_bptc',
  ],
};

const EXTENSIONS = [
  ...Object.values(FEATURES).flat(),
  'EXT_color_buffer_half_float',
  'EXT_texture_filter_anisotropic',
  'KHR_parallel_shader_compile',
  'WEBGL_provoking_vertex',
];

/** The least module of WebAssembly: its signature and version. */
const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** Gives `undefined` where there is no WebGL 2. */
export async function requestWebGlAdapter(
  options?: GPURequestAdapterOptions,
): Promise<GPUAdapter | undefined> {
  const gl = createWebGl(options);
  if (!gl) return undefined;
  // This spares the translator's download where it could not run.
  await checkWebAssembly();
  declareGlobals({
    GPUBuffer: GlBuffer,
    GPUTexture: GlTexture,
    GPUTextureView: GlTextureView,
    GPUSampler: GlSampler,
  });
  // The classes have all of WebGPU's members that a device without compute can have, but not its brands.
  return new GlAdapter(gl) as object as GPUAdapter;
}

async function checkWebAssembly(): Promise<void> {
  try {
    await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
  } catch (cause) {
    const message =
      "This browser has no WebGPU, and drawing with WebGL 2 takes WebAssembly, which is barred. Allow 'wasm-unsafe-eval' in the page's Content-Security-Policy.";
    throw new GpuViewError('no-webgpu', message, { cause });
  }
}

function createWebGl({ powerPreference }: GPURequestAdapterOptions = {}): WebGL2RenderingContext | null {
  const attributes = { antialias: false, depth: false, powerPreference };
  // An OffscreenCanvas gives its picture away with no copy, but some browsers have WebGL only on an element.
  const gl = ((globalThis.OffscreenCanvas && new OffscreenCanvas(1, 1).getContext('webgl2', attributes)) ??
    globalThis.document
      ?.createElement('canvas')
      .getContext('webgl2', attributes)) as WebGL2RenderingContext | null;
  gl?.disable(GL.DITHER);
  gl?.pixelStorei(GL.UNPACK_ALIGNMENT, 1);
  gl?.pixelStorei(GL.PACK_ALIGNMENT, 1);
  const provoking = gl?.getExtension('WEBGL_provoking_vertex');
  provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
  return gl;
}

export class GlAdapter {
  readonly features: ReadonlySet<string>;
  readonly limits: GPUSupportedLimits;
  readonly info: Partial<GPUAdapterInfo>;
  readonly #gl: WebGL2RenderingContext;
  readonly #extensions: ReadonlySet<string>;

  constructor(gl: WebGL2RenderingContext) {
    const extensions = new Set(EXTENSIONS.filter((name) => gl.getExtension(name)));
    const offered = Object.entries(FEATURES).filter(([, needed]) =>
      needed.every((name) => extensions.has(name)),
    );
    this.#gl = gl;
    this.#extensions = extensions;
    this.features = new Set(offered.map(([name]) => name));
    this.limits = limitsOf(gl);
    this.info = infoOf(gl);
  }

  async requestDevice({
    label = '',
    requiredFeatures = [],
    requiredLimits = {},
  }: GPUDeviceDescriptor = {}): Promise<GlDevice> {
    const limits = { ...this.limits, ...requiredLimits };
    for (const [name, wanted = 0] of Object.entries(requiredLimits)) {
      const found = Reflect.get(this.limits, name) ?? 0;
      check(
        name.startsWith('min') ? wanted >= found : wanted <= found,
        `${name} is ${found}, not ${wanted}.`,
      );
    }
    const { translate, close } = createTranslator(this.#extensions.has('WEBGL_provoking_vertex'));
    const features = new Set(requiredFeatures);
    const parts = { gl: this.#gl, features, limits, extensions: this.#extensions, translate };
    const device = new GlDevice(label, this.info, parts);
    device.lost.then(close);
    // No view can draw before the translator has come.
    await translate('').catch((thrown: unknown) => {
      device.destroy();
      throw thrown;
    });
    return device;
  }
}

/** One worker takes the jobs in turn, since another would take longer to start than a job does. */
function createTranslator(hasFirstVertex: boolean): Pick<Context, 'translate'> & { close(): void } {
  const pool = new WorkerPool<'naga', TranslationJob, Translation>({
    naga: {
      workerSource: () => loadCode('WebGL 2', import('./translator/translate?worker-source')),
      module: () => loadCode('WebGL 2', import('virtual:bundled/translator')),
    },
  });
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  let jobs = 0;
  return {
    translate(code, request) {
      jobs++;
      const job = last.then(async () =>
        (await pool.decoderFor('naga'))({ bytes: new TextEncoder().encode(code), request, hasFirstVertex }),
      );
      last = job.catch(() => undefined).then(() => --jobs === 0 && isClosed && pool.close());
      return job;
    },
    close() {
      isClosed = true;
      if (jobs === 0) pool.close();
    },
  };
}

function infoOf(gl: WebGL2RenderingContext): Partial<GPUAdapterInfo> {
  const unmasked = gl.getExtension('WEBGL_debug_renderer_info');
  const description = String(gl.getParameter(unmasked?.UNMASKED_RENDERER_WEBGL ?? GL.RENDERER));
  return {
    vendor: String(gl.getParameter(unmasked?.UNMASKED_VENDOR_WEBGL ?? GL.VENDOR)),
    architecture: /swiftshader/i.test(description) ? 'swiftshader' : '',
    device: '',
    description,
    isFallbackAdapter: /swiftshader|llvmpipe|basic render/i.test(description),
  };
}

function limitsOf(gl: WebGL2RenderingContext): GPUSupportedLimits {
  const least = (...names: GLenum[]): number => Math.min(...names.map((name) => gl.getParameter(name)));
  const side = least(GL.MAX_TEXTURE_SIZE, GL.MAX_RENDERBUFFER_SIZE);
  const units = least(GL.MAX_TEXTURE_IMAGE_UNITS, GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS);
  const maxBufferSize = 2 ** 30;
  return {
    maxTextureDimension1D: side,
    maxTextureDimension2D: side,
    maxTextureDimension3D: least(GL.MAX_3D_TEXTURE_SIZE),
    maxTextureArrayLayers: least(GL.MAX_ARRAY_TEXTURE_LAYERS),
    maxBindGroups: 4,
    maxBindGroupsPlusVertexBuffers: 24,
    maxBindingsPerBindGroup: 1000,
    maxDynamicUniformBuffersPerPipelineLayout: 8,
    maxDynamicStorageBuffersPerPipelineLayout: 4,
    maxSampledTexturesPerShaderStage: units,
    maxSamplersPerShaderStage: units,
    maxStorageBuffersPerShaderStage: 8,
    maxStorageTexturesPerShaderStage: 0,
    maxUniformBuffersPerShaderStage: least(GL.MAX_VERTEX_UNIFORM_BLOCKS, GL.MAX_FRAGMENT_UNIFORM_BLOCKS),
    maxUniformBufferBindingSize: Math.min(2 ** 16, least(GL.MAX_UNIFORM_BLOCK_SIZE)),
    maxStorageBufferBindingSize: Math.min(maxBufferSize, 16 * STORAGE_WIDTH * side),
    minUniformBufferOffsetAlignment: 256,
    minStorageBufferOffsetAlignment: 256,
    maxVertexBuffers: 8,
    maxBufferSize,
    maxVertexAttributes: least(GL.MAX_VERTEX_ATTRIBS),
    maxVertexBufferArrayStride: 252,
    maxInterStageShaderVariables: least(GL.MAX_VARYING_VECTORS),
    maxColorAttachments: least(GL.MAX_COLOR_ATTACHMENTS, GL.MAX_DRAW_BUFFERS),
    maxColorAttachmentBytesPerSample: 32,
    maxComputeWorkgroupStorageSize: 0,
    maxComputeInvocationsPerWorkgroup: 0,
    maxComputeWorkgroupSizeX: 0,
    maxComputeWorkgroupSizeY: 0,
    maxComputeWorkgroupSizeZ: 0,
    maxComputeWorkgroupsPerDimension: 0,
  } as GPUSupportedLimits;
}
