import { checkChoice, checkNumber, checkPositive } from '../../../model/checks';
import type { Color, Rgba } from '../../../model/color';
import { memoizeLast } from '../../../model/equality';
import { locate } from '../../../model/errors';
import type { Vec3 } from '../../../model/vector';
import { planesOf, type ClipPlane } from '../../../model/volume/clipping';
import { checkGradientOpacity, type GradientPoint } from '../../../model/volume/gradientOpacity';
import type { FusionOverlay } from '../../../model/volume/overlays';
import { checkDirection } from '../../../model/volume/planes';
import { toStops, type Stop, type TransferFunction } from '../../../model/volume/transferFunction';
import { MODES, type VolumeMode } from '../../../model/volume/viewerState';
import type { Volume } from '../../../model/volume/volume';
import { windowEnds, type VolumeWindow } from '../../../model/volume/window';
import type { CoordinatorContext } from '../../core/view/types';
import type { VolumeDisplay, VolumeLayer } from '../types';
import type { SceneVoxels } from '../voxels/sceneVoxels';
import type { Voxels } from '../voxels/voxels';
import { automaticIsoValue, automaticTransferFunction, automaticWindow } from './automatic';
import { createColorTables, type ColorTables, type TablesRecipe } from './colorTables';
import { layersOf, usesTransferFunction } from './modes';
import { createTransferTable, rampBetween, type Ramp, type TransferTable } from './transferTable';

/** A volume that a transfer function colours. */
export interface Classified {
  voxels: Voxels;
  stops: Stop[];
  table: TransferTable;
}

/** What the props come to for one volume, checked and with their defaults. */
export interface Appearance {
  mode: VolumeMode;
  /** Of a slab, or else 0. */
  thickness: number;
  step: number;
  filter: GPUFilterMode;
  /** Set where no pixel may be blended from its neighbours. */
  castsEveryRay: boolean;
  planes: ClipPlane[];
  /** Of the main volume. */
  ramp: Ramp;
  /** Missing in the modes that use a transfer function. */
  window?: VolumeWindow;
  /** In those modes, the main volume and then the layers. */
  classified: Classified[];
  gradientOpacity: GradientPoint[];
  /** Missing where the light goes with the camera. */
  lightDirection?: Vec3;
  colorTables?: ColorTables;
  fusionRamp: Ramp;
  fusionOpacity: number;
  labelOpacity: number;
  outlines: boolean;
}

export type ResolveAppearance = (
  volume: Volume,
  display: VolumeDisplay,
  voxels: SceneVoxels,
) => Promise<Appearance>;

/** The function keeps the tables that have not changed. */
export function createAppearanceResolver(context: CoordinatorContext): ResolveAppearance {
  const { device } = context;
  const toColor = (color: Color, name: string): Rgba => context.resolveColor(color, name, { linear: false });
  const classifyMain = createClassifier();
  const layerClassifiers: (typeof classifyMain)[] = [];
  const colorTablesFor = memoizeLast((recipe: TablesRecipe & { themeVersion: number }) =>
    createColorTables(recipe, toColor),
  );

  function createClassifier(): (voxels: Voxels, points: TransferFunction) => Classified {
    const classify = memoizeLast(([voxels, points]: [Voxels, TransferFunction, themeVersion: number]) => {
      const stops = toStops(points, toColor);
      return { voxels, stops, table: createTransferTable(voxels, stops) };
    });
    return (voxels, points) => classify([voxels, points, context.themeVersion]);
  }

  async function classifyLayer(
    { volume, transferFunction, preset }: VolumeLayer,
    voxels: Voxels,
    index: number,
  ): Promise<Classified> {
    layerClassifiers[index] ??= createClassifier();
    try {
      return layerClassifiers[index](
        voxels,
        transferFunction ?? (await automaticTransferFunction(device, volume, preset)),
      );
    } catch (thrown) {
      throw locate(`layers[${index}]`, thrown, 'invalid-argument');
    }
  }

  async function pointsFor(
    volume: Volume,
    { mode, transferFunction, preset, isoValue, isoColor: color = '#f0e2c4' }: VolumeDisplay,
  ): Promise<TransferFunction> {
    if (mode !== 'iso') return transferFunction ?? automaticTransferFunction(device, volume, preset);
    const value = checkNumber('isoValue', isoValue ?? (await automaticIsoValue(device, volume)));
    toColor(color, 'isoColor');
    return [0, 1].map((opacity) => ({ value, color, opacity }));
  }

  return async (volume, display, voxels) => {
    const { slab, labels, fusion } = display;
    const mode = checkChoice<VolumeMode>('mode', display.mode ?? 'composite', MODES);
    const isSlice = mode === 'slice';
    const main = usesTransferFunction(mode)
      ? classifyMain(voxels.main, await pointsFor(volume, display))
      : undefined;
    const layers = await Promise.all(
      layersOf(display).map((layer, index) => classifyLayer(layer, voxels.layers[index], index)),
    );
    const window = main ? undefined : (display.window ?? (await automaticWindow(device, volume, isSlice)));
    return {
      mode,
      thickness: isSlice && slab ? checkPositive('slab.thickness', slab.thickness) : 0,
      step: checkNumber('step', display.step ?? 0.5, 0.05, 4),
      filter: checkChoice('interpolation', display.interpolation ?? 'linear', ['linear', 'nearest'] as const),
      castsEveryRay: isSlice || display.interpolation === 'nearest' || Boolean(display.debug?.everyRay),
      planes: isSlice ? [] : planesOf(display),
      ramp: main?.table.ramp ?? windowRamp(voxels.colors ?? voxels.main, window as VolumeWindow),
      window,
      classified: main ? [main, ...layers] : [],
      gradientOpacity: checkGradientOpacity(display.gradientOpacity ?? []),
      lightDirection: display.lightDirection && checkDirection('lightDirection', display.lightDirection),
      colorTables:
        (labels || fusion) &&
        colorTablesFor({
          highestLabel: labels?.volume.range[1] ?? 0,
          colors: labels?.colors,
          colorMap: fusion?.colorMap,
          themeVersion: context.themeVersion,
        }),
      fusionRamp: fusion && voxels.fusion ? fusionRampOf(voxels.fusion, fusion) : [0, 0],
      fusionOpacity: checkNumber('fusion.opacity', fusion?.opacity ?? 0.6, 0, 1),
      labelOpacity: checkNumber('labels.opacity', labels?.opacity ?? 0.4, 0, 1),
      outlines: labels?.outline ?? true,
    };
  };
}

function fusionRampOf(voxels: Voxels, { volume, window }: FusionOverlay): Ramp {
  const [low, high] = volume.range;
  return window ? windowRamp(voxels, window) : rampBetween(voxels, low, high > low ? high : low + 1);
}

function windowRamp(voxels: Voxels, window: VolumeWindow): Ramp {
  // DICOM's sigmoid takes nothing off the width, even for whole numbers.
  const wholeNumbers = voxels.wholeNumbers && voxels.volume.windowCurve !== 'sigmoid';
  return rampBetween(voxels, ...windowEnds(window, wholeNumbers));
}
