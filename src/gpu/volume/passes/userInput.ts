import { followInput } from '../../core/programs/input/followInput';
import { isInputable, valuesOf } from '../../core/programs/input/inputable';
import { createInputs, type Inputs } from '../../core/programs/input/inputs';
import { checkKeys } from '../../core/programs/values';
import type { CoordinatorContext } from '../../core/coordinator';
import { getOutline } from '../../core/wgsl/outline';
import { overrideValues } from '../../core/wgsl/overrides';
import { reflect } from '../../core/wgsl/reflect';
import { withBindings } from '../../core/wgsl/rewrites/bindings';
import type { Reflection, Variable } from '../../core/wgsl/types';
import type { UserShader } from './user';

/** Keeps the resources behind the `input` of a user's shader. */
export interface UserInput {
  values: Inputs;
  /** The view has begun to prepare for these props. Returns what to compile. With no shader, `load` lets go of all. */
  begin(source: string | undefined, input: unknown): UserShader | undefined;
  /** Loads these variables from that input, and resolves to the function that makes them current. */
  load(variables: Variable[]): Promise<() => void>;
}

/** `prepareAgain` is called when a store changes in a way that cannot simply be written. */
export function createUserInput(context: CoordinatorContext, prepareAgain: () => void): UserInput {
  const values = createInputs(context);
  const follower = followInput(context, values, prepareAgain);
  let begun: { input: unknown; state: object; declared: Reflection };
  return {
    values,
    begin(source, given) {
      const input = source === undefined ? undefined : given;
      follower.begin(input);
      begun = { input, state: valuesOf(input), declared: declarationsOf(source ?? '') };
      if (source === undefined) return undefined;
      const { overrides } = begun.declared;
      return { source, overrides, constants: overrideValues(overrides, begun.state, 'input') };
    },
    async load(variables) {
      const { input, state, declared } = begun;
      const keys = [...declared.variables, ...declared.overrides].map(({ name }) => name);
      if (!isInputable(input)) checkKeys(state, keys, 'input');
      const commit = await values.load(variables, input);
      return () => {
        commit();
        follower.settle(variables, declared.overrides, state);
      };
    },
  };
}

/** A source that cannot be read declares nothing. The compiler then says what is wrong with it. */
function declarationsOf(shader: string): Reflection {
  const outline = getOutline(withBindings(shader));
  try {
    return reflect(outline);
  } catch {
    return { variables: [], overrides: [] };
  }
}
