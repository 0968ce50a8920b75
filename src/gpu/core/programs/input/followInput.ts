import { sameValue } from '../../../../model/equality';
import type { CoordinatorContext } from '../../coordinator';
import { isInputable, valuesOf } from './inputable';
import type { Inputs } from './inputs';
import type { Override, Variable } from '../../wgsl/types';
import { valueAt } from '../../wgsl/pack';

/** Keeps a view in step with the store that is its `input`. */
export interface InputFollower {
  /** The view has begun to prepare for this input. */
  begin(input: unknown): void;
  /** It is prepared, and `inputs` holds these variables. `values` are those that its pipelines were made with. */
  settle(variables: readonly Variable[], overrides: readonly Override[], values: object): void;
}

/** A change is written at once where that is possible, so that `onFrame` is in time. Any other calls `prepareAgain`. */
export function followInput(
  { signal, invalidate }: CoordinatorContext,
  inputs: Inputs,
  prepareAgain: () => void,
): InputFollower {
  let followed: unknown;
  let unsubscribe: (() => void) | undefined;
  let writeNow: (() => boolean) | undefined;
  signal.addEventListener('abort', () => unsubscribe?.());

  function onChange(): void {
    if (writeNow?.()) invalidate();
    else prepareAgain();
  }

  return {
    begin(input) {
      writeNow = undefined;
      if (input === followed) return;
      unsubscribe?.();
      followed = input;
      unsubscribe = isInputable(input) ? input.subscribe(onChange) : undefined;
    },
    settle(variables, overrides, values) {
      const constantsOf = (state: object): unknown[] => overrides.map(({ name }) => valueAt(state, name));
      const compiled = constantsOf(values);
      writeNow = () =>
        inputs.write(variables, followed) && sameValue(constantsOf(valuesOf(followed)), compiled);
    },
  };
}
