import { isCt } from './appearance/presets';
import type { VolumeIdentity } from './identity';
import type { Volume } from './volume';

/** DICOM's codes, as people write them. */
const NAMES = new Map([
  ['BQML', 'Bq/ml'],
  ['CNTS', 'counts'],
  ['GML', 'g/ml'],
  ['CM2ML', 'cm²/ml'],
  ['GY', 'Gy'],
  ['RELATIVE', '(relative)'],
]);

/** Of a volume's real values, as people write them. */
export function unitsOf(volume: Volume): string | undefined {
  const units = volume.units ?? (isCt(volume) ? 'HU' : undefined);
  return units && (NAMES.get(units) ?? units);
}

/** What follows a real value, with its space, or nothing where the unit is not known. */
export function unitSuffix(volume: Volume): string {
  const units = unitsOf(volume);
  return units ? ` ${units}` : '';
}

/** What follows a length. */
export function lengthUnitOf({ lengthUnit }: Pick<VolumeIdentity, 'lengthUnit'>): 'mm' | 'px' {
  return lengthUnit === 'pixels' ? 'px' : 'mm';
}
