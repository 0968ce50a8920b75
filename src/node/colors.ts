import { color } from '@csstools/css-color-parser';
import { parseComponentValue } from '@csstools/css-parser-algorithms';
import { tokenize } from '@csstools/css-tokenizer';

/** The channels of a `color(…)` in any notation of CSS, written as plain numbers. Other text gives an empty string. */
export function computeColor(text: string): string {
  const value = parseComponentValue(tokenize({ css: text }));
  const found = value && color(value);
  if (!found || typeof found.alpha !== 'number') return '';
  return `color(${found.colorNotation} ${found.channels.join(' ')} / ${found.alpha})`;
}
