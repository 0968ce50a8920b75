import { fitArea, fitWithin, scaleSize, type Size } from '../../../../model/geometry/size';
import { STALLED_MS } from '../timing/frameSource';
import type { ViewOptions } from '../../coordinator';

export interface Resolution {
  size: Size;
  pixelRatio: number;
  /** It takes up room in a page. */
  hasArea: boolean;
}

/** In CSS pixels, for a view that has never been laid out and whose style gives no size. */
const USUAL_WIDTH = 960;

/** The size of a canvas on the page. CSS transforms do not count. */
export interface Measure {
  /** The pixels to draw. While the canvas has no area there are none, unless the view `isRead`. */
  resolution(options: ViewOptions, limit: number, isRead: boolean): Resolution | undefined;
  /** Measures now, for a caller that cannot wait for the browser's next frame. */
  refresh(): void;
}

export function watchSize(canvas: HTMLCanvasElement, signal: AbortSignal, onChange: () => void): Measure {
  let css: Size = { width: 0, height: 0 };
  let devicePixels: Size | undefined;
  let lastShown: Size | undefined;
  detachLayoutFromPixels(canvas);

  const observe = (box: ResizeObserverBoxOptions): void => {
    const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
      clearTimeout(unobserved);
      const exact = devicePixelContentBoxSize?.[0];
      css = { width: contentRect.width, height: contentRect.height };
      devicePixels = exact && { width: exact.inlineSize, height: exact.blockSize };
      onChange();
    });
    observer.observe(canvas, { box });
    signal.addEventListener('abort', () => observer.disconnect());
  };
  // Safari has no device-pixel box, and throws when asked for it.
  observe(
    'devicePixelContentBoxSize' in ResizeObserverEntry.prototype ? 'device-pixel-content-box' : 'content-box',
  );
  // An observer reports only in an animation frame, and Firefox can stop those. The loop then runs on a timer.
  const unobserved = setTimeout(() => {
    refresh();
    onChange();
  }, STALLED_MS);
  signal.addEventListener('abort', () => clearTimeout(unobserved));
  watchPixelRatio(signal, () => {
    refresh();
    onChange();
  });

  function refresh(): void {
    const { width, height } = getComputedStyle(canvas);
    const shown = canvas.clientWidth > 0 && canvas.clientHeight > 0;
    css = shown ? contentSize(canvas, parseFloat(width), parseFloat(height)) : { width: 0, height: 0 };
  }

  return {
    refresh,
    resolution({ pixelRatio, maxPixels = Infinity }, limit, isRead) {
      const hasArea = css.width > 0 && css.height > 0;
      if (hasArea) lastShown = css;
      else if (!isRead) return undefined;
      const ratio = chooseRatio(pixelRatio);
      const rounded = scaleSize(lastShown ?? styledSize(canvas), ratio);
      // Only the browser knows how the box snaps to pixels, but under device emulation it reports the real screen's.
      const snapped = ratio === devicePixelRatio && devicePixels && isNear(devicePixels, rounded);
      const wanted = snapped ? scaleSize(devicePixels as Size, 1) : rounded;
      const size = fitArea(fitWithin(wanted, limit), maxPixels);
      return { size, pixelRatio: (ratio * size.width) / wanted.width, hasArea };
    },
  };
}

/** What the style of a hidden view says of its size. */
function styledSize(canvas: HTMLCanvasElement): Size {
  const styles = [canvas, canvas.parentElement ?? canvas].map((element) => getComputedStyle(element));
  const [width, height] = (['width', 'height'] as const).map((side) =>
    styles.map((style) => Number(String(style[side]).replace(/px$/, ''))).find((pixels) => pixels > 0),
  );
  const across = width ?? (height ? (height * 16) / 9 : USUAL_WIDTH);
  return { width: across, height: height ?? (across * 9) / 16 };
}

/** A canvas with no CSS size is laid out at its pixel size, so at a ratio of 2 it would double without end. */
function detachLayoutFromPixels(canvas: HTMLCanvasElement): void {
  if (canvas.style.contain) return;
  canvas.style.contain = 'size';
  canvas.style.containIntrinsicSize = `${canvas.width}px ${canvas.height}px`;
  if (getComputedStyle(canvas).aspectRatio.startsWith('auto')) {
    canvas.style.aspectRatio = `${canvas.width} / ${canvas.height}`;
  }
}

function contentSize(canvas: HTMLCanvasElement, width: number, height: number): Size {
  const style = getComputedStyle(canvas);
  const edge = (side: string): number =>
    style.boxSizing === 'border-box'
      ? parseFloat(style.getPropertyValue(`padding-${side}`)) +
        parseFloat(style.getPropertyValue(`border-${side}-width`))
      : 0;
  return { width: width - edge('left') - edge('right'), height: height - edge('top') - edge('bottom') };
}

function watchPixelRatio(signal: AbortSignal, onChange: () => void): void {
  const changed = (): void => {
    watchPixelRatio(signal, onChange);
    onChange();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
    signal,
    once: true,
  });
}

function chooseRatio(option: ViewOptions['pixelRatio']): number {
  if (typeof option === 'object') return Math.min(Math.max(devicePixelRatio, option[0]), option[1]);
  return option ?? devicePixelRatio;
}

function isNear(a: Size, b: Size): boolean {
  return Math.abs(a.width - b.width) <= 1 && Math.abs(a.height - b.height) <= 1;
}
