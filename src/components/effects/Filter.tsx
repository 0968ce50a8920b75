import { useContext, type ReactNode } from 'react';
import type { ImageSource } from '../../gpu/core/images/types';
import { PASS_IMAGE } from '../../gpu/effects/passImage';
import type { EffectShader } from '../../gpu/effects/types';
import { GpuViewError, invalidArgument } from '../../model/errors';
import { GpuView, type LayerProps } from '../GpuView';
import { PlaceContext } from './registry';
import { StackLayer } from './StackLayer';

/** What a `Filter` does to the layers under it. */
export interface FilterProps extends LayerProps {
  /** Is given what is under it, and returns a graph of kernels. Lengths are in device pixels. */
  kernel(image: ImageSource): ImageSource;
}

/** What `kernel` returned or threw. */
type Outcome = { graph: ImageSource } | { failure: unknown };

const FILTER: EffectShader<{ outcome?: Outcome }> = {
  name: 'Filter',
  defaults: { outcome: undefined },
  passes: [
    {
      name: 'filtered',
      kernel(image, { outcome = { graph: image } }) {
        if ('failure' in outcome) throw outcome.failure;
        return outcome.graph;
      },
    },
  ],
  shader: 'fn pixel(uv: vec2f) -> vec4f { return filtered(uv); }',
};

/** Runs kernels on what is under it in a stack. A result of another size is stretched over the view. */
export function Filter({ kernel, opacity, blend, mask }: FilterProps): ReactNode {
  const place = useContext(PlaceContext);
  if (!place) return <GpuView make={refuseOutsideStack} />;
  return (
    <StackLayer
      place={place}
      effect={FILTER}
      props={{ outcome: outcomeOf(kernel), opacity, blend }}
      mask={mask}
    />
  );
}

/** Equal graphs are one object, so a kernel that is written inline changes nothing from render to render. */
function outcomeOf(kernel: FilterProps['kernel']): Outcome {
  try {
    if (typeof kernel !== 'function')
      throw invalidArgument('kernel', 'a function, such as (image) => sobel(image)', kernel);
    return { graph: kernel(PASS_IMAGE) };
  } catch (failure) {
    // A mistake shows as the stack's error, and the last picture stays.
    return { failure };
  }
}

function refuseOutsideStack(): never {
  throw new GpuViewError('invalid-argument', 'A Filter works on the layers under it. Put it inside Effects.');
}
