// From an effect's props to the bytes of its uniforms.
import { checkChoice, checkNumber } from '../../model/checks';
import type { Color, Rgba } from '../../model/color';
import { GpuViewError, invalidArgument } from '../../model/errors';
import { toOklab } from '../../model/oklab';
import { isUniform } from '../core/programs/values';
import type { CoordinatorContext } from '../core/coordinator';
import { pack } from '../core/wgsl/pack';
import { analyze } from './analyze';
import { BLEND_MODES, type EffectShader, type Values } from './types';

export const COMMON_DEFAULTS = { opacity: 1, blend: 'normal', speed: 1 };

/** The props as they are at one moment. */
export interface PackedProps {
  values: Values;
  opacity: number;
  blend: number;
  speed: number;
  /** By the names of the uniforms. */
  bytes: Map<string, Uint8Array<ArrayBuffer>>;
  /** By the names of the functions that read them. */
  gradients: Map<string, Rgba[]>;
}

export function checkNames(effect: EffectShader, props: Values): void {
  const names = Object.keys({ ...effect.defaults, ...COMMON_DEFAULTS });
  if ('preset' in props) checkChoice('preset', props.preset, Object.keys(effect.presets ?? {}));
  const stray = Object.keys(props).find((name) => !names.includes(name));
  if (!stray) return;
  const fix =
    stray === 'src' && names.includes('source')
      ? 'Write source in its place.'
      : `It has: ${names.join(', ')}.`;
  throw new GpuViewError('input-unknown', `There is no prop ${stray}. ${fix}`);
}

export function packProps(context: CoordinatorContext, effect: EffectShader, values: Values): PackedProps {
  const { variables, gradients } = analyze(effect);
  const resolveColor = (color: Color, name: string): Rgba =>
    context.resolveColor(color, name, { linear: false });

  function colorsIn(name: string): Rgba[] {
    const list = values[name];
    if (!Array.isArray(list) || list.length === 0) throw invalidArgument(name, 'a list of colours', list);
    return list.map((color, at) => resolveColor(color, `${name}[${at}]`));
  }

  function valueOf(name: string): unknown {
    const choices = effect.choices?.[name];
    const [, list, derived] = /^(.+)(Count|Oklab)$/.exec(name) ?? [];
    if (choices) return indexIn(choices, name, values[name]);
    if (name in values || !(list in values)) return values[name];
    return derived === 'Oklab' ? colorsIn(list).map(toOklab) : (values[list] as unknown[]).length;
  }

  const bytes = variables.filter(isUniform).map(({ name, type }) => {
    const path = name in values ? name : name.replace(/(Count|Oklab)$/, '');
    return [name, pack(type, valueOf(name), { path, maxBytes: 2 ** 14, resolveColor })] as const;
  });
  return {
    values,
    opacity: checkNumber('opacity', values.opacity, 0, 1),
    blend: indexIn(BLEND_MODES, 'blend', values.blend),
    speed: checkNumber('speed', values.speed),
    bytes: new Map(bytes),
    gradients: new Map(gradients.map((name) => [`${name}At`, colorsIn(name)])),
  };
}

function indexIn(choices: readonly string[], name: string, value: unknown): number {
  return choices.indexOf(checkChoice(name, value, choices));
}
