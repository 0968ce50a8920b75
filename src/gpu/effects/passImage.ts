import { GpuViewError } from '../../model/errors';
import { OPEN_IMAGE, type ImageNode } from '../core/images/types';

/** What a pass's kernel is given. It stands for the picture that the pass works on. */
export const PASS_IMAGE: ImageNode = {
  async [OPEN_IMAGE]() {
    throw new GpuViewError(
      'invalid-argument',
      "The image that a Filter's kernel is given can be read only by that kernel's result.",
    );
  },
};
