import { checkChoice, checkOptionNames, isList } from '../../../model/checks';
import { isPlainObject } from '../../../model/equality';
import { invalidArgument, locate } from '../../../model/errors';
import { Lut } from '../../../model/image/lut';
import { checkImageSource } from '../../core/images/sources';
import { getOutline } from '../../core/wgsl/outline';
import { isName } from '../../core/wgsl/tokens';
import { GraphNode } from './node';
import { inputsOf, sourceOf } from '../graph/lower';
import type {
  AnyOptions,
  Definition,
  Kernel,
  KernelDefinition,
  KernelOptions,
  Recipe,
  Reduction,
} from '../graph/types';

const MAX_INPUTS = 8;
const MAX_NESTING = 16;

const definitions = new WeakMap<object, Definition>();

/** Makes a kernel from WGSL. */
export function defineKernel<
  Options extends object = Record<string, unknown>,
  const Inputs extends readonly string[] = readonly ['image'],
>(definition: KernelDefinition<Options, Inputs>): Kernel<Options, Inputs> {
  const { name, shader, format } = definition ?? {};
  if (typeof name !== 'string' || name === '') throw invalidArgument('name', 'some text', name);
  if (typeof shader !== 'string' && typeof shader !== 'function')
    throw invalidArgument('shader', 'WGSL source text', shader);
  const inputs = inputsOf(definition);
  if (
    !Array.isArray(inputs) ||
    inputs.length > MAX_INPUTS ||
    !inputs.every(isName) ||
    new Set(inputs).size < inputs.length
  ) {
    throw invalidArgument('inputs', `a list of at most ${MAX_INPUTS} different WGSL names`, inputs);
  }
  if (
    format !== undefined &&
    !/^(r|rg|rgba|bgra)(8unorm(-srgb)?|16float|32float)$|^rgb10a2unorm$/.test(format)
  ) {
    throw invalidArgument('format', 'a float or unorm colour format', format);
  }
  return toKernel({ ...definition } as Definition) as Kernel<Options, Inputs>;
}

export function defineRecipe<Options extends object>(
  recipe: Recipe<Options & KernelOptions>,
): Kernel<Options> {
  return toKernel(recipe as Definition) as Kernel<Options>;
}

export function defineReduction(reduction: Reduction): Kernel<object> {
  return toKernel(reduction);
}

export function definitionOf(kernel: unknown): Definition | undefined {
  return definitions.get(kernel as object);
}

/** What calling a kernel does. */
export function applyKernel(
  definition: Definition,
  inputs: readonly unknown[],
  given: unknown = {},
): GraphNode {
  try {
    const sources = inputsOf(definition).map((name, index) => checkImageSource(name, inputs[index]));
    const defaults: object = { label: undefined, edge: undefined, ...definition.defaults };
    const size = sources.length === 0 ? ['width', 'height'] : [];
    const names = new Set([
      ...Object.keys(definition.defaults ?? {}),
      ...argumentNames(definition),
      ...size,
      'edge',
      'label',
    ]);
    const chosen = Object.entries(checkOptionNames('options', given as object, [...names]));
    const merged = Object.entries({
      ...defaults,
      ...Object.fromEntries(chosen.filter(([, value]) => value !== undefined)),
    });
    const options: AnyOptions = Object.freeze(copyEntries(merged, '', 0));

    checkChoice('edge', options.edge ?? 'clamp', ['clamp', 'zero']);
    if (typeof (options.label ?? '') !== 'string') throw invalidArgument('label', 'some text', options.label);
    definition.check?.(options);
    return GraphNode.of(definition, sources, options);
  } catch (thrown) {
    throw locate(definition.name, thrown, 'invalid-argument');
  }
}

/** The variables that options fill directly. */
function argumentNames(definition: Definition): string[] {
  if (!('shader' in definition) || typeof definition.shader !== 'string' || definition.values) return [];
  return [...getOutline(sourceOf(definition, {})).values()]
    .filter(({ keyword, tokens }) => keyword === 'var' && /^(uniform|storage)$/.test(tokens[2]?.text))
    .map(({ name }) => name);
}

function toKernel(definition: Definition): (...parameters: unknown[]) => GraphNode {
  const kernel = (...parameters: unknown[]): GraphNode =>
    applyKernel(definition, parameters, parameters[inputsOf(definition).length]);
  definitions.set(kernel, definition);
  return kernel;
}

/** A frozen copy that JSON can hold, so that a node never changes and can always be saved. */
function copyData(value: unknown, path: string, depth: number): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (depth === 0 && value instanceof Lut) return value;
  if (depth < MAX_NESTING && isList(value)) {
    return Object.freeze(Array.from(value, (item, index) => copyData(item, `${path}[${index}]`, depth + 1)));
  }
  if (depth < MAX_NESTING && isPlainObject(value))
    return Object.freeze(copyEntries(Object.entries(value), `${path}.`, depth + 1));
  throw invalidArgument(path, 'a finite number, a boolean, text, or a list or object of these', value);
}

function copyEntries(entries: [string, unknown][], prefix: string, depth: number): Record<string, unknown> {
  return Object.fromEntries(
    entries
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key, copyData(value, prefix + key, depth)]),
  );
}
