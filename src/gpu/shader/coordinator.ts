import { memoizeLast } from '../../model/equality';
import { sameSize, scaleToCover, type Size } from '../../model/geometry/size';
import { loadCode } from '../core/loadCode';
import type { Resource } from '../core/pipelines/binder';
import { BLEND_OVER, viewState } from '../core/pipelines/pipelines';
import { followInput } from '../core/programs/input/followInput';
import { isInputable, valuesOf } from '../core/programs/input/inputable';
import { createInputs } from '../core/programs/input/inputs';
import { momentOf, ViewUniform, type Moment } from '../core/programs/input/viewUniform';
import { trackPointer } from '../core/pointer/tracker';
import { checkKeys } from '../core/programs/values';
import { REPEATABLE, type Repeatable } from '../core/view/replay';
import type { Coordinator, CoordinatorContext, Frame } from '../core/coordinator';
import { overrideValues } from '../core/wgsl/overrides';
import type { PassRunner } from './passes';
import { inPass, planSteps, type ShaderPlan } from './plan';
import { coversOnce, createDrawProgram, type DrawProgram, type Scene } from './step';
import type { tileDrawer } from './tiles';
import type { ShaderOptions, ShaderProps } from './types';

export interface ShaderCoordinator extends Coordinator<ShaderProps> {
  update(props: ShaderProps): void;
  [REPEATABLE](): Repeatable | undefined;
}

interface Compiled extends ShaderPlan, Scene {
  drawTile?: ReturnType<typeof tileDrawer>;
}

/** The values of each step's overrides. */
type Overrides = Record<string, number>[];

export function makeShader(context: CoordinatorContext, props: ShaderProps): ShaderCoordinator {
  const { device } = context;
  const inputs = createInputs(context);
  const tracker = trackPointer(context);
  const follower = followInput(context, inputs, () => update(props));
  const planFor = memoizeLast((options: Omit<ShaderOptions, 'input'>) => planSteps(device, options));
  const compileFor = memoizeLast(([plan, overrides, target]: [ShaderPlan, Overrides, GPUColorTargetState]) =>
    compile(context, plan, overrides, target),
  );
  const uniforms: ViewUniform[] = [];
  let scene: Compiled | undefined;
  let runner: PassRunner | undefined;
  /** What the last picture was drawn with. */
  let pictureResources: Resource[] = [];

  function update(next: ShaderProps): void {
    const { input, isOverNothing, ...options } = (props = next);
    follower.begin(input);
    context.prepare(async (signal) => {
      const plan = await planFor(options);
      signal.throwIfAborted();
      const values = valuesOf(input);
      // A store also holds actions, and state that is no business of the shader's.
      if (!isInputable(input)) checkKeys(values, plan.keys, 'input');
      const overrides = plan.steps.map(({ shader }) => overrideValues(shader.overrides, values, 'input'));
      // One triangle over nothing needs no blending, which would read each pixel.
      const blend = isOverNothing && coversOnce(plan.steps[plan.steps.length - 1]) ? undefined : BLEND_OVER;
      const [compiled, commit] = await Promise.all([
        compileFor([plan, overrides, { format: context.format, blend }]),
        inputs.load(plan.inputs, input),
      ]);

      signal.throwIfAborted();
      commit();
      scene = compiled;
      if (plan.passCode) runner ??= new plan.passCode.PassRunner(context);
      tracker.use(plan.view);
      follower.settle(
        plan.inputs,
        plan.steps.flatMap(({ shader }) => shader.overrides),
        values,
      );
    });
  }

  function draw(frame: Frame): void {
    const { steps, programs, view, countsTexels, drawTile } = scene as Compiled;
    const { pointer } = tracker;
    const revision = inputs.refresh(
      frame.encoder,
      countsTexels ? undefined : (svg) => scaleToCover(svg, frame.size),
    );

    function resourcesFor(index: number, size: Size, moment: Moment): Resource[] {
      const { origins, variables } = steps[index];
      return origins.map((origin, at) => {
        if (origin === 'input') return inputs.get(variables[at].name);
        if (origin !== 'view') return (runner as PassRunner).textureOf(origin.pass, origin.lastFrame);
        const uniform = (uniforms[index] ??= context.own(new ViewUniform(device)));
        uniform.write(size, (frame.pixelRatio * size.width) / frame.size.width, moment, pointer);
        return uniform.buffer;
      });
    }

    const now = momentOf(frame, view);
    const moment = runner?.run(frame, scene as Compiled, now, [revision, pointer], resourcesFor) ?? now;
    pictureResources = resourcesFor(steps.length - 1, frame.size, moment);
    const pass = frame.beginPass();
    if (drawTile && !sameSize(frame.tile, frame.size)) drawTile(frame, pass, pictureResources);
    else (programs[steps.length - 1] as DrawProgram).draw(pass, pictureResources);
    pass.end();
    tracker.drawn();
  }

  /** Passes and textures change from frame to frame, so only a scene with neither can be replayed. */
  function repeatable(): Repeatable | undefined {
    const { steps, programs, inputs: variables, view } = scene as Compiled;
    if (steps.length > 1 || variables.some(({ kind }) => kind === 'texture') || !view.clock || view.date)
      return undefined;
    return {
      uniform: uniforms[0],
      record: (encoder) => (programs[0] as DrawProgram).draw(encoder, pictureResources),
    };
  }

  update(props);
  return {
    update,
    draw,
    release: () => runner?.release(),
    lazy: true,
    routine: true,
    followsFormat: true,
    get tiles() {
      return scene?.drawTile !== undefined;
    },
    [REPEATABLE]: repeatable,
  };
}

async function compile(
  context: CoordinatorContext,
  plan: ShaderPlan,
  overrides: Overrides,
  target: GPUColorTargetState,
): Promise<Compiled> {
  const { device } = context;
  const { steps, passCode } = plan;
  const output = { ...viewState(context), targets: [target] };
  const compiling = steps.map((step, index) =>
    inPass(step.options.name, async () => {
      if (passCode && step.kind === 'compute')
        return passCode.createComputeProgram(device, step.shader, step.entries[0], overrides[index]);
      return createDrawProgram(
        device,
        step,
        step.format ? { targets: [{ format: step.format }] } : output,
        overrides[index],
      );
    }),
  );
  const programs = await Promise.all(compiling);
  if (!context.isOffscreen || steps.length > 1 || !coversOnce(steps[0])) return { ...plan, programs };
  const { tileDrawer } = await loadCode('tiles', import('./tiles'));
  return {
    ...plan,
    programs,
    drawTile: tileDrawer(device, steps[0], { ...output, constants: overrides[0] }),
  };
}
