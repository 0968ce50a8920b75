import type { Color, Rgba } from '../../model/color';
import type { GpuViewError, Warning } from '../../model/errors';
import type { Rect } from '../../model/geometry/rect';
import type { Size } from '../../model/geometry/size';
import type { ImageNode } from './images/types';

/** Sets up a view's GPU work. It runs again after a lost device, with the props of that moment. */
export type MakeCoordinator<P> = (
  context: CoordinatorContext,
  props: P,
) => Coordinator<P> | Promise<Coordinator<P>>;

/** What draws a view, from `make` until it is dismantled. Only `draw` is required. */
export interface Coordinator<P> {
  /** The props changed. Arrays and plain objects are compared by content. A redraw follows. */
  update?(props: P): void;
  /** Called before the first draw, and before any draw at a new size. In device pixels, never zero. */
  resize?(size: Size): void;
  /** Records one picture. */
  draw(frame: Frame): void;
  /** The view is far from the screen. Frees the textures that the next `draw` can make again. */
  release?(): void;
  /** `draw` does nothing but make the picture, so a view that is far from the screen need not draw. Default: false. */
  lazy?: boolean;
  /** `draw` heeds `frame.tile`, so `offscreen` can be larger than the GPU's textures. Default: false. */
  tiles?: boolean;
  /** `update` prepares for a new `context.format`, so the coordinator is not made again for one. Default: false. */
  followsFormat?: boolean;
  /** Where it draws to floats, the canvas gets a faint noise that hides the steps of 8 bits. Default: false. */
  dithers?: boolean;
  /** Called exactly once for each make. */
  dismantle?(): void;
  /**
   * A promise that a `draw` that worked will work again at a later time. Frames in which only the clock has moved then
   * share an encoder with other views. Default: false.
   */
  routine?: boolean;
}

/** What a view gives its coordinator. */
export interface CoordinatorContext {
  /** The device that the page's views share. */
  device: GPUDevice;
  /** The format of the target that `frame.beginPass` draws to. It turns to floats when the view is first read as an image. */
  readonly format: GPUTextureFormat;
  /** The size that a frame would have now, in device pixels, or `undefined` while the view has no area. */
  readonly size: Size | undefined;
  /** The format of that pass's depth attachment, if the view has one. */
  depthFormat?: GPUTextureFormat;
  /** The samples for each pixel in that pass. */
  sampleCount: number;
  /** The colour space that the canvas is shown in. */
  colorSpace: PredefinedColorSpace;
  /** Whether what is drawn is taken as linear light. */
  srgbEncoding: boolean;
  /** Whether the view is in no page, as `offscreen` makes it. */
  isOffscreen: boolean;
  /** For listening to input. The view sets its size. Offscreen, it hears nothing. */
  readonly canvas: HTMLCanvasElement;
  /** The view's `pointerSource` as it is now. */
  readonly pointerSource: PointerSource;
  /** Aborted at dismantle. */
  signal: AbortSignal;
  /** Asks for a redraw. */
  invalidate(): void;
  /** Asks for a redraw because something moved on by itself, as a video does. A paused view ignores it. */
  advance(): void;
  /** Destroys the resource at dismantle. */
  own<T extends { destroy(): void }>(resource: T): T;
  /**
   * Runs work that the picture waits for, such as loading or compiling. A newer call aborts the signal of
   * the one before. Nothing is drawn until one has succeeded. After that, a failure shows as the view's
   * error while it goes on drawing what it had.
   */
  prepare(work: (signal: AbortSignal) => void | Promise<void>): void;
  /** Says that there is nothing to draw. The view is blank and `loading` until a later `prepare` succeeds. */
  clear(): void;
  /**
   * A colour as the numbers to write for it in this view. `name` is what an error calls it, and `linear` defaults to the
   * view's `srgbEncoding`. When the page's theme changes what a colour means, `update` is called again.
   */
  resolveColor(color: Color, name?: string, encoding?: { linear?: boolean }): Rgba;
  /** Goes up with each such change, for a coordinator that keeps what it made of a colour. */
  readonly themeVersion: number;
  /** Calls the view's `onWarning`. */
  warn(warning: Warning): void;
}

