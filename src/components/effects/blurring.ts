import type { EffectPass } from '../../gpu/effects/types';
import { gaussianBlur, MAX_RADIUS } from '../../gpu/kernels/filters/blur';
import { checkNumber } from '../../model/checks';
import { clamp } from '../../model/geometry/vector';

/** For effects that have a `radius`. `blurred(uv)` then gives what `fn blurredPass(uv)` draws, blurred. */
export const BLUR_PASSES: EffectPass<{ radius: number }>[] = [
  {
    name: 'blurred',
    kernel: (image, { radius }, { width, height }) =>
      gaussianBlur(image, {
        sigma: clamp(checkNumber('radius', radius) * Math.min(width, height), 0, MAX_RADIUS),
        alpha: 'apply',
      }),
  },
];
