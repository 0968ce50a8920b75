import type { Rgba } from '../../model/color';
import { isPlainObject, memoizeLast, sameValue } from '../../model/equality';
import { invalidArgument, locate } from '../../model/errors';
import { fitWithin, type Size } from '../../model/geometry/size';
import { writeTexels } from '../core/copies/writeTexels';
import type { ImageRequest } from '../core/images/share';
import { checkImageSource } from '../core/images/sources';
import type { GpuImage, ImageSource } from '../core/images/types';
import { loadCode } from '../core/loadCode';
import { FOR_STEPS, leavesOf } from '../core/passes/sources';
import type { Resource } from '../core/pipelines/binder';
import { NO_POINTER, type Pointer } from '../core/pointer/tracker';
import { createInputs, type Inputs } from '../core/programs/input/inputs';
import { momentOf, packView, type ViewUse } from '../core/programs/input/viewUniform';
import { isUniform } from '../core/programs/values';
import { createLoader, type Loader } from '../core/resources/loader';
import { createTexture } from '../core/resources/textures';
import type { Destroyable } from '../core/resources/tracking';
import { ScaledTime } from '../core/view/timing/scaledTime';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import type { Variable } from '../core/wgsl/types';
import { analyze } from './analyze';
import { GRADIENT_TEXELS, gradientTexels } from './gradient';
import { currentValue, followedBy, type Surroundings } from './live';
import { PASS_IMAGE } from './passImage';
import { checkNames, COMMON_DEFAULTS, packProps, type PackedProps } from './props';
import type { EffectShader, Values } from './types';

/** One of an effect's passes, for some props and a size of the view. */
export interface PassShape {
  name: string;
  size: Size;
  /** What its kernel gave. */
  graph?: ImageSource;
}

/** An effect's props, with their pictures open. */
export interface LayerSettings {
  values: Values;
  /** What its kernels read besides the image of their pass. */
  images: Map<unknown, GpuImage>;
}

