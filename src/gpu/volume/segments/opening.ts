import { invalidArgument } from '../../../model/errors';
import type { Segmentation } from '../../../model/segmentation/types';
import type { SegmentDrawers } from './drawers';

export const LOAD_DRAWERS = /* @__PURE__ */ Symbol.for('gpu-views.loadDrawers');

/** A segmentation brings the code that draws it, so that an app which has none does not even split its bundle for it. */
export interface Drawable {
  [LOAD_DRAWERS](): Promise<{ SegmentDrawers: typeof SegmentDrawers }>;
}

export function loadDrawersOf(
  segmentation: Segmentation & Partial<Drawable>,
): ReturnType<Drawable[typeof LOAD_DRAWERS]> {
  const loading = segmentation[LOAD_DRAWERS]?.();
  if (loading) return loading;
  throw invalidArgument('segmentation', 'what createSegmentation or loadSegmentation gives', segmentation);
}
