// Where a view is, which gives it a size, a theme and someone who may see it: in a page, or nowhere.
import type { Size } from '../../../model/geometry/size';
import { watchSize, type Measure } from './canvas/measure';
import { watchPresence, type Presence } from './canvas/presence';
import { Theme } from './canvas/theme';

export interface Placement extends Measure {
  presence: Presence;
  canvas?: HTMLCanvasElement;
  theme?: Theme;
}

export interface PlacementListener {
  onPresence(): void;
  onResize(): void;
  onTheme(): void;
}

/** It follows the page until the signal aborts. */
export function placeInPage(
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  { onPresence, onResize, onTheme }: PlacementListener,
): Placement {
  const theme = new Theme(canvas, onTheme);
  signal.addEventListener('abort', () => theme.destroy());
  const presence = watchPresence(canvas, signal, onPresence);
  const measure = watchSize(canvas, signal, () => {
    theme.refresh();
    onResize();
  });
  return { ...measure, presence, canvas, theme };
}

/** Like a hidden page, it asks for no frames. */
export function placeNowhere(sizeNow: () => Size): Placement {
  return {
    presence: { onScreen: false, isFar: false, isPrinting: false, pageHidden: true, reducedMotion: false },
    resolution: ({ pixelRatio = 1 }) => ({
      size: sizeNow(),
      pixelRatio: [pixelRatio].flat()[0],
      hasArea: false,
    }),
    refresh() {},
  };
}
