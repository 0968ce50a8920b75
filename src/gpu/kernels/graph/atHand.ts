// What is known of a source without waiting for it.
import type { Size } from '../../../model/geometry/size';
import { sizeOfPixels } from '../../core/images/copyPixels';
import type { Leaf } from './steps';

export function sizeAtHand(leaf: Leaf): Size | undefined {
  if (hasPixels(leaf)) return sizeOfPixels(leaf, `The ${leaf.constructor.name}`);
  return typeof leaf === 'object' && 'width' in leaf ? { width: leaf.width, height: leaf.height } : undefined;
}

export function hasPixels(leaf: Leaf): leaf is GPUCopyExternalImageSource {
  return typeof leaf === 'object' && ('width' in leaf ? !('usage' in leaf) : 'displayWidth' in leaf);
}
