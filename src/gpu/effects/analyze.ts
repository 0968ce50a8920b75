// Finds out from an effect's source what it takes and reads, with no compiler.
import { GpuViewError } from '../../model/errors';
import { reflectCode } from '../core/programs/shader';
import viewStruct from '../core/programs/input/view.wgsl?raw';
import { getOutline, reachedFrom, type Declaration, type Outline } from '../core/wgsl/outline';
import { findFreeNames } from '../core/wgsl/references';
import { withBindings } from '../core/wgsl/rewrites/bindings';
import type { Variable } from '../core/wgsl/types';
import helpers from './helpers.wgsl?raw';
import type { EffectShader } from './types';

/** The uniform by which a layer is mixed with what is under it. */
export const MIXING = 'gpuViewsMixing';

export interface Analysis {
  /** The effect's source, and after it the helpers and uniforms that it does not declare itself. */
  source: string;
  outline: Outline;
  variables: Variable[];
  /** The functions that read a texture of the stack's: `below`, one for each pass, and one for each list of colours. */
  readers: string[];
  /** What it reads of the layers under it. */
  reads: 'nothing' | 'own pixel' | 'anywhere';
}

const SUPPLIED = `${helpers}${viewStruct}
var<uniform> view: GpuViewsView;
struct GpuViewsMixing { opacity: f32, blend: u32 }
var<uniform> ${MIXING}: GpuViewsMixing;`;

const analyses = new WeakMap<EffectShader, Analysis>();

export function analyze(effect: EffectShader): Analysis {
  const analysis = analyses.get(effect) ?? analyzeAnew(effect);
  analyses.set(effect, analysis);
  return analysis;
}

function analyzeAnew({ shader, defaults, passes = [] }: EffectShader): Analysis {
  const own = getOutline(shader);
  const roots = ['pixel', ...passes.map(({ name }) => `${name}Pass`)];
  const missing = roots.find((root) => !own.has(root));
  if (missing) throw new GpuViewError('entry-point', `The shader needs fn ${missing}(uv: vec2f) -> vec4f.`);

  const supplied = [...getOutline(SUPPLIED).values()].filter(({ name }) => !own.has(name));
  const source = [
    shader,
    ...supplied.map(({ start, tokens }) => SUPPLIED.slice(start, tokens[tokens.length - 1].start + 1)),
  ].join('\n');
  const outline = getOutline(source);
  const reached = reachedFrom(outline, [...roots, MIXING]);
  const lists = Object.keys(defaults).filter((name) => Array.isArray(defaults[name]));
  const readers = ['below', ...passes.map(({ name }) => name), ...lists.map((name) => `${name}At`)].filter(
    (name) => !own.has(name),
  );
  const callers = [...own.values()].filter(
    ({ name, references }) => reached.has(name) && references.has('below'),
  );
  return {
    source,
    outline,
    variables: reflectCode(withBindings(source)).variables.filter(({ name }) => reached.has(name)),
    readers,
    reads:
      callers.length === 0 || own.has('below')
        ? 'nothing'
        : callers.every(readsOwnPixel)
          ? 'own pixel'
          : 'anywhere',
  };
}

/** Whether a function is `pixel`, and gives `below` nothing but its own parameter. */
function readsOwnPixel({ name, tokens }: Declaration): boolean {
  const parameter = tokens[3].text;
  const isShadowed = tokens.some(
    ({ text }, at) => text === parameter && /^(let|var|const|>)$/.test(tokens[at - 1].text),
  );
  const calls = findFreeNames(tokens).filter((at) => tokens[at].text === 'below');
  return (
    name === 'pixel' &&
    !isShadowed &&
    calls.every((at) => tokens[at + 2]?.text === parameter && tokens[at + 3]?.text === ')')
  );
}
