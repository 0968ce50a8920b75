import { invalidArgument } from '../../../model/errors';
import type { VolumeMode } from '../../../model/volume/viewerState';
import type { VolumeDisplay, VolumeLayer } from '../types';

/** As in scene.wgsl. */
const MAX_LAYERS = 4;

/** Whether a mode gathers coloured matter along its rays, and so can be lit and have layers. */
export function usesTransferFunction(mode: VolumeMode = 'composite'): boolean {
  return mode === 'composite' || mode === 'iso';
}

/** The layers that the mode shows. */
export function layersOf({ mode, layers = [] }: VolumeDisplay): readonly VolumeLayer[] {
  if (!Array.isArray(layers) || layers.length > MAX_LAYERS)
    throw invalidArgument('layers', `a list of at most ${MAX_LAYERS}`, layers);
  return usesTransferFunction(mode) ? layers : [];
}

/** The user's shader, if the mode calls it. */
export function shaderOf({ mode, shader }: VolumeDisplay): string | undefined {
  return usesTransferFunction(mode) ? (shader ?? undefined) : undefined;
}
