import { memoizeLast } from '../../model/equality';
import { BLEND_OVER, viewState } from '../core/pipelines/pipelines';
import { followInput } from '../core/programs/input/followInput';
import { isInputable, valuesOf } from '../core/programs/input/inputable';
import { createInputs } from '../core/programs/input/inputs';
import { trackPointer } from '../core/pointer/tracker';
import { checkKeys } from '../core/programs/values';
import { REPEATABLE, type Repeatable } from '../core/view/replay';
import type { Coordinator, CoordinatorContext } from '../core/coordinator';
import { overrideValues } from '../core/wgsl/overrides';
import { inPass, planSteps, type Plan } from './plan';
import { createRenderer, type Scene } from './renderer';
import { createStepProgram } from './step';
import type { ShaderOptions } from './types';

export interface ShaderCoordinator extends Coordinator<ShaderOptions> {
  update(props: ShaderOptions): void;
  [REPEATABLE](): Repeatable | undefined;
}

export function makeShader(context: CoordinatorContext, props: ShaderOptions): ShaderCoordinator {
  const { device } = context;
  const inputs = createInputs(context);
  const renderer = createRenderer(context, inputs);
  const tracker = trackPointer(context);
  const follower = followInput(context, inputs, () => update(props));
  let scene: Scene;

  const planFor = memoizeLast((options: Omit<ShaderOptions, 'input'>) => planSteps(device, options));
  const sceneFor = memoizeLast(
    async ([plan, overrides]: [Plan, Record<string, number>[]]): Promise<Scene> => {
      const programs = plan.steps.map((step, index) => {
        const target = step.format
          ? { targets: [{ format: step.format }] }
          : { ...viewState(context), targets: [{ format: context.format, blend: BLEND_OVER }] };
        return inPass(step.options.name, () => createStepProgram(device, step, target, overrides[index]));
      });
      return { ...plan, programs: await Promise.all(programs) };
    },
  );

  function update(next: ShaderOptions): void {
    const { input, ...options } = (props = next);
    follower.begin(input);
    context.prepare(async (signal) => {
      const plan = await planFor(options);
      signal.throwIfAborted();
      const values = valuesOf(input);
      // A store also holds actions, and state that is no business of the shader's.
      if (!isInputable(input)) checkKeys(values, plan.keys, 'input');
      const overrides = plan.steps.map(({ shader }) => overrideValues(shader.overrides, values, 'input'));
      const [compiled, commit] = await Promise.all([
        sceneFor([plan, overrides]),
        inputs.load(plan.inputs, input),
      ]);

      signal.throwIfAborted();
      commit();
      scene = compiled;
      tracker.use(plan.view);
      follower.settle(
        plan.inputs,
        plan.steps.flatMap(({ shader }) => shader.overrides),
        values,
      );
    });
  }

  update(props);
  return {
    update,
    draw(frame) {
      renderer.render(frame, scene, tracker.pointer);
      tracker.drawn();
    },
    release: renderer.release,
    lazy: true,
    routine: true,
    [REPEATABLE]: () => renderer.repeatable(scene),
  };
}
