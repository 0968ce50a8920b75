import { checkChoice } from '../../../model/checks';
import { sampleOf } from '../../../model/volume/derived';
import {
  isCt,
  isRelative,
  PRESET_NAMES,
  presetPoints,
  WINDOWS,
  type PresetName,
} from '../../../model/volume/appearance/presets';
import type { TransferFunction } from '../../../model/volume/appearance/transferFunction';
import type { Volume } from '../../../model/volume/volume';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import { volumeStatistics } from '../voxels/statistics';

// What the data chooses where the props are silent. It goes by the first time point, so that a film does not flicker.

/** The share of values that may lie beyond each end of the usual range, in percent. */
const OUTLIERS = 0.5;

const AIR = -900;
const TOP_SUV = 5;
/** A window is of no use if less than this share of what is not black in it is a grey. */
const LEAST_GREY = 0.15;

/** The range without its outliers. Most of a scan is often background, which does not count towards the top. */
async function usualRange(volume: Volume): Promise<number[]> {
  const { count, min, max, histogram, percentile } = await volumeStatistics(volume);
  const background = (histogram.counts.find(Boolean) ?? 0) / count;
  const [low, high] = count ? [percentile(OUTLIERS), percentile(100 - OUTLIERS * (1 - background))] : [0, 0];
  return high > low ? [low, high] : max > min ? [min, max] : [volume.range[0] - 1, volume.range[0] + 1];
}

/** A file's own window is meant for its slices, and would burn out a projection. */
export async function automaticWindow(volume: Volume, isSlice: boolean): Promise<VolumeWindow> {
  const {
    window,
    channels,
    data,
    range: [min, max],
  } = volume;
  // The window in a PET file is that of one slice's brightest value.
  if (isSlice && volume.suvFactor)
    return { width: TOP_SUV / volume.suvFactor, level: TOP_SUV / 2 / volume.suvFactor };
  if (isSlice && window && window.level - window.width / 2 < max && window.level + window.width / 2 > min) {
    return isCt(volume) && min <= AIR && burnsOut(volume, window) ? WINDOWS.bone : window;
  }
  if (isSlice && isCt(volume)) return WINDOWS.softTissue;
  const [low, high] =
    channels > 1
      ? [0, data.BYTES_PER_ELEMENT === 1 ? 255 : max || 1]
      : isSlice
        ? await usualRange(volume)
        : max > min
          ? [min, max]
          : [min - 1, min + 1];
  // DICOM's function reaches white one below the top of the window.
  const top =
    [low, high].every(Number.isInteger) && !(data instanceof Float32Array || data instanceof Float64Array)
      ? high + 1
      : high;
  return { width: top - low, level: (low + top) / 2 };
}

export async function automaticTransferFunction(
  volume: Volume,
  preset?: PresetName,
): Promise<TransferFunction> {
  const name = checkChoice<PresetName>(
    'preset',
    preset ?? (!isCt(volume) ? 'mrBrain' : volume.range[1] > 300 ? 'ctBone' : 'ctSoftTissue'),
    PRESET_NAMES,
  );
  return presetPoints(name, isRelative(name) ? await usualRange(volume) : undefined);
}

export async function automaticIsoValue(volume: Volume): Promise<number> {
  if (isCt(volume)) return volume.range[1] > 300 ? 300 : -500;
  const [low, high] = await usualRange(volume);
  return low + (high - low) * 0.2;
}

/** A brain window on a dry skull or a phantom shows only black and white. */
function burnsOut(volume: Volume, { width, level }: VolumeWindow): boolean {
  const { slope, intercept } = volume.rescale;
  const lit = sampleOf(volume)
    .map((at) => volume.data[at] * slope + intercept)
    .filter((value) => value > level - width / 2);
  return lit.filter((value) => value < level + width / 2).length < LEAST_GREY * lit.length;
}
