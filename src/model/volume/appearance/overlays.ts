import type { Color } from '../../color';
import type { Vec3 } from '../../geometry/vector';
import { sampleOf } from '../derived';
import { voxelToWorld } from '../grid';
import type { Volume } from '../volume';
import type { VolumeWindow } from './window';

/** A label map, shown in its own grid and never interpolated. 0 is no label. */
export interface LabelOverlay {
  /** Whole numbers from 0 to 65,535. */
  volume: Volume;
  /** For any label a colour, or `false` to hide it. Default: each in a colour of its own. */
  colors?: Readonly<Record<number, Color | boolean>>;
  /** Default: 0.4. */
  opacity?: number;
  /** In slices. Default: `true`. */
  outline?: boolean;
}

/** A second volume, shown in its own grid through a colour map. It fades out towards the bottom of its window. */
export interface FusionOverlay {
  /** A loaded volume, such as a PET. */
  volume: Volume;
  /** A name, or colours from low to high. Default: `hot`. */
  colorMap?: keyof typeof COLOR_MAPS | readonly Color[];
  /** Default: its range. */
  window?: VolumeWindow;
  /** Default: 0.6. */
  opacity?: number;
}

export const COLOR_MAPS = {
  hot: ['#000', '#f00', '#ff0', '#fff'],
  cool: ['#002', '#04f', '#0ff', '#fff'],
  rainbow: ['#008', '#00f', '#0ff', '#0f0', '#ff0', '#f00'],
  grey: ['#000', '#fff'],
} as const;

/** Each label's hue is a golden angle from the last, so that neighbours differ. */
export function labelColor(label: number): [red: number, green: number, blue: number] {
  const channel = (turn: number): number =>
    0.62 - (label % 3) * 0.04 + 0.36 * Math.cos(label * 2.39996 - turn * 2.0944);
  return [channel(0), channel(1), channel(2)];
}

/**
 * If a volume seems to be a segmentation, a point in its largest label. That takes small whole numbers, with few gaps
 * between them, in flat regions on zeros.
 */
export function findLabelMap(volume: Volume): Vec3 | undefined {
  const {
    data,
    range: [min, max],
    rescale,
    channels,
    modality,
    timePoints,
    dimensions: [width, height],
  } = volume;
  if (modality || channels > 1 || timePoints > 1 || min !== 0 || max >= 2 ** 16 || rescale.slope !== 1)
    return undefined;
  const labelled = sampleOf(volume).filter((at) => data[at] !== 0);
  const byLabel = new Map<number, number[]>();
  for (const at of labelled) if (!byLabel.get(data[at])?.push(at)) byLabel.set(data[at], [at]);
  const isFlat = labelled.filter((at) => data[at] === data[at + 1]).length > 0.75 * labelled.length;
  if (
    !isFlat ||
    ![...byLabel.keys()].every(Number.isInteger) ||
    (byLabel.size < 8 && byLabel.size <= max / 3)
  )
    return undefined;

  const places = [...byLabel.values()].reduce((largest, one) =>
    one.length > largest.length ? one : largest,
  );
  const middleOf = (coordinate: (at: number) => number): number =>
    places.map(coordinate).sort((a, b) => a - b)[places.length >> 1];
  return voxelToWorld(volume, [
    middleOf((at) => at % width),
    middleOf((at) => Math.floor(at / width) % height),
    middleOf((at) => Math.floor(at / width / height)),
  ]);
}

/** More than any one organ's file has, and fewer than any scan. */
const FEW_LABELS = 8;

/** Noise leaves few neighbours equal, and enlarging a scan twofold leaves half. */
const LEAST_FLAT_SHARE = 0.6;

/** Among other files, a looser guess will do: a mask of 0 and 255, one of a few voxels, or a film of masks is labels too. */
export function mayBeLabels(volume: Volume): boolean {
  const { data, modality, channels, range } = volume;
  if (modality || channels > 1 || range[0] !== 0) return false;
  const values = new Set(sampleOf(volume).map((at) => data[at]));
  return [...values].every(Number.isInteger) && (values.size <= FEW_LABELS || isMostlyFlat(volume));
}

/** Whether its values lie in regions, as labels do and a scan's do not. */
export function isMostlyFlat(volume: Volume): boolean {
  const { data } = volume;
  const labelled = sampleOf(volume).filter((at) => data[at] !== 0);
  return labelled.filter((at) => data[at] === data[at + 1]).length >= LEAST_FLAT_SHARE * labelled.length;
}
