import { GpuViewError } from '../../../model/errors';
import { checkRect, unionOf, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { isPixels, sizeOfPixels } from '../../core/images/copyPixels';
import { checkImageSource } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import { lower, orderOf, regionsOf, sourceStep, type Step } from '../../core/passes/steps';

/** Which source `sourceRegion` answers for. */
export interface SourceRegionOptions {
  /** Which of the graph's sources to ask about. Default: all together. */
  source?: ImageSource;
  /** The size of sources that have none until they are opened: URLs, Blobs, streams and views. */
  size?: Size;
}

/** The source pixels that a part of a node's result depends on. It never reaches outside the source. */
export function sourceRegion(
  node: ImageSource,
  rect: Rect,
  { source, size }: SourceRegionOptions = {},
): Rect {
  function stepFor(leaf: ImageSource): Step {
    if (isPixels(leaf)) return sourceStep(leaf, sizeOfPixels(leaf, `The ${leaf.constructor.name}`));
    const known = typeof leaf === 'object' && 'usage' in leaf ? leaf : size;
    if (known) return sourceStep(leaf, known);
    throw new GpuViewError(
      'invalid-argument',
      'A URL, Blob, stream or view has no size until it is opened. Give it as the option size.',
    );
  }
  const last = lower(checkImageSource('node', node), { stepFor, isWideGamut: false });
  let needed: Rect | undefined;
  for (const [step, region] of regionsOf(orderOf([last]), last, checkRect('rect', rect, last.size))) {
    if (step.kind === 'source' && (source === undefined || step.source === source))
      needed = unionOf(needed, region);
  }
  if (needed || source === undefined) return needed ?? { x: 0, y: 0, width: 0, height: 0 };
  throw new GpuViewError('invalid-argument', "source is not one of the graph's sources.");
}
