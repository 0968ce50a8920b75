import type { ImageSource, Levels } from 'gpu-views';
import { applyLut, levels, type Lut } from 'gpu-views/kernels';
import type { Link } from './FilterChain';
import { FILTERS } from './filters';

/** All that is done to one photo. */
export interface Grade {
  points: Levels;
  chain: Link[];
  look?: { name: string; lut: Lut; amount: number };
}

export const NO_GRADE: Grade = { points: {}, chain: [] };

export function isEmpty({ points, chain, look }: Grade): boolean {
  return points.black === undefined && chain.length === 0 && !look;
}

export function applyGrade(original: ImageSource, { points, chain, look }: Grade): ImageSource {
  const levelled = points.black === undefined ? original : levels(original, points);
  const filtered = chain.reduce<ImageSource>(
    (image, { name, amount }) => FILTERS[name].apply(image, amount),
    levelled,
  );
  return look ? applyLut(filtered, { lut: look.lut, amount: look.amount }) : filtered;
}
