// Chooses the main volume's windows and transfer functions, from the props, the file and the data.
import { checkNumber } from '../../../model/checks';
import type { TransferFunction } from '../../../model/volume/appearance/transferFunction';
import type { Volume } from '../../../model/volume/volume';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import type { VolumeDisplay } from '../types';
import type { Encoded } from '../voxels/encoding';
import type { WholeTextures } from '../voxels/sceneVoxels';
import { automaticIsoValue, automaticTransferFunction, automaticWindow } from './automatic';
import { pointsOfChannel, usualThicknessOf, type ShownChannel } from './channels';
import { usesTransferFunction } from './modes';

/** The values whose look is to be chosen. */
export interface Subject {
  /** What the data's own choices go by: the first time point of the first channel that is drawn. */
  volume: Volume;
  main: Encoded;
  /** Those that show, for a volume that has channels. */
  channels?: ShownChannel[];
  textures: WholeTextures;
}

/** What a volume is to be classified by. */
export interface Recipe {
  encoded: Encoded;
  points: TransferFunction;
  /** The millimetres whose opacity the points give. */
  thickness: number;
}

const CLEAR: TransferFunction = [{ value: 0, color: '#000', opacity: 0 }];

async function pointsFor(
  volume: Volume,
  { mode, transferFunction, preset, isoValue, isoColor: color = '#f0e2c4' }: VolumeDisplay,
): Promise<TransferFunction> {
  if (mode !== 'iso') return transferFunction ?? automaticTransferFunction(volume, preset);
  const value = checkNumber('isoValue', isoValue ?? (await automaticIsoValue(volume)));
  return [0, 1].map((opacity) => ({ value, color, opacity }));
}

/** The view's own `window` is for the only channel that shows, unless its setting has one. */
export async function windowsFor(
  { volume, channels }: Subject,
  display: VolumeDisplay,
): Promise<VolumeWindow[]> {
  const isUsual = display.mode === 'slice' || usesTransferFunction(display.mode);
  if (!channels?.length) return [display.window ?? (await automaticWindow(volume, isUsual))];
  const isSet = display.channels?.some(({ window, visible = true }) => visible && window);
  const ofView = channels.length === 1 && !isSet ? display.window : undefined;
  return Promise.all(
    channels.map(({ encoded, window }) => ofView ?? window ?? automaticWindow(encoded.volume, isUsual)),
  );
}

export async function recipesFor(subject: Subject, display: VolumeDisplay): Promise<Recipe[]> {
  const { volume, main, channels } = subject;
  const { mode, transferFunction, preset, isoValue, isoColor } = display;
  if (channels?.length === 0) return [{ encoded: main, points: CLEAR, thickness: 1 }];
  const isGiven = mode !== 'iso' && (transferFunction ?? preset) !== undefined;
  if (!channels || (channels.length === 1 && isGiven))
    return [{ encoded: main, points: await pointsFor(volume, display), thickness: 1 }];
  const thickness = usualThicknessOf(main.grid);
  // One grey channel is a scan, and looks as a scan does.
  if (channels[0].isAlone && !display.channels && channels[0].color === '#ffffff')
    return [{ encoded: main, points: await pointsFor(volume, display), thickness }];

  const windows = await windowsFor(subject, display);
  return channels.map(({ encoded, color }, index) => {
    if (mode !== 'iso') return { encoded, points: pointsOfChannel(color, windows[index]), thickness };
    const value = checkNumber('isoValue', isoValue ?? windows[index].level);
    return {
      encoded,
      points: [0, 1].map((opacity) => ({ value, color: isoColor ?? color, opacity })),
      thickness,
    };
  });
}
