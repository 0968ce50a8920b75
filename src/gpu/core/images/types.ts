import type { HeadersSource } from '../../../io/files/http';
import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import type { Destroyable } from '../resources/tracking';

/** A picture, still or moving. A string is the URL of an image or a video, and bytes are a picture file. A view's ref, handle and canvas stand for the view. */
export type ImageSource =
  | string
  | URL
  | Blob
  | Uint8Array
  | ArrayBuffer
  | ImageData
  | ImageBitmap
  | HTMLImageElement
  | HTMLCanvasElement
  | OffscreenCanvas
  | HTMLVideoElement
  | VideoFrame
  | MediaStream
  | GPUTexture
  | ImageNode
  | ImageRef
  | LiveImage;

/** A React ref to a view, or to any other source. */
export interface ImageRef {
  /** While it is empty, the picture is clear. */
  readonly current: ImageSource | null | undefined;
}

/** The key of the method that opens a node. */
export const OPEN_IMAGE = /* @__PURE__ */ Symbol.for('gpu-views.openImage');

/** An image that the GPU makes: what kernels compute, or what a view draws. Equal descriptions are the same object. */
export interface ImageNode {
  /** The images that kernels make it from. A view has no such list. */
  readonly inputs?: readonly ImageSource[];
  /** The node brings the code that runs it, so that a view which is never given one loads none. */
  [OPEN_IMAGE](device: GPUDevice, options: OpenImageOptions): Promise<GpuImage>;
}

/** A node whose texture has three dimensions. */
export interface SolidNode extends ImageNode {
  readonly isSolid: true;
}

/** The key of the method that opens a live image. */
export const OPEN_FEED = /* @__PURE__ */ Symbol.for('gpu-views.openFeed');

/** A picture that this package makes on the CPU as time passes, such as that of a sound. */
export interface LiveImage {
  /** @internal It follows its reader's playhead. */
  readonly isSeekable?: boolean;
  /** Begins to give its pixels. */
  [OPEN_FEED](options: OpenImageOptions): Promise<Feed>;
}

/** Whether a file's colour profile counts. */
export interface ColorProfileOptions {
  /** `apply` converts colours as an `<img>` does. `ignore` keeps the values that the file stores. Default: `apply`. */
  colorProfile?: 'apply' | 'ignore';
}

/** How an image's values are stored on the GPU. */
export interface ImageOptions extends ColorProfileOptions {
  /** Gives the texture a full chain of mip levels. Default: `false`. */
  mipmaps?: boolean;
  /** Multiplies colour by alpha. Default: `false`, the values as the file stores them. */
  premultiply?: boolean;
  /** Decodes sRGB when the texture is read, so that the shader sees linear light. Default: `false`. */
  linear?: boolean;
}

/** How `openImage` puts an image on the GPU. */
export interface OpenImageOptions extends ImageOptions {
  /** What colours are converted to, unless the profile is ignored. Default: `srgb`. */
  colorSpace?: PredefinedColorSpace;
  /**
   * What a 16-bit PNG becomes: 8 bits, 32-bit floats, or the widest floats that the GPU can filter. `exact` also keeps
   * colours beyond sRGB, as floats below 0 and above 1. Default: `filterable`.
   */
  precision?: 'bytes' | 'exact' | 'filterable';
  /** Sent with the request for a URL. A function is called for each attempt. Default: none. */
  headers?: HeadersSource;
  /** Cancels the opening. Default: none. */
  signal?: AbortSignal;
  /** A moving picture has a new frame, or has failed. The next `refresh` gives the one or throws the other. */
  onChange?(): void;
  /** @internal The reader heeds `isPremultiplied`, which spares a view's picture a copy. */
  takesPremultiplied?: boolean;
  /** @internal */
  slot?: ImageSlot;
  /** @internal Default: `reader`. */
  role?: ViewRole;
  /** @internal Default: that of the view whose callback or signal is given. */
  playhead?: Playhead;
}

