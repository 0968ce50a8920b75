// Takes a step's WGSL apart, so that it can share a module with that of other steps.
import { GpuViewError, locate } from '../../../model/errors';
import { createCache } from '../cache';
import { loadShader } from '../programs/shader';
import { declarationsOf } from '../wgsl/link';
import { getOutline, reachedFrom, type Declaration } from '../wgsl/outline';
import type { References } from '../wgsl/references';
import { reflect } from '../wgsl/reflect';
import { withBindings } from '../wgsl/rewrites/bindings';
import { withPrefixes } from '../wgsl/rewrites/prefix';
import { textOf } from '../wgsl/tokens';
import type { DataType, Variable } from '../wgsl/types';
import { inStep, type FunctionStep } from './steps';

interface Parsed {
  /** What its function reaches. Each variable is left out, and its type has the alias `<name>_type`. */
  text: string;
  variables: Variable[];
  reached: References;
}

/** A step, as one of the parts of a pass. */
export interface Stage extends Parsed {
  step: FunctionStep;
}

const parsed = /* @__PURE__ */ createCache<Parsed>();
const renamed = /* @__PURE__ */ createCache<string>();

export function toStage(step: FunctionStep): Stage {
  const { shader, entry = 'pixel', label } = step;
  return { step, ...inStep(label, () => parsed(entry + shader, () => parse(shader, entry))) };
}

/** Copying an array for each pixel would cost more than it saves. */
export function isCopied(variable: Variable): boolean {
  return variable.kind === 'buffer' && variable.space === 'uniform' && !holdsArray(variable.type);
}

/** Its text with a prefix on its names. A uniform that is not copied becomes a member of the pass's. */
export function renameStage({ step, text, variables }: Stage, prefix: string): string {
  const supplied = step.inputs.flatMap(({ name }) => [name, `${name}Size`]).concat('outputSize');
  return renamed([prefix, ...supplied, step.entry, step.shader].join(), () =>
    withPrefixes(text, (name, isDeclared) => {
      const variable = variables.find((one) => one.name === name);
      if (variable?.kind === 'buffer' && variable.space === 'uniform' && !isCopied(variable))
        return `gpuViews.${prefix}`;
      return isDeclared || variable || supplied.includes(name) ? prefix : '';
    }),
  );
}

/** Rejects, with the author's line and column, if a step's WGSL does not compile by itself. */
export async function checkAlone(device: GPUDevice, { shader, inputs, label }: FunctionStep): Promise<void> {
  try {
    const stubs = inputs.flatMap(({ name, reads }) => [
      `fn ${name}(at: ${reads === 'filtered' ? 'vec2f' : 'vec2i'}) -> vec4f { return vec4f(); }`,
      `fn ${name}Size() -> vec2i { return vec2i(); }`,
    ]);
    if (!getOutline(shader).has('outputSize')) stubs.push('fn outputSize() -> vec2i { return vec2i(); }');
    await loadShader(device, shader, stubs.join('\n'));
  } catch (thrown) {
    throw locate(label, thrown, 'shader-compile');
  }
}

function parse(shader: string, entry: string): Parsed {
  // Bindings are chosen when steps are linked, so an author may leave them out.
  const source = withBindings(shader.replace(/^\ufeff/, ''));
  const outline = getOutline(source);
  if (outline.get(entry)?.keyword !== 'fn')
    throw new GpuViewError(
      'entry-point',
      `The shader has no function ${entry}(at: vec2i) -> vec4f. Add one.`,
    );
  const reached = reachedFrom(outline, [entry]);
  const variables = reflect(outline).variables.filter(({ name }) => reached.has(name));
  const texts = declarationsOf(source)
    .filter(([name]) => reached.has(name))
    .map(([name, text]) => {
      if (!variables.some((variable) => variable.name === name)) return text;
      const { tokens } = outline.get(name) as Declaration;
      return `alias ${name}_type = ${textOf(tokens.slice(tokens.findIndex((token) => token.text === ':') + 1))}`;
    });
  return { text: texts.join('\n'), variables, reached };
}

function holdsArray(type: DataType): boolean {
  return (
    type.kind === 'array' ||
    (type.kind === 'struct' && type.members.some((member) => holdsArray(member.type)))
  );
}
