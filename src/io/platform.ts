import type { Size } from '../model/geometry/size';

/** A file on a disk. */
export interface DiskFile {
  name: string;
  path: string;
  blob?: Blob;
  /** The file that a path from its folder names, if that exists and lies inside the folder. */
  beside(path: string): DiskFile | undefined;
  open(): Promise<{ stream: ReadableStream<Uint8Array>; size: number }>;
}

/** A font, as CSS names it. */
export interface Font {
  family: string;
  weight: number;
  /** In pixels. */
  size: number;
}

/** Some white text on a clear sheet. Each piece is placed by its middle. */
export interface Sheet extends Size {
  /** Pixels for each unit of its size, its places and its font. */
  scale: number;
  pieces: { text: string; x: number; y: number }[];
}

/** Measures and draws text in one font. */
export interface Letterer {
  widthOf(text: string): number | Promise<number>;
  draw(sheet: Sheet): OffscreenCanvas | Promise<ImageData>;
}

/** What a browser does for the package, and `startGpu` does in Node. */
export interface Platform {
  gpu: GPU;
  /** It also reads paths and `file:` URLs. */
  fetch(url: string | URL, init: RequestInit): Promise<Response>;
  /** A path as a `file:` URL. A URL stays as it is. */
  urlOf(source: string): string;
  /** The files at a path. Any other source gives `undefined`. */
  listFiles(source: unknown): Promise<DiskFile[] | undefined>;
  /** The computed value of a CSS colour, as `color(…)`. It is empty for text that is no colour. */
  computeColor(text: string): string;
  /** With `convertsColors`, the pixels are sRGB, and otherwise as the file stores them. */
  decodePicture(file: Blob, name: string, convertsColors: boolean): Promise<ImageData>;
  encodePicture(pixels: ImageData, type: string, quality?: number): Promise<Blob>;
  letterer(font: Font): Letterer;
  /** Node 20 warns of a leak once a signal has ten listeners, unless it is told to expect more. */
  expectListeners(signal: AbortSignal): void;
}

/** Empty in a browser. */
export const platform: Partial<Platform> = {};
