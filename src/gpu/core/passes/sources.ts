// The images that a graph of steps begins with.
import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import drawn from '../images/drawn.wgsl?raw';
import { recoloring } from '../images/recolor';
import { sourcesIn, wholeOf } from '../images/sources';
import type { FullSizeImage, GpuImage, ImageSource } from '../images/types';
import { checkPicture } from '../resources/textures';
import { isLowerable, mapPixels, sourceStep, type Ground, type Patch, type Step } from './steps';

/** A source's pixels as they are now. */
export interface SourcePixels extends Pick<GpuImage, 'wideGamut' | 'isPremultiplied'> {
  size: Size;
  /** It is all on the GPU. Otherwise each region that is read is put there. */
  isWhole: boolean;
  /** Equal only if the pixels are unchanged. */
  version: unknown;
  read(encoder: GPUCommandEncoder, region: Rect): Patch;
}

export type Sources = ReadonlyMap<unknown, SourcePixels>;

/** How the images of a graph are opened. */
export const FOR_STEPS = { precision: 'exact', takesPremultiplied: true } as const;

/** The images in a graph that no kernel makes. */
export function leavesOf(root: ImageSource): ImageSource[] {
  return [...sourcesIn(root)].filter((source) => !isLowerable(source)) as ImageSource[];
}

export function pixelsIn(whole: GPUTexture | FullSizeImage, version: unknown): SourcePixels {
  const size = { width: whole.width, height: whole.height };
  if ('read' in whole) {
    const read: SourcePixels['read'] = (encoder, region) => ({
      ...region,
      texture: whole.read(encoder, [region])[0],
    });
    return { size, version, isWhole: false, read };
  }
  const texture = checkPicture("A kernel's input", whole);
  return { size, version, isWhole: true, read: () => ({ texture, x: 0, y: 0 }) };
}

/** Brings images up to date. */
export function refreshSources(
  images: ReadonlyMap<unknown, GpuImage>,
  encoder: GPUCommandEncoder,
): Map<unknown, SourcePixels> {
  const sources = new Map<unknown, SourcePixels>();
  for (const [source, image] of images) {
    const whole = wholeOf(image, encoder);
    const { version, wideGamut, isPremultiplied } = image;
    sources.set(source, { ...pixelsIn(whole, version), wideGamut, isPremultiplied });
  }
  return sources;
}

/** All of the sources that a plan depends on. */
export function shapesOf(sources: Sources): unknown {
  return [...sources.values()].map(({ size, wideGamut, isPremultiplied }) => [
    size,
    wideGamut,
    isPremultiplied,
  ]);
}

/** That of the first source with colours beyond sRGB. */
export function wideGamutIn(sources: Sources): Basis | undefined {
  return [...sources.values()].find(({ wideGamut }) => wideGamut)?.wideGamut;
}

export function groundOn(sources: Sources): Ground {
  function stepFor(leaf: ImageSource): Step {
    const { size, isPremultiplied } = sources.get(leaf) as SourcePixels;
    if (!isPremultiplied) return sourceStep(leaf, size);
    const shader = `${drawn}${recoloring({ premultiply: true }, {})}
      fn pixel(at: vec2i) -> vec4f { return recolored(asDrawn(image(at))); }`;
    return mapPixels(sourceStep(leaf, size), shader, { isCheap: true });
  }
  return { stepFor, isWideGamut: wideGamutIn(sources) !== undefined };
}
