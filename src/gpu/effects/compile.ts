import { withLibrary } from '../core/library/library';
import { createBinder, type Binder } from '../core/pipelines/binder';
import { BLEND_OVER, getRenderPipeline, viewState } from '../core/pipelines/pipelines';
import { loadShader } from '../core/programs/shader';
import type { CoordinatorContext } from '../core/coordinator';
import { analyze } from './analyze';
import { generate, type PassCode } from './generate';
import { inEffect } from './layerState';
import { planPasses, type LayerShape, type Pass } from './plan';
import type { EffectShader } from './types';

export const PASS_FORMAT = 'rgba16float';

export interface CompiledPass extends PassCode {
  pass: Pass;
  /** The names of the variables, in the order that `bind` takes their resources. */
  names: string[];
  bind: Binder;
}

/** The last pass draws to the view. */
export async function compileStack(
  context: CoordinatorContext,
  shapes: LayerShape[],
): Promise<CompiledPass[]> {
  const { device, format } = context;
  const passes = planPasses(shapes);

  async function compile(pass: Pass, index: number): Promise<CompiledPass> {
    const isLast = index === passes.length - 1;
    const toCanvas = format.endsWith('-srgb') ? 'linear canvas' : 'canvas';
    const generated = generate(pass, isLast ? toCanvas : 'texture');
    const { code, variables } = await loadShader(device, generated.code);
    const target = isLast
      ? { ...viewState(context), targets: [{ format, blend: BLEND_OVER }] }
      : { targets: [{ format: PASS_FORMAT } as const] };
    const pipeline = await getRenderPipeline(device, code, target);
    return {
      ...generated,
      pass,
      names: variables.map(({ name }) => name),
      bind: createBinder(device, pipeline, variables),
    };
  }
  return Promise.all(passes.map(compile));
}

/** Compiles an effect by itself, so that a mistake in it is reported with its name and its own line. */
export async function checkAlone(device: GPUDevice, effect: EffectShader): Promise<void> {
  try {
    const { source, readers } = analyze(effect);
    const stubs = readers.map(
      (name) =>
        `fn ${name}(at: ${name.slice(0, -2) in effect.defaults ? 'f32' : 'vec2f'}) -> vec4f { return vec4f(); }`,
    );
    await loadShader(device, withLibrary([source, ...stubs].join('\n')));
  } catch (thrown) {
    throw inEffect(effect, thrown);
  }
}
