import { blockOf, hasDepth, hasStencil } from '../formats';
import { constantOf, GL, toComparison, toExtent, type Context, type Resource, type Xyz } from './context';
import { check, needsWebGpu } from './errors';
import { glFormatOf, type GlFormat } from './formats';

const TARGETS: Record<string, string> = {
  '1d': 'texture-2d',
  '2d': 'texture-2d',
  '2d-array': 'texture-2d-array',
  '3d': 'texture-3d',
  cube: 'texture-cube-map',
};

/** One level of one layer or slice. */
export interface Subresource {
  texture: GlTexture;
  level: number;
  layer: number;
}

let lastId = 0;

/** A `GPUTexture`. As in compatibility mode, a shader can see it in only one dimension. Row 0 is the top. */
export class GlTexture implements Resource {
  label: string;
  readonly width: number;
  readonly height: number;
  readonly depthOrArrayLayers: number;
  readonly mipLevelCount: number;
  readonly sampleCount: number;
  readonly dimension: GPUTextureDimension;
  readonly format: GPUTextureFormat;
  readonly usage: number;
  readonly textureBindingViewDimension: GPUTextureViewDimension;
  readonly id = ++lastId;
  readonly target: GLenum;
  gl!: GlFormat;
  /** Those that it is attached to. */
  readonly framebuffers = new Map<string, { handle: WebGLFramebuffer; textures: GlTexture[] }>();
  /** Set for a canvas's texture. It shows what the steps so far have drawn, if their submit proves valid. */
  present: ((isValid: () => boolean) => void) | undefined;
  readonly #context: Context;
  readonly #error: GPUError | undefined;
  #handle: WebGLTexture | WebGLRenderbuffer | null = null;
  #isDestroyed = false;
  #boundLevels: [first: number, count: number];

  constructor(context: Context, descriptor: GPUTextureDescriptor) {
    this.#context = context;
    this.label = descriptor.label ?? '';
    [this.width, this.height, this.depthOrArrayLayers] = toExtent(descriptor.size);
    this.mipLevelCount = descriptor.mipLevelCount ?? 1;
    this.sampleCount = descriptor.sampleCount ?? 1;
    this.dimension = descriptor.dimension ?? '2d';
    this.format = descriptor.format;
    this.usage = descriptor.usage;
    this.textureBindingViewDimension = descriptor.textureBindingViewDimension ?? this.wholeDimension;
    this.target = constantOf(TARGETS[this.textureBindingViewDimension] ?? 'none');
    this.#boundLevels = [0, this.mipLevelCount];
    this.#error = context.errors.attempt(() => this.#allocate(descriptor));
  }

  get wholeDimension(): GPUTextureViewDimension {
    return this.dimension === '2d' && this.depthOrArrayLayers > 1 ? '2d-array' : this.dimension;
  }

  get name(): string {
    return `The texture "${this.label}"`;
  }

  /** Whether WebGL addresses it with three coordinates. */
  get isDeep(): boolean {
    return this.target === GL.TEXTURE_3D || this.target === GL.TEXTURE_2D_ARRAY;
  }

