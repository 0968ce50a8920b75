import { GpuViewError } from '../../../model/errors';
import { checkRect, unionOf, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { checkImageSource } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import { sizeAtHand } from './atHand';
import { regionsOf, stepsOf } from './steps';

/** Which source `sourceRegion` answers for. */
export interface SourceRegionOptions {
  /** Which of the graph's sources to ask about. Default: all together. */
  source?: ImageSource;
  /** The size of sources that have none until they are opened: URLs, Blobs and streams. */
  size?: Size;
}

/** The source pixels that a part of a node's result depends on. It never reaches outside the source. */
export function sourceRegion(
  node: ImageSource,
  rect: Rect,
  { source, size }: SourceRegionOptions = {},
): Rect {
  const steps = stepsOf(checkImageSource('node', node), (leaf) => {
    const known = sizeAtHand(leaf) ?? size;
    if (known) return known;
    throw new GpuViewError(
      'invalid-argument',
      'A URL, Blob or stream has no size until it is opened. Give it as the option size.',
    );
  });
  let needed: Rect | undefined;
  for (const [step, region] of regionsOf(steps, checkRect('rect', rect, steps[steps.length - 1].size))) {
    if ('leaf' in step && (source === undefined || step.leaf === source)) needed = unionOf(needed, region);
  }
  if (needed || source === undefined) return needed ?? { x: 0, y: 0, width: 0, height: 0 };
  throw new GpuViewError('invalid-argument', "source is not one of the graph's sources.");
}
