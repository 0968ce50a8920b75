// Finds out from an effect's source what it takes and reads, with no compiler.
import { GpuViewError } from '../../model/errors';
import { withLibrary } from '../core/library/library';
import { viewAppendix, viewUseOf, type ViewUse } from '../core/programs/input/viewUniform';
import { reflectCode } from '../core/programs/shader';
import { declarationsOf } from '../core/wgsl/link';
import { getOutline, reachedFrom, type Declaration, type Outline } from '../core/wgsl/outline';
import { findFreeNames } from '../core/wgsl/references';
import { withBindings } from '../core/wgsl/rewrites/bindings';
import type { Variable } from '../core/wgsl/types';
import helpers from './helpers.wgsl?raw';
import type { EffectShader } from './types';

/** `pixel`, or the function of a pass. */
export interface Root {
  name: string;
  /** Where it calls each function that the stack supplies: `below`, one for each pass, and one for each list of colours. */
  calls: Map<string, 'own pixel' | 'anywhere'>;
  view: ViewUse;
}

export interface Analysis {
  /** The effect's source, and after it all that it uses and does not declare, but for what the stack supplies. */
  source: string;
  /** Those that props fill. */
  variables: Variable[];
  pixel: Root;
  /** The functions that the stack supplies, each with the type of its parameter. */
  supplied: Map<string, string>;
  /** One for each pass that has a function. */
  passes: (Root | undefined)[];
  /** The lists of colours that are read as gradients. */
  gradients: string[];
  /** Whether it takes the place of what is under it, rather than lying over that. */
  replaces: boolean;
}

const analyses = new WeakMap<EffectShader, Analysis>();

export function analyze(effect: EffectShader): Analysis {
  const analysis = analyses.get(effect) ?? analyzeAnew(effect);
  analyses.set(effect, analysis);
  return analysis;
}

function analyzeAnew({ shader, include = [], defaults, passes = [] }: EffectShader): Analysis {
  const written = withLibrary(shader, include);
  const own = getOutline(written);
  const needed = ['pixel', ...passes.filter(({ kernel }) => !kernel).map(({ name }) => `${name}Pass`)];
  const missing = needed.find((name) => !own.has(name));
  if (missing) throw new GpuViewError('entry-point', `The shader needs fn ${missing}(uv: vec2f) -> vec4f.`);

  const offered = declarationsOf(helpers).filter(([name]) => !own.has(name));
  const source = withLibrary([written, ...offered.map(([, text]) => text)].join('\n'));
  const outline = getOutline(source);
  const lists = Object.keys(defaults).filter((name) => Array.isArray(defaults[name]));
  const supplied = ['below', ...passes.map(({ name }) => name), ...lists.map((name) => `${name}At`)].filter(
    (name) => !own.has(name),
  );

  const pixel = rootOf(outline, 'pixel', supplied);
  const ofPasses = passes.map(({ name }) =>
    own.has(`${name}Pass`) ? rootOf(outline, `${name}Pass`, supplied) : undefined,
  );
  const roots = [pixel, ...ofPasses].filter((root) => root !== undefined);
  const isCalled = (name: string): boolean => roots.some(({ calls }) => calls.has(name));
  const reached = reachedFrom(
    outline,
    roots.map(({ name }) => name),
  );
  return {
    source: `${source}\n${viewAppendix(source, outline)}`,
    variables: reflectCode(withBindings(source)).variables.filter(({ name }) => reached.has(name)),
    pixel,
    supplied: new Map(supplied.map((name) => [name, lists.includes(name.slice(0, -2)) ? 'f32' : 'vec2f'])),
    passes: ofPasses,
    gradients: lists.filter((name) => isCalled(`${name}At`)),
    replaces: isCalled('below') || ofPasses.includes(undefined),
  };
}

function rootOf(outline: Outline, name: string, supplied: string[]): Root {
  const reached = [...reachedFrom(outline, [name]).keys()].flatMap((one) => outline.get(one) ?? []);
  const calls: Root['calls'] = new Map();
  for (const callee of supplied) {
    const callers = reached.filter(({ references }) => references.has(callee));
    const isOwn = callers.every((caller) => caller.name === name && passesOnParameter(caller, callee));
    if (callers.length > 0) calls.set(callee, isOwn ? 'own pixel' : 'anywhere');
  }
  return { name, calls, view: viewUseOf(outline, [name]) };
}

/** Whether a function gives another nothing but its own parameter. */
function passesOnParameter({ tokens }: Declaration, callee: string): boolean {
  const parameter = tokens[3].text;
  const isShadowed = tokens.some(
    ({ text }, at) => text === parameter && /^(let|var|const|>)$/.test(tokens[at - 1].text),
  );
  const calls = findFreeNames(tokens).filter((at) => tokens[at].text === callee);
  return (
    !isShadowed && calls.every((at) => tokens[at + 2]?.text === parameter && tokens[at + 3]?.text === ')')
  );
}
