import { sameValue } from '../../model/equality';
import { scaleToCover, type Size } from '../../model/geometry/size';
import type { Resource } from '../core/pipelines/binder';
import type { Inputs } from '../core/programs/input/inputs';
import type { Pointer } from '../core/pointer/tracker';
import { STILL, ViewUniform, type Moment } from '../core/programs/input/viewUniform';
import { layerView } from '../core/resources/layerView';
import { generateMipmaps } from '../core/resources/mipmaps';
import type { Repeatable } from '../core/view/replay';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import type { Plan } from './plan';
import type { DrawProgram, StepOptions, StepProgram } from './step';
import { PassTargets } from './targets';

/** A plan, with a program for each step. */
export interface Scene extends Plan {
  programs: StepProgram[];
}

/** Records a scene's passes and picture. */
export function createRenderer({ device, own }: CoordinatorContext, inputs: Inputs) {
  const targets = own(new PassTargets(device));
  const uniforms: ViewUniform[] = [];
  /** The frame at which the passes began with empty state. Shaders count frames from it, to seed at 0. */
  let firstIndex: number | undefined;
  /** The last step of the clock that the passes ran for. */
  let stepped: Moment | undefined;
  /** All that the passes' results depend on, as it was when they last ran. */
  let ranWith: { scene: Scene; state: unknown[] } | undefined;

  /** By the name of each pass that moves a simulation on: the source and the texture that it last ran with. */
  const advanced = new Map<string | undefined, unknown>();

  /** A pass that reads nothing is drawn once. This has the program that each such texture was drawn by. */
  const constantPasses = new WeakMap<GPUTexture, DrawProgram>();

  /** What the last picture was drawn with. */
  let pictureResources: Resource[] = [];

  /** Passes and textures change from frame to frame, so only a scene with neither can be replayed. */
  function repeatable({
    steps,
    programs,
    inputs: variables,
    animated,
    keepsState,
    view,
  }: Scene): Repeatable | undefined {
    const isPlain = steps.length === 1 && !keepsState && variables.every(({ kind }) => kind !== 'texture');
    if (!isPlain || !animated || view.date) return undefined;
    return {
      uniform: uniforms[0],
      record: (encoder) => (programs[0] as DrawProgram).draw(encoder, pictureResources),
    };
  }

  function render(frame: Frame, scene: Scene, pointer: Pointer): void {
    const { steps, programs } = scene;
    const picture = steps.length - 1;
    const scaleFor = scene.countsTexels ? undefined : (svg: Size): number => scaleToCover(svg, frame.size);
    const revision = inputs.refresh(frame.encoder, scaleFor);
    // Reading the clock is what keeps frames coming.
    let moment: Moment = scene.animated
      ? { time: frame.time, deltaTime: frame.deltaTime, index: frame.index }
      : STILL;
    if (scene.view.date) moment.date = new Date();

    if (targets.fit(steps, frame.size)) firstIndex = undefined;
    if (scene.keepsState) moment = { ...moment, index: moment.index - (firstIndex ??= moment.index) };
    if (picture > 0) runPasses();
    pictureResources = resourcesFor(picture, frame.size, moment);
    drawIn(frame.beginPass(), programs[picture] as DrawProgram, pictureResources);

    function runPasses(): void {
      const state = [moment.index, moment.time, revision, frame.size, pointer];
      if (ranWith?.scene === scene && sameValue(ranWith.state, state)) return;
      ranWith = { scene, state };

      const isStep = moment.index !== stepped?.index;
      if (isStep) {
        stepped = moment;
        targets.swap();
        advanced.clear();
      }
      for (let index = 0; index < picture; index++) runPass(index);
      frame.afterSubmit((accepted) => {
        if (accepted) return;
        if (isStep) targets.swap();
        if (moment.index === 0) firstIndex = undefined;
        ranWith = stepped = undefined;
      });
    }

    function runPass(index: number): void {
      const [step, program] = [steps[index], programs[index]];
      const { name, count } = step.options;
      const size = targets.sizeOf(step, frame.size);
      if (step.advancesState) {
        const made = [step.shader.code, targets.get(step)];
        if (sameValue(advanced.get(name), made)) return;
        advanced.set(name, made);
      }
      // Drawing a moment again starts from the same last frame, so it takes the same step. A buffer has moved on.
      const deltaTime = step.advancesState ? moment.deltaTime : (stepped as Moment).deltaTime;
      const resources = resourcesFor(index, size, { ...moment, deltaTime });
      if ('draw' in program) drawPass(targets.get(step), step.options, program, resources);
      else program.dispatch(frame.encoder, resources, count ?? [size.width, size.height], { label: name });
    }

    function drawPass(
      texture: GPUTexture,
      options: StepOptions,
      program: DrawProgram,
      resources: Resource[],
    ): void {
      if (constantPasses.get(texture) === program) return;
      for (let layer = 0; layer < texture.depthOrArrayLayers; layer++)
        drawIn(beginLayerPass(frame.encoder, texture, layer, options), program, resources, layer);
      generateMipmaps(device, frame.encoder, texture);
      constantPasses.delete(texture);
      if (resources.length > 0) return;
      constantPasses.set(texture, program);
      frame.afterSubmit((accepted) => {
        if (!accepted) constantPasses.delete(texture);
      });
    }

    function resourcesFor(index: number, size: Size, when: Moment): Resource[] {
      const step = steps[index];
      return step.sources.map((source, at) => {
        if (source === 'input') return inputs.get(step.variables[at].name);
        if (source === 'output') return targets.get(step);
        if (source !== 'view') return targets.get(steps[source.pass], source.lastFrame);
        const uniform = (uniforms[index] ??= own(new ViewUniform(device)));
        uniform.write(size, (frame.pixelRatio * size.width) / frame.size.width, when, pointer);
        return uniform.buffer;
      });
    }
  }

  function release(): void {
    targets.release(ranWith?.scene.steps ?? []);
    ranWith = undefined;
  }

  return { render, repeatable, release };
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

function drawIn(pass: GPURenderPassEncoder, program: DrawProgram, resources: Resource[], layer = 0): void {
  program.draw(pass, resources, layer);
  pass.end();
}
