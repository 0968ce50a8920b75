import { adviseOnBytes, isInBytes } from '../../../../model/color';
import type { CoordinatorContext } from '../../coordinator';

const COLOR_NAME = /colou?r|tint|background|albedo|palette/i;

/** A vector may be a position, so numbers up to 255 get only a warning, once, and only under a colour's name. */
export function createColorCheck({ warn }: CoordinatorContext): (numbers: number[], path: string) => void {
  let hasWarned = false;
  return (numbers, path) => {
    if (hasWarned || !isInBytes(numbers) || !COLOR_NAME.test(path)) return;
    hasWarned = true;
    warn({ code: 'color-range', message: adviseOnBytes(path, numbers) });
  };
}
