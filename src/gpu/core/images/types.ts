import type { Size } from '../../../model/geometry/size';
import type { Destroyable } from '../resources/tracking';

/** A picture, still or moving. A string is the URL of an image or a video. */
export type ImageSource =
  | string
  | URL
  | Blob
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
  | LiveImage;

/** The key of the method that opens a node. */
export const OPEN_IMAGE = /* @__PURE__ */ Symbol.for('gpu-views.openImage');

/** An immutable description of an image that kernels compute. Equal descriptions are the same object. */
export interface ImageNode {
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
  /** Begins to give its pixels. */
  [OPEN_FEED](options: OpenImageOptions): Promise<Feed>;
}

/** Whether a file's colour profile counts. */
export interface ColorProfileOptions {
  /** `apply` converts colours as an `<img>` does. `ignore` keeps the values that the file stores. Default: `ignore`. */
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
  /** What a colour profile is converted to. Default: `srgb`. */
  colorSpace?: PredefinedColorSpace;
  /**
   * What a 16-bit PNG becomes: 8 bits, 32-bit floats, or the widest floats that the GPU can filter.
   * Default: `filterable`.
   */
  precision?: 'bytes' | 'exact' | 'filterable';
  /** Cancels the opening. Default: none. */
  signal?: AbortSignal;
  /** A moving picture has a new frame, or has failed. The next `refresh` gives the one or throws the other. */
  onChange?(): void;
}

/** An `ImageSource` on the GPU. */
export interface GpuImage extends Destroyable {
  /**
   * Brings the texture up to date and returns it. It is another texture if the source changed size. An SVG is drawn at
   * the scale that `scaleFor` gives for its own size. Default: 1.
   */
  refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture;
  /** With `colorProfile: 'apply'`: whether the picture has colours beyond sRGB that this display can show. */
  readonly isWideGamut?: boolean;
  /** Goes up whenever `refresh` finds pixels that may have changed. */
  readonly version: number;
}

/** How many pixels are shown for each of a picture's own. */
export type ScaleFor = (size: Size) => number;

/** More bits than the browser's decoders keep. They bring the code that uploads them. */
export interface DeepPixels extends Size {
  /** Fills a texture of floats from this pixel on. */
  write(device: GPUDevice, texture: GPUTexture, origin: readonly number[], options: ImageOptions): void;
}

/** What can be copied to a texture. */
export type Pixels = GPUCopyExternalImageSource | DeepPixels;

/** Where an image's pixels come from, on the CPU's side. */
export interface Feed {
  /** What errors call it. */
  name: string;
  /** The pixels, if they are new since the last call. The first call always has some. */
  nextPixels(scaleFor?: ScaleFor): Pixels | undefined;
  /** Whether it has colours beyond sRGB that this display can show. Default: `false`. */
  isWideGamut?: boolean;
  /** Called once what `nextPixels` gave has been copied. */
  onUploaded?(): void;
  /** Ends it, and frees what it holds. */
  close?(): void;
}
