import { checkChoice, checkNumber, checkPositive } from '../../../model/checks';
import type { Color, Rgba } from '../../../model/color';
import { memoizeLast } from '../../../model/equality';
import { planesOf, type ClipPlane } from '../../../model/volume/clipping';
import { toStops, type Stop, type TransferFunction } from '../../../model/volume/transferFunction';
import { MODES, type VolumeMode } from '../../../model/volume/viewerState';
import type { Volume } from '../../../model/volume/volume';
import { windowEnds, type VolumeWindow } from '../../../model/volume/window';
import type { CoordinatorContext } from '../../core/view/types';
import { automaticIsoValue, automaticTransferFunction, automaticWindow } from './automatic';
import { createColorTables, type TablesRecipe } from './colorTables';
import { createLookup, rampBetween, type Lookup, type Ramp } from './lookup';
import type { VolumeDisplay } from '../types';
import type { Voxels } from '../voxels/voxels';

/** The textures of one picture. */
export interface Layers {
  base: Voxels;
  /** Set where `base` is the luminance of a colour slice. */
  colors?: Voxels;
  labels?: Voxels;
  fusion?: Voxels;
}

/** What the props come to for one volume, checked and with their defaults. */
export interface Appearance {
  mode: VolumeMode;
  /** Of a slab, or else 0. */
  thickness: number;
  step: number;
  filter: GPUFilterMode;
  planes: ClipPlane[];
  ramp: Ramp;
  window?: VolumeWindow;
  stops?: Stop[];
  lookup?: Lookup;
  tables?: Uint8ClampedArray;
  fusionRamp: Ramp;
  fusionOpacity: number;
  labelOpacity: number;
  outlines: boolean;
}

/** Returns the function that works out an appearance. It keeps the tables that have not changed. */
export function createStylist(context: CoordinatorContext) {
  const { device } = context;
  const toColor = (color: Color, name: string): Rgba => context.resolveColor(color, name, { linear: false });
  const stopsFor = memoizeLast(([points]: [TransferFunction, themeVersion: number]) =>
    toStops(points, toColor),
  );
  const lookupFor = memoizeLast(([voxels, stops]: [Voxels, Stop[]]) => createLookup(voxels, stops));
  const tablesFor = memoizeLast((recipe: TablesRecipe & { themeVersion: number }) =>
    createColorTables(recipe, toColor),
  );

  async function pointsFor(
    volume: Volume,
    { mode, transferFunction, preset, isoValue, isoColor: color = '#f0e2c4' }: VolumeDisplay,
  ): Promise<TransferFunction> {
    if (mode !== 'iso') return transferFunction ?? automaticTransferFunction(device, volume, preset);
    const value = checkNumber('isoValue', isoValue ?? (await automaticIsoValue(device, volume)));
    toColor(color, 'isoColor');
    return [0, 1].map((opacity) => ({ value, color, opacity }));
  }

  return async (volume: Volume, display: VolumeDisplay, layers: Layers): Promise<Appearance> => {
    const { slab, labels, fusion } = display;
    const mode = checkChoice<VolumeMode>('mode', display.mode ?? 'composite', MODES);
    const isSlice = mode === 'slice';
    const stops =
      mode === 'composite' || mode === 'iso'
        ? stopsFor([await pointsFor(volume, display), context.themeVersion])
        : undefined;
    const lookup = stops && lookupFor([layers.base, stops]);
    const window = lookup ? undefined : (display.window ?? (await automaticWindow(device, volume, isSlice)));
    const [low, high] = fusion?.volume.range ?? [];
    return {
      ...{ mode, stops, lookup, window },
      thickness: isSlice && slab ? checkPositive('slab.thickness', slab.thickness) : 0,
      step: checkNumber('step', display.step ?? 0.5, 0.05, 4),
      filter: checkChoice('interpolation', display.interpolation ?? 'linear', ['linear', 'nearest'] as const),
      planes: isSlice ? [] : planesOf(display),
      ramp: lookup?.ramp ?? windowRamp(layers.colors ?? layers.base, window as VolumeWindow),
      tables:
        (labels || fusion) &&
        tablesFor({
          highestLabel: labels?.volume.range[1] ?? 0,
          colors: labels?.colors,
          colorMap: fusion?.colorMap,
          themeVersion: context.themeVersion,
        }),
      fusionRamp: !layers.fusion
        ? [0, 0]
        : fusion?.window
          ? windowRamp(layers.fusion, fusion.window)
          : rampBetween(layers.fusion, low!, high! > low! ? high! : low! + 1),
      fusionOpacity: checkNumber('fusion.opacity', fusion?.opacity ?? 0.6, 0, 1),
      labelOpacity: checkNumber('labels.opacity', labels?.opacity ?? 0.4, 0, 1),
      outlines: labels?.outline ?? true,
    };
  };
}

function windowRamp(voxels: Voxels, window: VolumeWindow): Ramp {
  // DICOM's sigmoid takes nothing off the width, even for whole numbers.
  const wholeNumbers = voxels.wholeNumbers && voxels.volume.windowCurve !== 'sigmoid';
  return rampBetween(voxels, ...windowEnds(window, wholeNumbers));
}
