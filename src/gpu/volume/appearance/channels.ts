// The look of a microscope's channels.
import type { Color } from '../../../model/color';
import { radiusOf, type Grid } from '../../../model/volume/grid';
import type { TransferFunction } from '../../../model/volume/appearance/transferFunction';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import type { Encoded } from '../voxels/encoding';

/** A channel that shows. */
export interface ShownChannel {
  /** Among all of the volume's channels. */
  index: number;
  encoded: Encoded;
  color: Color;
  /** Missing where the data chooses. */
  window?: VolumeWindow;
  /** Whether the volume has no other, shown or not. */
  isAlone: boolean;
}

/** The opacity at even steps across a channel's window. Its faint end is mostly background, and stays clear. */
const OPACITIES = [0, 0.004, 0.05, 0.16, 0.36, 0.6];
/** The radius of a head's scan, in millimetres, for which opacities are made. */
const USUAL_RADIUS = 150;

export function pointsOfChannel(color: Color, { width, level }: VolumeWindow): TransferFunction {
  return OPACITIES.map((opacity, step) => ({
    value: level + width * (step / (OPACITIES.length - 1) - 0.5),
    color,
    opacity,
  }));
}

/** The millimetres that an automatic opacity is for. A cell or a landscape is then as see-through as a head. */
export function usualThicknessOf(grid: Grid): number {
  return radiusOf(grid) / USUAL_RADIUS;
}