  createView(descriptor: GPUTextureViewDescriptor = {}): GlTextureView {
    return new GlTextureView(this.#context, this, descriptor);
  }

  destroy(): void {
    const { gl, timeline } = this.#context;
    this.#isDestroyed = true;
    timeline.run(() => {
      for (const [key, { handle, textures }] of this.framebuffers) {
        gl.deleteFramebuffer(handle);
        for (const texture of textures) texture.framebuffers.delete(key);
      }
      if (this.sampleCount > 1) gl.deleteRenderbuffer(this.#handle);
      else gl.deleteTexture(this.#handle);
    });
  }

  checkUsable(): void {
    if (this.#isDestroyed) check(false, `${this.name} is used after it was destroyed.`);
  }

  checkUsage(use: keyof GPUTextureUsage): void {
    if (this.#error) throw this.#error;
    if (!(this.usage & GPUTextureUsage[use])) check(false, `${this.name} lacks the usage ${use}.`);
  }

  sizeOf(level: number): Xyz {
    const halve = (side: number): number => Math.max(1, side >> level);
    const depth = this.depthOrArrayLayers;
    return [halve(this.width), halve(this.height), this.dimension === '3d' ? halve(depth) : depth];
  }

  /** Binds it to the active unit. */
  bind(): void {
    this.#context.gl.bindTexture(this.target, this.#handle);
  }

  /** The same, for a shader that sees only these levels. */
  bindLevels(first: number, count: number): void {
    const { gl } = this.#context;
    this.bind();
    if (first === this.#boundLevels[0] && count === this.#boundLevels[1]) return;
    gl.texParameteri(this.target, GL.TEXTURE_BASE_LEVEL, first);
    gl.texParameteri(this.target, GL.TEXTURE_MAX_LEVEL, first + count - 1);
    this.#boundLevels = [first, count];
  }

  /** The target of a 2D call, for a texture that is not deep. */
  faceTarget(layer: number): GLenum {
    return this.target === GL.TEXTURE_CUBE_MAP ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + layer : this.target;
  }

  attach(target: GLenum, colorIndex: number, level: number, layer: number): void {
    const { gl } = this.#context;
    const { format } = this;
    const ofDepth = hasStencil(format) ? GL.DEPTH_STENCIL_ATTACHMENT : GL.DEPTH_ATTACHMENT;
    const point = hasDepth(format) || hasStencil(format) ? ofDepth : GL.COLOR_ATTACHMENT0 + colorIndex;
    if (this.sampleCount > 1) gl.framebufferRenderbuffer(target, point, GL.RENDERBUFFER, this.#handle);
    else if (this.isDeep) gl.framebufferTextureLayer(target, point, this.#handle, level, layer);
    else gl.framebufferTexture2D(target, point, this.faceTarget(layer), this.#handle, level);
  }

  #allocate({ viewFormats = [] }: GPUTextureDescriptor): void {
    const { gl, limits, errors } = this.#context;
    const { width, height, depthOrArrayLayers: depth, mipLevelCount, format, target, name } = this;
    const { internal, isRenderable } = (this.gl = glFormatOf(this.#context, format));
    if (!target) throw needsWebGpu('An array of cube textures');
    if ([...viewFormats].some((other) => other !== format)) throw needsWebGpu('A view in another format');
    if (this.usage & GPUTextureUsage.RENDER_ATTACHMENT && !isRenderable)
      throw needsWebGpu(`Drawing to ${format}`);
    const is3d = this.dimension === '3d';
    const side = is3d ? limits.maxTextureDimension3D : limits.maxTextureDimension2D;
    const fits = Math.max(width, height) <= side && depth <= (is3d ? side : limits.maxTextureArrayLayers);
    check(fits && Math.min(width, height, depth) >= 1, `${name} cannot be ${width} × ${height} × ${depth}.`);
    const longest = Math.max(width, height, is3d ? depth : 1);
    check(
      mipLevelCount >= 1 && 2 ** (mipLevelCount - 1) <= longest,
      `${name} cannot have ${mipLevelCount} levels.`,
    );
    check(this.usage !== 0, `${name} has no usage.`);
    errors.noteAllocation(width * height * depth * blockOf(format).bytes);

    if (this.sampleCount > 1) {
      check(this.sampleCount === 4, `${name} cannot have ${this.sampleCount} samples.`);
      if (
        !gl.getInternalformatParameter(GL.RENDERBUFFER, internal, GL.SAMPLES)?.length &&
        !gl.isContextLost()
      )
        throw needsWebGpu(`Multisampling ${format}`);
      gl.bindRenderbuffer(GL.RENDERBUFFER, (this.#handle = gl.createRenderbuffer()));
      return gl.renderbufferStorageMultisample(GL.RENDERBUFFER, 4, internal, width, height);
    }
    this.#handle = gl.createTexture();
    this.bind();
    if (this.isDeep) gl.texStorage3D(target, mipLevelCount, internal, width, height, depth);
    else gl.texStorage2D(target, mipLevelCount, internal, width, height);
  }
}

/** A `GPUTextureView`. */
export class GlTextureView implements Subresource {
  label: string;
  readonly texture: GlTexture;
  readonly dimension: GPUTextureViewDimension;
  readonly aspect: GPUTextureAspect;
  readonly level: number;
  readonly levelCount: number;
  readonly layer: number;
  readonly layerCount: number;
  readonly error: GPUError | undefined;

  constructor({ errors }: Context, texture: GlTexture, descriptor: GPUTextureViewDescriptor) {
    const layers = texture.dimension === '3d' ? 1 : texture.depthOrArrayLayers;
    this.label = descriptor.label ?? '';
    this.texture = texture;
    this.dimension = descriptor.dimension ?? texture.wholeDimension;
    this.aspect = descriptor.aspect ?? 'all';
    this.level = descriptor.baseMipLevel ?? 0;
    this.levelCount = descriptor.mipLevelCount ?? texture.mipLevelCount - this.level;
    this.layer = descriptor.baseArrayLayer ?? 0;
    const rest = this.dimension === 'cube' ? 6 : layers - this.layer;
    this.layerCount = descriptor.arrayLayerCount ?? (this.dimension === '2d' ? 1 : rest);
    this.error = errors.attempt(() => {
      if ((descriptor.format ?? texture.format) !== texture.format)
        throw needsWebGpu('A view in another format');
      const hasLevels = this.levelCount > 0 && this.level + this.levelCount <= texture.mipLevelCount;
      const hasLayers = this.layerCount > 0 && this.layer + this.layerCount <= layers;
      if (!hasLevels || !hasLayers) check(false, `${texture.name} lacks the levels or layers of its view.`);
    });
  }
}

/** A texture stands for all of itself where a view is wanted. */
export function toView(given: GPUTexture | GPUTextureView | GlTexture | GlTextureView): GlTextureView {
  const view = given instanceof GlTexture ? given.createView() : given;
  check(view instanceof GlTextureView, 'A texture of another device was given, or no texture.');
  if (view.error) throw view.error;
  return view;
}

/** Binds a framebuffer with these colour attachments, in order, and any of depth last. */
export function bindFramebuffer(
  gl: WebGL2RenderingContext,
  target: GLenum,
  attachments: (Subresource | undefined)[],
): void {
  const key = attachments.map((one) => one && `${one.texture.id} ${one.level} ${one.layer}`).join();
  const textures = attachments.flatMap((one) => one?.texture ?? []);
  const known = textures[0].framebuffers.get(key);
  const handle = known?.handle ?? gl.createFramebuffer();
  gl.bindFramebuffer(target, handle);
  if (known) return;
  attachments.forEach((one, index) => one?.texture.attach(target, index, one.level, one.layer));
  for (const texture of textures) texture.framebuffers.set(key, { handle, textures });
}

const WRAPS = { 'clamp-to-edge': 'clamp-to-edge', repeat: 'repeat', 'mirror-repeat': 'mirrored-repeat' };
const TEXTURE_MAX_ANISOTROPY = 0x84fe;

/** A `GPUSampler`. */
export class GlSampler {
  label: string;
  readonly handle: WebGLSampler;
  readonly isFiltering: boolean;
  readonly isComparison: boolean;

  constructor({ gl, extensions }: Context, descriptor: GPUSamplerDescriptor = {}) {
    const { magFilter = 'nearest', minFilter = 'nearest', mipmapFilter = 'nearest', compare } = descriptor;
    const { addressModeU, addressModeV, addressModeW, maxAnisotropy = 1 } = descriptor;
    const handle = (this.handle = gl.createSampler());
    this.label = descriptor.label ?? '';
    this.isFiltering = [magFilter, minFilter, mipmapFilter].includes('linear');
    this.isComparison = compare !== undefined;
    const wrap = (mode: GPUAddressMode = 'clamp-to-edge'): GLenum => constantOf(WRAPS[mode]);
    gl.samplerParameteri(handle, GL.TEXTURE_WRAP_S, wrap(addressModeU));
    gl.samplerParameteri(handle, GL.TEXTURE_WRAP_T, wrap(addressModeV));
    gl.samplerParameteri(handle, GL.TEXTURE_WRAP_R, wrap(addressModeW));
    gl.samplerParameteri(handle, GL.TEXTURE_MAG_FILTER, constantOf(magFilter));
    gl.samplerParameteri(handle, GL.TEXTURE_MIN_FILTER, constantOf(`${minFilter}-mipmap-${mipmapFilter}`));
    gl.samplerParameterf(handle, GL.TEXTURE_MIN_LOD, descriptor.lodMinClamp ?? 0);
    gl.samplerParameterf(handle, GL.TEXTURE_MAX_LOD, descriptor.lodMaxClamp ?? 32);
    if (maxAnisotropy > 1 && extensions.has('EXT_texture_filter_anisotropic'))
      gl.samplerParameterf(handle, TEXTURE_MAX_ANISOTROPY, maxAnisotropy);
    if (!compare) return;
    gl.samplerParameteri(handle, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_REF_TO_TEXTURE);
    gl.samplerParameteri(handle, GL.TEXTURE_COMPARE_FUNC, toComparison(compare));
  }
}
