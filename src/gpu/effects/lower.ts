// Turns a stack into steps of the engine. Each layer is a step that reads the one under it, and so is each of its passes.
import { sameSize, type Size } from '../../model/geometry/size';
import type { ImageSource } from '../core/images/types';
import { groundOn, type Sources } from '../core/passes/sources';
import {
  lower,
  mapPixels,
  ownPixelOf,
  sourceStep,
  type FunctionStep,
  type Input,
  type Step,
} from '../core/passes/steps';
import {
  adapterOf,
  inputOf,
  PREFIX,
  PREMULTIPLYING,
  STRAIGHTENING,
  type Mixing,
  type Supply,
} from './adapter';
import { analyze, type Root } from './analyze';
import type { LayerState, PassShape } from './layerState';
import { PASS_IMAGE } from './passImage';

/** The widest format that every device can filter. */
const FILTERABLE = 'rgba16float';
const COPYING = 'fn pixel(at: vec2i) -> vec4f { return image(at); }';

/** All of a layer that its steps depend on. */
export interface LayerShape {
  state: LayerState;
  passes: PassShape[];
  /** Whether it has the prop at all. Without one it needs no code for it. */
  has: { blend: boolean; opacity: boolean };
  children?: LayerShape[];
  mask?: LayerShape[] | true;
}

/** An effect's pass, whose result may be read in the next frame. */
export interface OwnPass {
  /** Stays the same from one plan to the next. A source step with this key gives the last frame's result. */
  key: object;
  state: LayerState;
  /** Its layer reads an earlier frame, and so takes one step for each of its clock's. */
  isStateful: boolean;
  readsItself: boolean;
}

export interface Lowered {
  picture: Step;
  /** In the order that they run. */
  ownPasses: Map<Step, OwnPass>;
}

/** A supply, with the step that gives it. */
type Supplied = Supply & { step?: Step };

export function lowerStack(layers: LayerShape[], size: Size, sources: Sources): Lowered {
  const ownPasses = new Map<Step, OwnPass>();
  const ground = groundOn(sources);

  function stackOf(stack: LayerShape[]): Step {
    const clear: Step = {
      kind: 'function',
      label: '',
      size,
      inputs: [],
      shader: 'fn pixel(at: vec2i) -> vec4f { return vec4f(); }',
    };
    return stack.reduce(layerOver, clear);
  }

  function layerOver(under: Step, { state, passes, has, children, mask }: LayerShape): Step {
    const analysis = analyze(state.effect);
    const names = passes.map(({ name }) => name);
    const filtersOnly = analysis.passes.includes(undefined) && !analysis.pixel.calls.has('below');
    // What is read twice needs a pass of its own, so a filter is mixed only if it has to be.
    const isMixed = !filtersOnly || has.opacity || has.blend || mask !== undefined;
    const isStored =
      analysis.pixel.calls.get('below') === 'anywhere' ||
      analysis.passes.some((root) => (root ? root.calls.has('below') : isMixed));
    const stored = isStored ? mapPixels(under, PREMULTIPLYING, { format: FILTERABLE }) : under;
    const readsAhead = (index: number): boolean =>
      names.slice(index).some((name) => analysis.passes[index]?.calls.has(name));
    const isStateful = passes.some((_, index) => readsAhead(index));
    const results: Step[] = [];

    function supplyOf(name: string, where: string, own: Size): Supplied {
      const kind = where === 'own pixel' && sameSize(own, size) ? 'own pixel' : 'filtered';
      if (name === 'below') return { name, kind, step: stored, isPremultiplied: isStored };
      const index = names.indexOf(name);
      if (index < 0) return { name, kind: 'gradient' };
      const step = results[index] ?? sourceStep(state.keyOf(name), passes[index].size);
      return { name, kind: sameSize(step.size, size) ? kind : 'filtered', step };
    }

    function suppliesOf(root: Root, own: Size): Supplied[] {
      return [...root.calls].map(([name, where]) => supplyOf(name, where, own));
    }

    function passOf({ name, size: own, graph }: PassShape, index: number): Step {
      const root = analysis.passes[index];
      const drawn = root && stepOf(state, root, own, suppliesOf(root, own), `${root.name}(uv)`);
      let result: Step = { ...(drawn as FunctionStep), format: FILTERABLE };
      if (graph) {
        const below = isStored ? mapPixels(stored, STRAIGHTENING, { isCheap: true }) : under;
        result = lowerOnto(graph, drawn ? { ...drawn, isCheap: true } : below);
        const isReadInPlace =
          analysis.pixel.calls.get(name) !== 'anywhere' &&
          !analysis.passes.some((one) => one?.calls.has(name));
        if (isReadInPlace && sameSize(result.size, size)) return result;
        result = mapPixels(result, COPYING, { format: FILTERABLE });
      }
      ownPasses.set(result, {
        key: state.keyOf(name),
        state,
        isStateful,
        readsItself: root?.calls.has(name) ?? false,
      });
      return result;
    }

    passes.forEach((pass, index) => results.push(passOf(pass, index)));
    const supplies = suppliesOf(analysis.pixel, size);
    function supply(name: string, step: Step, isPremultiplied = false): string {
      supplies.push({ name: PREFIX + name, kind: 'own pixel', step, isPremultiplied });
      return PREFIX + name;
    }
    const top = `${children ? supply('group', stackOf(children)) : 'pixel'}(uv)`;
    if (!isMixed) return stepOf(state, analysis.pixel, size, supplies, top);
    return stepOf(state, analysis.pixel, size, supplies, top, {
      how: mask === true ? 'mask' : analysis.replaces ? 'replace' : 'over',
      blends: has.blend,
      under: analysis.pixel.calls.get('below') === 'own pixel' ? 'below' : supply('under', stored, isStored),
      mask: Array.isArray(mask) ? supply('mask', stackOf(mask)) : undefined,
    });
  }

  function lowerOnto(graph: ImageSource, image: Step): Step {
    return lower(graph, {
      ...ground,
      stepFor: (leaf) => (leaf === PASS_IMAGE ? image : ground.stepFor(leaf)),
    });
  }

  return { picture: stackOf(layers), ownPasses };
}

function stepOf(
  state: LayerState,
  root: Root,
  size: Size,
  supplies: Supplied[],
  top: string,
  mixing?: Mixing,
): FunctionStep {
  const inputs = supplies.flatMap(({ name, kind, step }): Input[] => {
    if (!step) return [];
    return [
      kind === 'filtered'
        ? { name: inputOf(name), step, reads: 'filtered' }
        : ownPixelOf(inputOf(name), step),
    ];
  });
  const { source, supplied } = analyze(state.effect);
  // With these for its other functions, the source compiles by itself, and so gives errors their lines.
  const stubs = [...supplied]
    .filter(([name]) => !root.calls.has(name))
    .map(([name, type]) => `fn ${name}(at: ${type}) -> vec4f { return vec4f(); }\n`);
  return {
    kind: 'function',
    label: `<${state.effect.name}>`,
    size,
    inputs,
    shader: source + stubs.join('') + adapterOf(top, supplies, mixing),
    entry: `${PREFIX}main`,
    valueFor({ name }) {
      if (name === `${PREFIX}layer`) return state.packLayer(size);
      if (name === 'view' && root.view.any) return state.packView(root.view);
      return state.valueFor(name.startsWith(PREFIX) ? name.slice(PREFIX.length, -'_table'.length) : name);
    },
    version: () => [state, state.revision],
  };
}
