// Runs a ShaderView's passes. It is fetched only for a view that has any.
import { sameValue } from '../../model/equality';
import { fitWithin, scaleSize, type Size } from '../../model/geometry/size';
import type { Resource } from '../core/pipelines/binder';
import type { Moment } from '../core/programs/input/viewUniform';
import { layerView } from '../core/resources/layerView';
import { generateMipmaps } from '../core/resources/mipmaps';
import { TexturePool } from '../core/resources/texturePool';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import type { DrawProgram, PlannedStep, Scene, StepOptions } from './step';

export { createComputeProgram } from '../core/programs/compute';
export { joinPasses, checkPasses } from './joining';

/** What a step binds, when it is drawn at a size and a moment. */
export type ResourcesFor = (step: number, size: Size, moment: Moment) => Resource[];

export class PassRunner {
  readonly #device: GPUDevice;
  readonly #pool: TexturePool;
  /** By the index of each pass: this frame's texture and, if it feeds back, the last one's. */
  #textures: (GPUTexture[] | undefined)[] = [];
  /** The frame at which the passes began with empty state. Shaders count frames from it, to seed at 0. */
  #firstIndex: number | undefined;
  /** The last step of the clock that the passes ran for. */
  #stepped: Moment | undefined;
  /** All that the passes' results depend on, as it was when they last ran. */
  #ranWith: { scene: Scene; state: unknown[] } | undefined;
  /** By the name of each pass that moves a simulation on: the source and the texture that it last ran with. */
  readonly #advanced = new Map<string | undefined, unknown>();
  /** A pass that reads nothing is drawn once. This has the program that each such texture was drawn by. */
  readonly #constantPasses = new WeakMap<GPUTexture, DrawProgram>();

  constructor({ device, own }: CoordinatorContext) {
    this.#device = device;
    this.#pool = own(new TexturePool(device));
  }

  textureOf(pass: number, lastFrame = false): GPUTexture {
    return this.#textures[pass]?.[Number(lastFrame)] as GPUTexture;
  }

  /** Records the passes, unless they have run with all the same. Returns the moment as the shaders count it. */
  run(frame: Frame, scene: Scene, given: Moment, inputs: unknown, resourcesFor: ResourcesFor): Moment {
    this.#fit(scene.steps, frame.size);
    const moment = scene.keepsState
      ? { ...given, index: given.index - (this.#firstIndex ??= given.index) }
      : given;
    const state = [moment.index, moment.time, frame.size, inputs];
    if (this.#ranWith?.scene === scene && sameValue(this.#ranWith.state, state)) return moment;
    this.#ranWith = { scene, state };

    const isStep = moment.index !== this.#stepped?.index;
    if (isStep) {
      this.#stepped = moment;
      this.#swap();
      this.#advanced.clear();
    }
    for (let index = 0; index < scene.steps.length - 1; index++)
      this.#runPass(frame, scene, index, moment, resourcesFor);
    frame.afterSubmit((accepted) => {
      if (accepted) return;
      if (isStep) this.#swap();
      if (moment.index === 0) this.#firstIndex = undefined;
      this.#ranWith = this.#stepped = undefined;
    });
    return moment;
  }

  /** Frees the textures that their passes fill afresh each time. */
  release(): void {
    const steps = this.#ranWith?.scene.steps;
    if (!steps) return;
    const lasting = steps.filter(
      ({ feedsBack, advancesState, options }) => feedsBack || advancesState || options.clear === false,
    );
    this.#pool.keepOnly(lasting.map(({ options }) => options.name));
    this.#ranWith = undefined;
  }

  #sizeOf({ options: { size, scale = 1 } }: PlannedStep, view: Size): Size {
    if (size) return { width: size[0], height: size[1] };
    return fitWithin(scaleSize(view, scale), this.#device.limits.maxTextureDimension2D);
  }

  /** Textures outlast an edit that leaves a pass's format and size alone. */
  #fit(steps: PlannedStep[], view: Size): void {
    const before = this.#textures;
    this.#pool.keepOnly(steps.filter(({ format }) => format).map(({ options }) => options.name));
    this.#textures = steps.map((step) => {
      const { name: label, kind = '2d', mipmaps = false, clear = true } = step.options;
      const { format, feedsBack } = step;
      if (!format) return undefined;
      const use = step.kind === 'compute' ? 'storage' : 'render';
      const depth = kind === '3d' ? step.options.depth : undefined;
      const textures = this.#pool.keep(
        label,
        { ...this.#sizeOf(step, view), depth, kind, format, use, mipmaps, label },
        feedsBack,
      );
      if ((feedsBack || !clear) && !before.includes(textures)) this.#firstIndex = undefined;
      return textures;
    });
  }

  /** This frame becomes the last frame. */
  #swap(): void {
    for (const textures of this.#textures) textures?.reverse();
  }

  #runPass(
    frame: Frame,
    { steps, programs }: Scene,
    index: number,
    moment: Moment,
    resourcesFor: ResourcesFor,
  ): void {
    const [step, program, texture] = [steps[index], programs[index], this.textureOf(index)];
    const { name, count } = step.options;
    const size = this.#sizeOf(step, frame.size);
    if (step.advancesState) {
      const made = [step.shader.code, texture];
      if (sameValue(this.#advanced.get(name), made)) return;
      this.#advanced.set(name, made);
    }
    // Drawing a moment again starts from the same last frame, so it takes the same step. A buffer has moved on.
    const deltaTime = step.advancesState ? moment.deltaTime : (this.#stepped as Moment).deltaTime;
    const resources = resourcesFor(index, size, { ...moment, deltaTime });
    if ('draw' in program) this.#drawPass(frame, texture, step.options, program, resources);
    else program.dispatch(frame.encoder, resources, count ?? [size.width, size.height], { label: name });
  }

  #drawPass(
    frame: Frame,
    texture: GPUTexture,
    options: StepOptions,
    program: DrawProgram,
    resources: Resource[],
  ): void {
    if (this.#constantPasses.get(texture) === program) return;
    for (let layer = 0; layer < texture.depthOrArrayLayers; layer++) {
      const pass = beginLayerPass(frame.encoder, texture, layer, options);
      program.draw(pass, resources, layer);
      pass.end();
    }
    generateMipmaps(this.#device, frame.encoder, texture);
    this.#constantPasses.delete(texture);
    if (resources.length > 0) return;
    this.#constantPasses.set(texture, program);
    frame.afterSubmit((accepted) => {
      if (!accepted) this.#constantPasses.delete(texture);
    });
  }
}

function beginLayerPass(
  encoder: GPUCommandEncoder,
  texture: GPUTexture,
  layer: number,
  { name, clear = true }: StepOptions,
): GPURenderPassEncoder {
  const target =
    texture.dimension === '3d'
      ? { view: texture.createView({ mipLevelCount: 1 }), depthSlice: layer }
      : { view: layerView({ texture, mipLevel: 0, layer }) };
  const loadOp = clear ? 'clear' : 'load';
  return encoder.beginRenderPass({
    label: name,
    colorAttachments: [{ ...target, loadOp, storeOp: 'store' }],
  });
}
