import { CREATE_CANVAS_CONTEXT } from '../canvasContext';
import { GlBindGroup, type GlBindGroupLayout, type GlPipelineLayout } from './bindings';
import { GlBuffer } from './buffer';
import { GlCanvasContext } from './canvas';
import type { Context } from './context';
import { GlRenderBundleEncoder } from './drawEncoder';
import { GlCommandEncoder } from './encoder';
import { ErrorScopes, needsWebGpu } from './errors';
import { GlRenderPipeline } from './pipeline';
import { GlShaderModule } from './program';
import { GlQueue } from './queue';
import { GlSampler, GlTexture } from './texture';
import { Timeline } from './timeline';

type Loss = Pick<GPUDeviceLostInfo, 'reason' | 'message'>;

/** A `GPUDevice` on one WebGL 2 context. It has all but compute and queries, under the rules of compatibility mode. */
export class GlDevice extends EventTarget {
  label: string;
  readonly features: ReadonlySet<string>;
  readonly limits: GPUSupportedLimits;
  readonly adapterInfo: Partial<GPUAdapterInfo>;
  readonly queue: GlQueue;
  readonly lost: Promise<Loss>;
  onuncapturederror: ((event: Event) => void) | null = null;
  readonly #context: Context;
  #lose!: (loss: Loss) => void;

  constructor(
    label: string,
    adapterInfo: Partial<GPUAdapterInfo>,
    parts: Omit<Context, 'errors' | 'timeline'>,
  ) {
    super();
    const { gl, features, limits } = parts;
    const errors = new ErrorScopes(gl, (error) => this.#announce(error));
    this.#context = { ...parts, errors, timeline: new Timeline(gl, errors) };
    this.label = label;
    this.features = features;
    this.limits = limits;
    this.adapterInfo = adapterInfo;
    this.queue = new GlQueue(this.#context);
    this.lost = new Promise((resolve) => (this.#lose = resolve));
    gl.canvas.addEventListener('webglcontextlost', () =>
      this.#lose({ reason: 'unknown', message: 'The WebGL context was lost.' }),
    );
    this.addEventListener('uncapturederror', (event) => this.onuncapturederror?.(event));
  }

  destroy(): void {
    this.#lose({ reason: 'destroyed', message: 'The device was destroyed.' });
    this.#context.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  createBuffer(descriptor: GPUBufferDescriptor): GlBuffer {
    return new GlBuffer(this.#context, descriptor);
  }

  createTexture(descriptor: GPUTextureDescriptor): GlTexture {
    return new GlTexture(this.#context, descriptor);
  }

  createSampler(descriptor?: GPUSamplerDescriptor): GlSampler {
    return new GlSampler(this.#context, descriptor);
  }

  createBindGroupLayout({ label = '', entries }: GPUBindGroupLayoutDescriptor): GlBindGroupLayout {
    return { label, entries: [...entries] };
  }

  createPipelineLayout(descriptor: {
    label?: string;
    bindGroupLayouts: Iterable<GlBindGroupLayout>;
  }): GlPipelineLayout {
    return { label: descriptor.label ?? '', groups: [...descriptor.bindGroupLayouts] };
  }

  createBindGroup({
    label = '',
    layout,
    entries,
  }: GPUBindGroupDescriptor & { layout: GlBindGroupLayout }): GlBindGroup {
    return new GlBindGroup(this.#context, label, layout, [...entries]);
  }

  createShaderModule(descriptor: GPUShaderModuleDescriptor): GlShaderModule {
    return new GlShaderModule(this.#context, descriptor);
  }

  /** A submit that uses it holds up the queue until it has been compiled. */
  createRenderPipeline(descriptor: GPURenderPipelineDescriptor): GlRenderPipeline {
    const pipeline = new GlRenderPipeline(this.#context, descriptor);
    this.#context.errors.report(pipeline.compiled);
    return pipeline;
  }

  async createRenderPipelineAsync(descriptor: GPURenderPipelineDescriptor): Promise<GlRenderPipeline> {
    const pipeline = new GlRenderPipeline(this.#context, descriptor);
    const error = await pipeline.compiled;
    if (error && !this.#context.gl.isContextLost()) throw error;
    return pipeline;
  }

  createComputePipeline(): never {
    throw needsWebGpu('A compute shader');
  }

  async createComputePipelineAsync(): Promise<never> {
    return this.createComputePipeline();
  }

  createQuerySet(): never {
    throw needsWebGpu('A query');
  }

  createCommandEncoder(descriptor?: GPUCommandEncoderDescriptor): GlCommandEncoder {
    return new GlCommandEncoder(this.#context, descriptor);
  }

  createRenderBundleEncoder(descriptor: GPURenderBundleEncoderDescriptor): GlRenderBundleEncoder {
    return new GlRenderBundleEncoder(this.#context, descriptor);
  }

  pushErrorScope(filter: GPUErrorFilter): void {
    this.#context.errors.push(filter);
  }

  async popErrorScope(): Promise<GPUError | null> {
    const error = await this.#context.errors.pop();
    return error && this.#context.gl.isContextLost() ? null : error;
  }

  [CREATE_CANVAS_CONTEXT](canvas: HTMLCanvasElement): GlCanvasContext | null {
    return GlCanvasContext.create(this.#context, canvas);
  }

  #announce(error: GPUError): void {
    if (this.#context.gl.isContextLost()) return;
    const event = Object.assign(new Event('uncapturederror', { cancelable: true }), { error });
    if (this.dispatchEvent(event)) console.error(error.message);
  }
}
