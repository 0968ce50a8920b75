import { GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import { sizeText } from '../../../model/geometry/size';

/** The regions that one tile needs textures for, each with the label of its step. */
export type Needs = (tile: Rect) => [label: string, region: Rect][];

/** Enough for a 1440p frame in one piece. In 32-bit floats it is 80 MB. */
const COMFORTABLE_PIXELS = 5e6;
/** Halving a tile that still needs more than this share of the pixels would mostly repeat work. */
const WORTH_HALVING = 0.7;

/** Cuts a rectangle into tiles whose textures fit the GPU, and are of a comfortable size if they can be. */
export function* tilesOf(rect: Rect, needs: Needs, limit: number): Generator<Rect> {
  const regions = needs(rect);
  const tooLarge = regions.find(([, { width, height }]) => width > limit || height > limit);
  const isWide = tooLarge ? tooLarge[1].width > limit : rect.width >= rect.height;
  const halves = halve(rect, rect.height === 1 || (isWide && rect.width > 1));
  if (tooLarge && !halves) {
    throw new GpuViewError(
      'limit-exceeded',
      `One pixel of the result needs ${sizeText(tooLarge[1])} of ${tooLarge[0]}, above this GPU's ${limit} a side. A kernel with a region function can run in tiles.`,
    );
  }
  const pixels = largestOf(regions);
  if (
    halves &&
    (tooLarge || (pixels > COMFORTABLE_PIXELS && largestOf(needs(halves[0])) < pixels * WORTH_HALVING))
  ) {
    for (const half of halves) yield* tilesOf(half, needs, limit);
  } else {
    yield rect;
  }
}

function largestOf(regions: ReturnType<Needs>): number {
  return regions.reduce((largest, [, { width, height }]) => Math.max(largest, width * height), 0);
}

function halve(rect: Rect, across: boolean): Rect[] | undefined {
  const [start, side] = across ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const half = Math.ceil(rect[side] / 2);
  if (rect[side] === 1) return undefined;
  return [
    { ...rect, [side]: half },
    { ...rect, [start]: rect[start] + half, [side]: rect[side] - half },
  ];
}
