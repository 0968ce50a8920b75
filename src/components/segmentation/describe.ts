// Sizes and values as lines of text.
import type { AnnotationSize } from '../../model/segmentation/measuring/regions';
import type { ValueStatistics } from '../../model/segmentation/measuring/statistics';
import { unitSuffix } from '../../model/volume/units';
import type { Volume } from '../../model/volume/volume';
import { formatValue } from '../volume/theme';

export function describeSize(size: AnnotationSize, unit: 'mm' | 'px'): string {
  const { area, milliliters, longDiameter, shortDiameter = 0 } = size;
  const rounded = (value: number): string => formatValue(value, Math.min(value, 100));
  if (area !== undefined) return `${rounded(area)} ${unit}²`;
  if (longDiameter !== undefined) return `${rounded(longDiameter)} × ${rounded(shortDiameter)} ${unit}`;
  if (milliliters === undefined) return '';
  return unit === 'mm' ? `${rounded(milliliters)} ml` : `${rounded(1000 * milliliters)} px³`;
}

export function describeValues(values: ValueStatistics, volume: Volume): string[] {
  const { mean, deviation = 0, min = 0, max = 0, suvMean, suvMax, suvPeak } = values;
  if (mean === undefined) return [];
  const real = (value: number): string => formatValue(value, (volume.range[1] - volume.range[0]) / 100);
  const lines =
    min === max
      ? [real(mean) + unitSuffix(volume)]
      : [`${real(mean)} ± ${real(deviation)}${unitSuffix(volume)}`, `${real(min)} to ${real(max)}`];
  if (suvMean === undefined) return lines;
  return [...lines, `SUV max ${suvMax?.toFixed(2)}, mean ${suvMean.toFixed(2)}, peak ${suvPeak?.toFixed(2)}`];
}
