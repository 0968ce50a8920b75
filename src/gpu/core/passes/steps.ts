// The engine under kernels and effects. Both are lowered to a graph of steps, each a WGSL function with inputs and a
// size. Steps are fused into passes, linked into shaders, and run in tiles. Between steps, colours are not premultiplied.
import { locate } from '../../../model/errors';
import { clampRect, unionOf, wholeRect, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { ImageNode, ImageSource } from '../images/types';
import type { Resource } from '../pipelines/binder';
import type { TexturePool } from '../resources/texturePool';
import type { Parts } from '../resources/workload';
import type { Variable } from '../wgsl/types';

/** Pixels on the GPU. The texture's first texel is this pixel of the image. */
export interface Patch {
  texture: GPUTexture;
  x: number;
  y: number;
}

/** How a step reads another. */
export interface Input {
  /** Of the WGSL function that reads it, which takes a `vec2i`. A filtered input takes a `uv`. */
  name: string;
  step: Step;
  /** What is read `once` for each pixel can run in its reader's pass. What is `filtered` must be kept whole. */
  reads: 'once' | 'texels' | 'filtered';
  /** Default: the nearest pixel. */
  isZeroOutside?: boolean;
  /** The pixels that a part of the result needs. Default: all. */
  region?(rect: Rect): Rect;
}

interface Common {
  /** Names it in errors and timings. */
  label: string;
  size: Size;
  inputs: Input[];
}

export interface FunctionStep extends Common {
  kind: 'function';
  shader: string;
  /** The function from a `vec2i` to its colour. Default: `pixel`. */
  entry?: string;
  /** Rounds the result to this format. Default: `rgba32float`, or no texture at all where it fuses. */
  format?: GPUTextureFormat;
  /** Working it out for each read costs less than a pass of its own. */
  isCheap?: boolean;
  /** It is worked out once, in tiles of its own, for readers that each need much of it. It needs a `format`. */
  isKeptWhole?: boolean;
  /** What a variable of the shader holds now. */
  valueFor?(variable: Variable, device: GPUDevice): Uint8Array<ArrayBuffer> | Resource;
  /** Changes when the contents of its resources do. */
  version?(): unknown;
}

/** Takes each tile of an image, and then fills the result. */
export interface Summing {
  add(patch: Patch, rect: Rect): void;
  finish(target: GPUTexture): void;
}

/** Sums up the whole of one input into an image that fits in one texture. */
export interface ReductionStep extends Common {
  kind: 'reduction';
  format?: GPUTextureFormat;
  begin(device: GPUDevice, parts: Parts, pool: TexturePool, input: Size): Summing;
}

/** An image that no step makes. A run finds its pixels by `source`. */
export interface SourceStep extends Common {
  kind: 'source';
  source: unknown;
}

export type Step = FunctionStep | ReductionStep | SourceStep;

/** The key of the method by which a node that kernels compute becomes steps. */
export const LOWER = /* @__PURE__ */ Symbol.for('gpu-views.lower');

/** What a graph of kernels is lowered onto. */
export interface Ground {
  stepFor(leaf: ImageSource): Step;
  /** Values below 0 and above 1 may be colours that sRGB lacks. */
  isWideGamut: boolean;
}

export interface Lowerable extends ImageNode {
  [LOWER](ground: Ground): Step;
}

export function isLowerable(source: unknown): source is Lowerable {
  return LOWER in Object(source);
}

export function lower(source: ImageSource, ground: Ground): Step {
  return isLowerable(source) ? source[LOWER](ground) : ground.stepFor(source);
}

export function sourceStep(source: unknown, { width, height }: Size): SourceStep {
  return { kind: 'source', source, size: { width, height }, inputs: [], label: 'source' };
}

/** An input that is read at the reader's own pixel. */
export function ownPixelOf(name: string, step: Step): Input {
  return { name, step, reads: 'once', region: (rect) => rect };
}

/** A step that changes each pixel of another by itself. Its shader reads that with `image(at)`. */
export function mapPixels(
  step: Step,
  shader: string,
  more: Pick<FunctionStep, 'format' | 'isCheap'> = {},
): FunctionStep {
  return {
    kind: 'function',
    label: '',
    size: step.size,
    inputs: [ownPixelOf('image', step)],
    shader,
    ...more,
  };
}

/** The roots and all that they read, each after its inputs. */
export function orderOf(roots: readonly Step[]): Step[] {
  const ordered = new Set<Step>();
  function visit(step: Step): void {
    if (ordered.has(step)) return;
    for (const input of step.inputs) visit(input.step);
    ordered.add(step);
  }
  roots.forEach(visit);
  return [...ordered];
}

export function regionOf({ region, step }: Input, rect: Rect): Rect {
  return region?.(rect) ?? wholeRect(step.size);
}

/** What each step must give for a part of `last`. It stops at steps that are done. */
export function regionsOf(
  steps: readonly Step[],
  last: Step,
  rect: Rect,
  done?: ReadonlyMap<Step, unknown>,
): Map<Step, Rect> {
  const regions = new Map([[last, rect]]);
  for (const step of steps.toReversed()) {
    const wanted = regions.get(step);
    if (!wanted || done?.has(step)) continue;
    for (const input of step.inputs)
      regions.set(
        input.step,
        unionOf(regions.get(input.step), clampRect(regionOf(input, wanted), input.step.size)),
      );
  }
  return regions;
}

/** Says in an error which step it is about. */
export function inStep<T>(label: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw locate(label, thrown, 'invalid-argument');
  }
}