/** What one mounted effect holds on the GPU, and its clock. */
export class LayerState {
  /** Goes up whenever one of its textures changes. */
  revision = 0;
  readonly effect: EffectShader;
  readonly #context: CoordinatorContext;
  readonly #surroundings: Surroundings;
  readonly #owned: Destroyable[] = [];
  readonly #inputs: Inputs;
  readonly #gradients = new Map<string, { texture: GPUTexture; colors?: Rgba[] }>();
  readonly #passKeys = new Map<string, object>();
  readonly #pack = memoizeLast(([values]: [Values, themeVersion: number]) =>
    packProps(this.#context, this.effect, values),
  );
  readonly #texturesFor = memoizeLast((key: Values) =>
    this.effect.textures?.({ ...this.effect.defaults, ...key }),
  );
  readonly #time = new ScaledTime();
  /** Its code is loaded with the first kernel that reads a picture of its own. */
  #imageLoader: Loader<ImageRequest, GpuImage> | undefined;
  #current = { props: {} as Values, images: new Map<unknown, GpuImage>() };
  #now!: PackedProps & { frame: Frame; pointer: Pointer };
  #inputRevision = 0;

  constructor(context: CoordinatorContext, effect: EffectShader, surroundings: Surroundings) {
    const own: CoordinatorContext['own'] = (resource) => {
      this.#owned.push(resource);
      return resource;
    };
    this.effect = effect;
    this.#context = Object.assign(Object.create(context), { own });
    this.#surroundings = surroundings;
    this.#inputs = createInputs(this.#context);
  }

  /** Whether a change of its props may need something loaded. */
  get loads(): boolean {
    return this.#resources.length > 0 || this.#current.images.size > 0;
  }

  /** Its own time in this frame, in seconds. */
  get time(): number {
    return this.#time.read(this.#now.frame, this.#now.speed);
  }

  get #resources(): Variable[] {
    return analyze(this.effect).variables.filter((variable) => !isUniform(variable));
  }

  /** Checks the props and loads their pictures. `commit` makes them current. */
  async load(props: Values, size: Size, signal: AbortSignal): Promise<LayerSettings & { commit(): void }> {
    try {
      checkNames(this.effect, props);
      const { values, bytes } = this.#packNow(props);
      const others = Object.entries(values).filter(
        ([name]) => !bytes.has(name) && !(name in COMMON_DEFAULTS),
      );
      const [follower] = others.find(([name]) => isPlainObject(props[name]) && followedBy(props[name])) ?? [];
      if (follower && this.effect.textures)
        throw invalidArgument(follower, 'a value or a store, as a picture is made from it', props[follower]);
      const textures = await this.#texturesFor(Object.fromEntries(others));
      signal.throwIfAborted();
      const [commitInputs, images] = await Promise.all([
        this.#inputs.load(this.#resources, { ...values, ...textures }),
        this.#loadImages(this.#passesFor(values, size), signal),
      ]);
      const commit = (): void => {
        commitInputs();
        this.#imageLoader?.commit();
        this.#current = { props, images };
      };
      return { values, images, commit };
    } catch (thrown) {
      throw this.#locate(thrown);
    }
  }

  /** Brings live props and moving pictures up to date. */
  refresh(frame: Frame, pointer: Pointer): LayerSettings {
    try {
      this.#now = { ...this.#packNow(this.#current.props), frame, pointer };
      const inputRevision = this.#inputs.refresh(frame.encoder);
      if (inputRevision !== this.#inputRevision) this.revision++;
      this.#inputRevision = inputRevision;
    } catch (thrown) {
      throw this.#locate(thrown);
    }
    for (const [name, colors] of this.#now.gradients) this.#paintGradient(name, colors);
    return { values: this.#now.values, images: this.#current.images };
  }

  passesFor(values: Values, view: Size): PassShape[] {
    try {
      return this.#passesFor(values, view);
    } catch (thrown) {
      throw this.#locate(thrown);
    }
  }

  /** Stands for one of its passes, for as long as it is mounted. */
  keyOf(pass: string): object {
    if (!this.#passKeys.has(pass)) this.#passKeys.set(pass, {});
    return this.#passKeys.get(pass) as object;
  }

  valueFor(name: string): Uint8Array<ArrayBuffer> | Resource {
    return this.#now.bytes.get(name) ?? this.#gradients.get(name)?.texture ?? this.#inputs.get(name);
  }

  /** `Layer` in stack.wgsl. */
  packLayer({ width, height }: Size): Uint8Array<ArrayBuffer> {
    const { buffer } = Float32Array.of(1 / width, 1 / height, this.#now.opacity, 0);
    new Uint32Array(buffer)[3] = this.#now.blend;
    return new Uint8Array(buffer);
  }

  /** It holds only what is used, so that the rest is no reason to draw a pass again. */
  packView(use: ViewUse): Uint8Array<ArrayBuffer> {
    const { frame, pointer, speed } = this.#now;
    const clock = use.clock && speed !== 0 ? frame : { deltaTime: 0, index: 0 };
    const own = {
      time: use.clock ? this.time : 0,
      deltaTime: use.deltaTime ? clock.deltaTime * speed : 0,
      index: clock.index,
    };
    return new Uint8Array(
      packView(frame.size, frame.pixelRatio, momentOf(own, use), use.pointer ? pointer : NO_POINTER).buffer,
    );
  }

  destroy(): void {
    for (const resource of this.#owned.splice(0)) resource.destroy();
  }

  #locate(thrown: unknown): unknown {
    return locate(`<${this.effect.name}>`, thrown, 'invalid-argument');
  }

  #packNow(props: Values): PackedProps {
    const usual = Object.entries({ ...COMMON_DEFAULTS, ...this.effect.defaults });
    const values = usual.map(([name, value]) => [
      name,
      currentValue(name, props[name], value, this.#surroundings),
    ]);
    return this.#pack([Object.fromEntries(values), this.#context.themeVersion]);
  }

  #passesFor(values: Values, view: Size): PassShape[] {
    return (this.effect.passes ?? []).map(({ name, size, kernel }) => {
      const { width, height } = size?.(values, view) ?? view;
      const whole = { width: Math.max(1, Math.ceil(width)), height: Math.max(1, Math.ceil(height)) };
      return {
        name,
        size: fitWithin(whole, this.#context.device.limits.maxTextureDimension2D),
        graph: kernel && checkImageSource("The kernel's result", kernel(PASS_IMAGE, values, view)),
      };
    });
  }

  async #loadImages(passes: PassShape[], signal: AbortSignal): Promise<Map<unknown, GpuImage>> {
    const leaves = passes
      .flatMap(({ graph }) => (graph ? leavesOf(graph) : []))
      .filter((leaf) => leaf !== PASS_IMAGE);
    if (leaves.length > 0 && !this.#imageLoader) {
      const { imageOpener } = await loadCode('pictures', import('../core/images/opening'));
      signal.throwIfAborted();
      this.#imageLoader ??= this.#context.own(createLoader(imageOpener(this.#context)));
    }
    const images = await this.#imageLoader?.load(
      leaves.map((source, name) => ({ ...FOR_STEPS, name, source })),
    );
    return new Map(images?.map((image, index) => [leaves[index], image]));
  }

  #paintGradient(name: string, colors: Rgba[]): void {
    const { device } = this.#context;
    const known = this.#gradients.get(name);
    if (sameValue(known?.colors, colors)) return;
    const texture =
      known?.texture ??
      createTexture(device, { width: GRADIENT_TEXELS, height: 1, format: 'rgba32float', label: name });
    if (!known) this.#owned.push(texture);
    writeTexels(device, texture, gradientTexels(colors));
    this.#gradients.set(name, { texture, colors });
    this.revision++;
  }
}