/** @internal The clock of a reader, as the videos and views that it reads follow it. */
export interface Playhead {
  /** In seconds. */
  readonly time: number;
  /** As a view's props. With a `time`, a video shows that frame. Otherwise it plays. */
  readonly options: { time?: number; paused?: boolean; speed?: number };
  /** The clock that this one follows. */
  readonly leader?: Playhead;
  /** Set while it steps the views in a page too, and all that they read. */
  readonly stepper?: Stepper;
  /** Each brings an image to the clock, and gives a promise until it is there. */
  readonly followers: Set<() => Promise<unknown> | undefined>;
  /** An image has got there. */
  redraw?(): void;
}

/** @internal One who goes through the frames in order. */
export interface Stepper {
  /** What it gives lasts until the stepper is done. */
  openDecoder?(file: string | Blob, name: string, options: OpenImageOptions): Promise<SeekableFeed>;
}

/**
 * A `reader` takes a view as it is. A `leader` is the stack of which it is a layer, and gives it its clock. An `owner`
 * leads a view that is in no page, and takes its errors as well.
 */
export type ViewRole = 'reader' | 'leader' | 'owner';

/** A place in a view's props, where one image follows another. What is costly to make stays with the place. */
export interface ImageSlot {
  /** Stands for the view. */
  owner: object;
  inner: Map<string | number, ImageSlot>;
}

/** An `ImageSource` on the GPU. */
export interface GpuImage extends Destroyable {
  /**
   * Brings the texture up to date and returns it. It is another texture if the source changed size. An SVG is drawn at
   * the scale that `scaleFor` gives for its own size. Default: 1.
   */
  refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture;
  /** @internal As `refresh`, but a picture that is too large for a texture is not reduced. */
  refreshWhole?(encoder: GPUCommandEncoder): GPUTexture | FullSizeImage;
  /** Whether the picture has colours beyond sRGB. */
  readonly isWideGamut?: boolean;
  /** @internal As in `CustomPixels`. */
  readonly wideGamut?: Basis;
  /** @internal Of what was last refreshed, for a reader that `takesPremultiplied`. */
  readonly isPremultiplied?: boolean;
  /** Set while the picture is too large for a texture, so that `refresh` gives it reduced. */
  readonly fullSize?: FullSizeImage;
  /** Goes up whenever `refresh` finds pixels that may have changed. */
  readonly version: number;
}

/** A picture that no texture can hold, with all its pixels. */
export interface FullSizeImage extends Size {
  /** Parts of it, each in a texture that lasts until the encoder is submitted. */
  read(encoder: GPUCommandEncoder, regions: readonly Rect[]): GPUTexture[];
}

/** How many pixels are shown for each of a picture's own. */
export type ScaleFor = (size: Size) => number;

/** Pixels that a browser would not copy rightly. They bring the code that uploads them. */
export interface CustomPixels extends Size {
  /** They have more than 8 bits a channel. */
  isDeep: boolean;
  /** If they have colours beyond sRGB: the primaries of their file, as linear sRGB. */
  wideGamut?: Basis;
  /** Fills a texture from this pixel on. */
  write(
    device: GPUDevice,
    texture: GPUTexture,
    origin: [x: number, y: number],
    options: OpenImageOptions,
  ): void;
}

/** What can be copied to a texture. */
export type Pixels = GPUCopyExternalImageSource | CustomPixels;

/** Where an image's pixels come from, on the CPU's side. */
export interface Feed {
  /** What errors call it. */
  name: string;
  /** The pixels, if they are new since the last call. The first call always has some. */
  nextPixels(scaleFor?: ScaleFor): Pixels | undefined;
  /** Called once what `nextPixels` gave is no longer needed. */
  onUploaded?(): void;
  /** Ends it, and frees what it holds. */
  close?(): void;
}

/** @internal A video file that can show any of its frames. */
export interface SeekableFeed extends Feed {
  /** Goes to the frame at a time in seconds. Gives a promise unless it is there already. */
  seek(time: number): Promise<unknown> | undefined;
}
