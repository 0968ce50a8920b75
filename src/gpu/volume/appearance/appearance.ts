import { checkChoice, checkNumber, checkPositive } from '../../../model/checks';
import type { Color, Rgba } from '../../../model/color';
import { memoizeLast } from '../../../model/equality';
import { locate } from '../../../model/errors';
import type { Vec3 } from '../../../model/geometry/vector';
import { planesOf, type ClipPlane } from '../../../model/volume/appearance/clipping';
import { checkGradientOpacity, type GradientPoint } from '../../../model/volume/appearance/gradientOpacity';
import type { FusionOverlay } from '../../../model/volume/appearance/overlays';
import { checkDirection } from '../../../model/volume/planes';
import { toStops, type Stop } from '../../../model/volume/appearance/transferFunction';
import { MODES, type VolumeMode } from '../../../model/volume/viewerState';
import { windowEnds, type VolumeWindow } from '../../../model/volume/appearance/window';
import type { CoordinatorContext } from '../../core/coordinator';
import type { VolumeDisplay, VolumeLayer } from '../types';
import type { Encoded } from '../voxels/encoding';
import { automaticTransferFunction } from './automatic';
import { createColorTables, type ColorTables, type TablesRecipe } from './colorTables';
import { layersOf, usesTransferFunction } from './modes';
import { recipesFor, windowsFor, type Recipe, type Subject } from './recipes';
import { createTransferTable, rampBetween, type Ramp, type TransferTable } from './transferTable';

/** A volume that a transfer function colours. */
export interface Classified {
  encoded: Encoded;
  stops: Stop[];
  /** The millimetres whose opacity the stops give. */
  thickness: number;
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
  /** For each of the main volume's channels that is drawn, and then for each layer. */
  ramps: Ramp[];
  /** What the top of each channel's window is shown as. Empty for a volume that has none. */
  channelColors: Rgba[];
  /** Missing in the modes that use a transfer function. */
  window?: VolumeWindow;
  /** In those modes, the main volume's channels and then the layers. */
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

export type ResolveAppearance = (subject: Subject, display: VolumeDisplay) => Promise<Appearance>;

const BLACK: Rgba = [0, 0, 0, 1];

/** The function keeps the tables that have not changed. */
export function createAppearanceResolver(context: CoordinatorContext): ResolveAppearance {
  const toColor = (color: Color, name: string): Rgba => context.resolveColor(color, name, { linear: false });
  const classifiers: ((recipe: Recipe & { themeVersion: number }) => Classified)[] = [];
  const colorTablesFor = memoizeLast((recipe: TablesRecipe & { themeVersion: number }) =>
    createColorTables(recipe, toColor),
  );

  /** `row` is the volume's place among all that are classified. */
  function classify(recipe: Recipe, row: number): Classified {
    classifiers[row] ??= memoizeLast(({ encoded, points, thickness }) => {
      const stops = toStops(points, toColor);
      return { encoded, stops, thickness, table: createTransferTable(encoded, stops, thickness) };
    });
    return classifiers[row]({ ...recipe, themeVersion: context.themeVersion });
  }

  async function classifyLayer(
    { volume, transferFunction, preset }: VolumeLayer,
    encoded: Encoded,
    index: number,
    row: number,
  ): Promise<Classified> {
    try {
      const points = transferFunction ?? (await automaticTransferFunction(volume, preset));
      return classify({ encoded, points, thickness: 1 }, row);
    } catch (thrown) {
      throw locate(`layers[${index}]`, thrown, 'invalid-argument');
    }
  }

  return async (subject, display) => {
    const { main, channels, textures } = subject;
    const { slab, labels, fusion } = display;
    const mode = checkChoice<VolumeMode>('mode', display.mode ?? 'composite', MODES);
    const isSlice = mode === 'slice';
    if (mode === 'iso' && display.isoColor !== undefined) toColor(display.isoColor, 'isoColor');
    const channelColors = channels?.map(({ color }) => toColor(color, 'A colour in channels'));
    const recipes = usesTransferFunction(mode) ? await recipesFor(subject, display) : [];
    const ofMain = recipes.map(classify);
    const ofLayers = layersOf(display).map((layer, index) =>
      classifyLayer(layer, textures.layers[index], index, recipes.length + index),
    );
    const classified = [...ofMain, ...(await Promise.all(ofLayers))];
    const windows = usesTransferFunction(mode) ? [] : await windowsFor(subject, display);
    const windowed = windows.map((window, index) =>
      windowRamp(channels?.[index]?.encoded ?? textures.colors ?? main, window),
    );
    return {
      mode,
      thickness: isSlice && slab ? checkPositive('slab.thickness', slab.thickness) : 0,
      step: checkNumber('step', display.step ?? 0.5, 0.05, 4),
      filter: checkChoice('interpolation', display.interpolation ?? 'linear', ['linear', 'nearest'] as const),
      castsEveryRay: isSlice || display.interpolation === 'nearest' || Boolean(display.debug?.everyRay),
      planes: isSlice ? [] : planesOf(display),
      ramps: [...windowed, ...classified.map(({ table }) => table.ramp)],
      channelColors: channelColors?.length === 0 ? [BLACK] : (channelColors ?? []),
      window: windows[0],
      classified,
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
      fusionRamp: fusion && textures.fusion ? fusionRampOf(textures.fusion, fusion) : [0, 0],
      fusionOpacity: checkNumber('fusion.opacity', fusion?.opacity ?? 0.6, 0, 1),
      labelOpacity: checkNumber('labels.opacity', labels?.opacity ?? 0.4, 0, 1),
      outlines: labels?.outline ?? true,
    };
  };
}

function fusionRampOf(voxels: Encoded, { volume, window }: FusionOverlay): Ramp {
  const [low, high] = volume.range;
  return window ? windowRamp(voxels, window) : rampBetween(voxels, low, high > low ? high : low + 1);
}

function windowRamp(voxels: Encoded, window: VolumeWindow): Ramp {
  // DICOM's sigmoid takes nothing off the width, even for whole numbers.
  const wholeNumbers = voxels.wholeNumbers && voxels.volume.windowCurve !== 'sigmoid';
  return rampBetween(voxels, ...windowEnds(window, wholeNumbers));
}