/** One picture to record. With `frameloop="auto"`, reading `time`, `deltaTime` or `index` keeps frames coming. */
export interface Frame {
  /** Record into it. The view submits it. */
  readonly encoder: GPUCommandEncoder;
  /** In device pixels. */
  readonly size: Size;
  /** The part of `size` that the target holds. It is all of it, unless the coordinator has `tiles`. */
  readonly tile: Rect;
  /** Device pixels for each CSS pixel. */
  readonly pixelRatio: number;
  /** Seconds on the view's clock, which stands still while the view does. */
  readonly time: number;
  /** Seconds since the frame before. */
  readonly deltaTime: number;
  /** Counts steps of the clock from 0. A redraw of the same moment repeats it. */
  readonly index: number;
  /** `readPixels` is waiting for this frame, so it should be drawn at full quality. */
  readonly isCapture: boolean;
  /** The texture to draw to, for a pass that you describe yourself. */
  readonly target: GPUTextureView;
  /** Begins a pass that clears the target and draws to it, with the view's depth and multisampling. End it before `draw` returns. */
  beginPass(options?: { clearColor?: Color }): GPURenderPassEncoder;
  /**
   * Calls back once the GPU has taken or refused this frame's commands. Another view's mistake can void
   * them; the view is then drawn again, and must repeat any work whose result it meant to keep.
   */
  afterSubmit(callback: (accepted: boolean) => void): void;
}

/** The view itself, the whole window, or the element that a ref holds. */
export type PointerSource = 'view' | 'window' | { readonly current: Element | null | undefined };

/** When a view draws, and what it draws to. */
export interface ViewOptions {
  /**
   * `auto` animates only what depends on time, and holds still for people who ask for reduced motion.
   * `always` draws every frame. `demand` draws when props change or on `invalidate()`. Default: `auto`.
   */
  frameloop?: 'auto' | 'always' | 'demand';
  /** Stops the clock. Changed props and sizes are still drawn. Default: `false`. */
  paused?: boolean;
  /** Scales the clock, with no jump when it changes. It may be 0 or negative. Default: 1. */
  speed?: number;
  /** Called before each draw, which shows the input that it sets in a store. It keeps frames coming. */
  onFrame?(frame: { time: number; deltaTime: number; size: Size }): void;
  /** Default: the display's rate. */
  maxFps?: number;
  /** Pins the clock at this many seconds, for tests and scrubbing. */
  time?: number;
  /** Starts `time` again from 0 after this many seconds, so that a 32-bit float stays fine enough. */
  timeWrap?: number;
  /** Device pixels for each CSS pixel, or bounds on the display's own. Default: the display's. */
  pixelRatio?: number | readonly [min: number, max: number];
  /** Caps width × height in device pixels, at the same aspect. Default: no cap. */
  maxPixels?: number;
  /** Where a shader's pointer is followed. Its position is still measured from the view. Default: `view`. */
  pointerSource?: PointerSource;
  /** Default: transparent. */
  clearColor?: Color;
  /** The colour space of what is drawn. Default: `srgb`. */
  colorSpace?: 'srgb' | 'display-p3';
  /** Takes what is drawn as linear light, and encodes it for the display. Default: `false`. */
  srgbEncoding?: boolean;
  /** Draws to 16-bit floats, where values above 1 are brighter than white. Default: `false`. */
  hdr?: boolean;
  /** A depth attachment: `true` for `depth24plus`, or a depth or stencil format. Default: `false`. */
  depth?: boolean | GPUTextureFormat;
  /** 4 for multisampling. Default: 1. */
  sampleCount?: 1 | 4;
}

/** What a view's `ref` holds. It is an `ImageSource`, and so is the ref. */
export interface ViewHandle extends ImageNode {
  /** Asks for a redraw. */
  invalidate(): void;
  /** The view's clock, in seconds, as of its last frame. */
  getTime(): number;
  /** Waits for the current props, draws at full quality and reads the picture back, alpha not premultiplied. */
  readPixels(): Promise<ImageData>;
  /** The same picture as a file. Default type: `image/png`. */
  snapshot(type?: string): Promise<Blob>;
}

/** How far a view is. Its root has this as `data-status`. */
export type ViewStatus = 'loading' | 'ready' | 'error' | 'unsupported';

/** How far a view is, and why it failed if it did. */
export interface ViewState {
  /** As the root's `data-status`. */
  status: ViewStatus;
  /** Set while the status is `error` or `unsupported`. */
  error?: GpuViewError;
  /** Whether the canvas shows a picture, or will as it nears the screen. With an error, it is the last good one. */
  hasPicture: boolean;
}
