import { sampleOf } from '../derived';
import type { TransferFunction } from './transferFunction';
import type { Volume } from '../volume';
import type { VolumeWindow } from './window';

type Points = readonly (readonly [value: number, color: string, opacity: number])[];

// prettier-ignore
const IN_HOUNSFIELD = {
  ctEntire: [[-750, '#d8a98c', 0], [-450, '#d8a98c', 0.03], [-150, '#e0b48c', 0.004], [30, '#b5533f', 0.008], [180, '#c9483a', 0.05], [450, '#efdcc0', 0.4], [1500, '#ffffff', 0.8]],
  ctBone: [[160, '#a8442e', 0], [280, '#cf8a60', 0.22], [440, '#ecd6b0', 0.7], [1000, '#fbf3e0', 0.92], [2000, '#ffffff', 0.97]],
  ctSoftTissue: [[-560, '#d9a282', 0], [-380, '#e2ac8c', 0.12], [-120, '#dfa080', 0.12], [-60, '#d98c6a', 0.015], [10, '#b8483c', 0.03], [70, '#b03a32', 0.14], [220, '#d8322a', 0.45], [450, '#f0dcc0', 0.7], [1500, '#ffffff', 0.92]],
  ctLung: [[-940, '#5f8fd0', 0], [-820, '#7fb0e6', 0.012], [-620, '#e9b7bd', 0.09], [-480, '#f6d9d4', 0.12], [-380, '#f6d9d4', 0]],
  ctBrain: [[14, '#7b5a56', 0], [26, '#d9b8a8', 0.05], [40, '#e8c4b6', 0.22], [52, '#d9776a', 0.06], [75, '#c8322a', 0.25], [110, '#c8322a', 0]],
  ctAbdomen: [[-20, '#8c3b2c', 0], [45, '#a04a36', 0.012], [110, '#c0583c', 0.12], [200, '#e0895a', 0.4], [420, '#f3e1c4', 0.7], [1200, '#ffffff', 0.9]],
  ctArteries: [[130, '#8f1410', 0], [210, '#c4231a', 0.3], [340, '#e8493a', 0.65], [520, '#f0d9bd', 0.2], [1200, '#ffffff', 0.3]],
  ctPulmonaryArteries: [[-620, '#6f8fc9', 0], [-420, '#8aa6d6', 0.035], [-200, '#b0566a', 0], [150, '#a8202c', 0], [280, '#d8333a', 0.5], [520, '#f6b9a0', 0.7], [1100, '#ffffff', 0.4]],
  ctCardiac: [[40, '#6e1d16', 0], [105, '#93291e', 0.05], [220, '#c9402c', 0.32], [380, '#ee9a6a', 0.62], [650, '#fbe9cc', 0.8], [1300, '#ffffff', 0.92]],
  ctLiverVasculature: [[70, '#7a3a26', 0], [115, '#96492c', 0.01], [150, '#c95a34', 0.14], [215, '#f08c4c', 0.5], [400, '#f8e2c2', 0.6], [1000, '#ffffff', 0.7]],
  ctChestContrast: [[-780, '#7ea4d6', 0], [-600, '#9dbbe2', 0.012], [-420, '#9dbbe2', 0], [90, '#93261c', 0], [230, '#d1452f', 0.35], [430, '#f2c9a0', 0.62], [1100, '#ffffff', 0.88]],
  ctFat: [[-190, '#d9a93c', 0], [-130, '#eec455', 0.12], [-75, '#f8dc84', 0.16], [-30, '#f8dc84', 0]],
} satisfies Record<string, Points>;

/** MR has no units, so these run from 0 at the dark end of a volume's usual range to 1 at its bright end. */
// prettier-ignore
const IN_SHARES = {
  mrBrain: [[0.1, '#8a6552', 0], [0.2, '#c9a088', 0.22], [0.45, '#e8c8b0', 0.5], [1, '#fff3e4', 0.75]],
  mrAngio: [[0.62, '#8f1410', 0], [0.9, '#d23a2a', 0.12], [1.3, '#f7a37c', 0.6], [2, '#fff3e4', 0.85]],
} satisfies Record<string, Points>;

/** A built-in transfer function. */
export type PresetName = keyof typeof IN_HOUNSFIELD | keyof typeof IN_SHARES;

/** Every built-in transfer function. */
export const PRESET_NAMES = /* @__PURE__ */ Object.keys({
  ...IN_HOUNSFIELD,
  ...IN_SHARES,
}) as readonly PresetName[];

/** The usual windows for CT, in Hounsfield units. */
export const WINDOWS = {
  softTissue: { width: 400, level: 40 },
  lung: { width: 1500, level: -600 },
  bone: { width: 2500, level: 480 },
  brain: { width: 80, level: 40 },
  liver: { width: 150, level: 90 },
  abdomen: { width: 320, level: 50 },
  mediastinum: { width: 400, level: 80 },
} as const satisfies Record<string, VolumeWindow>;

export function isRelative(name: PresetName): name is keyof typeof IN_SHARES {
  return name in IN_SHARES;
}

/** `usual` matters only to a preset that is relative. */
export function presetPoints(name: PresetName, [low, high]: readonly number[] = [0, 1]): TransferFunction {
  const points: Points = isRelative(name) ? IN_SHARES[name] : IN_HOUNSFIELD[name];
  return points.map(([value, color, opacity]) => ({
    value: isRelative(name) ? low + (high - low) * value : value,
    color,
    opacity,
  }));
}

const seemsCt = /* @__PURE__ */ new WeakMap<Volume, boolean>();

/** By its modality or its units, or failing those by its values. */
export function isCt(volume: Volume): boolean {
  const { modality, units } = volume;
  if (modality || units) return modality ? modality === 'CT' : /^(HU|hounsfield)/i.test(units ?? '');
  if (!seemsCt.has(volume)) seemsCt.set(volume, hasAirAndBone(volume));
  return seemsCt.get(volume) === true;
}

/** A CT has a peak at air, with nothing but padding below it. A phase map or a difference has none. */
function hasAirAndBone(volume: Volume): boolean {
  const { data, rescale, range } = volume;
  if (range[0] > -900 || range[1] < 300 || range[1] >= 32000) return false;
  const values = sampleOf(volume).map((at) => data[at] * rescale.slope + rescale.intercept);
  const countFrom = (low: number): number =>
    values.filter((value) => value >= low && value < low + 300).length;
  const air = countFrom(-1100);
  return air > 3 * countFrom(-1400) && air > 1.2 * countFrom(-600);
}
