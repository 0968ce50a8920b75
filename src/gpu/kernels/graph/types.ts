import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { ImageNode, ImageSource } from '../../core/images/types';
import type { Include } from '../../core/library/library';
import type { Lowerable, ReductionStep } from '../../core/passes/steps';

/** What a kernel reads outside its input: the nearest pixel, or transparent black. */
export type Edge = 'clamp' | 'zero';

/** What every kernel takes. */
export interface KernelOptions {
  /** Default: `clamp`. */
  edge?: Edge;
  /** Names the step in errors. Default: the kernel's name. */
  label?: string;
}

/** A kernel of your own, for `defineKernel`. */
export interface KernelDefinition<
  Options = Record<string, unknown>,
  Inputs extends readonly string[] = readonly string[],
> {
  /** What errors and saved graphs call the kernel. */
  name: string;
  /** An input named `image` gives the shader `image(at: vec2i) -> vec4f` and `imageSize()`. Default: `['image']`. */
  inputs?: Inputs;
  /** WGSL with `fn pixel(at: vec2i) -> vec4f`. Options fill its `var<uniform>` and `var<storage>` variables by name. */
  shader: string | ((options: Options) => string);
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: readonly Include[];
  /** Values for options that are left out. An option that is no shader variable must be listed here. */
  defaults?: Partial<NoInfer<Options>>;
  /** Throws for options that the kernel cannot take. It runs when the kernel is called. */
  check?(options: Options): void;
  /** The shader's values, where they are not the options themselves. */
  values?(options: Options, inputSizes: Size[]): object;
  /** Default: the first input's size, or with no inputs the options `width` and `height`. */
  size?(options: Options, inputSizes: Size[]): Size;
  /** The shader reads each input once for each pixel, so what makes its input can run in the same pass. */
  perPixel?: boolean;
  /** @internal As in `FunctionStep`. */
  isCheap?: boolean;
  /** @internal As in `FunctionStep`. */
  isKeptWhole?: boolean;
  /** The pixels of an input that a part of the result needs. Default: the same part if `perPixel`, else all. */
  region?(rect: Rect, options: Options, input: number): Rect;
  /** For inputs that differ in their edge mode. Default: the option `edge`. */
  edge?(options: Options, input: number): Edge;
  /** Rounds the result to this format. Default: `rgba32float`, or no texture at all where it fuses. */
  format?: GPUTextureFormat;
}

/** Takes its inputs and then its options. It runs nothing. */
export type Kernel<
  Options = Record<string, unknown>,
  Inputs extends readonly string[] = readonly ['image'],
> = (
  ...parameters: [...{ [Index in keyof Inputs]: ImageSource }, options?: Options & KernelOptions]
) => ImageNode;

export type AnyOptions = Record<string, unknown> & KernelOptions;

/** A kernel made of others, which are chosen once the inputs' sizes are known. A saved graph names only the whole. */
export interface Recipe<Options = AnyOptions> extends Pick<
  KernelDefinition<Options>,
  'name' | 'inputs' | 'defaults' | 'check'
> {
  expand(inputs: readonly ImageSource[], options: Options, inputSizes: Size[]): ImageSource;
}

/** A step that sums up the whole of one input, a tile at a time, into an image that fits in one texture. */
export interface Reduction
  extends
    Pick<KernelDefinition, 'name' | 'inputs' | 'defaults' | 'check' | 'format'>,
    Pick<ReductionStep, 'begin'> {
  size(input: Size): Size;
}

export type Definition = KernelDefinition<AnyOptions> | Recipe | Reduction;

/** One call of a kernel: all that a node says of itself. */
export interface KernelCall extends Lowerable {
  readonly definition: Definition;
  readonly inputs: readonly ImageSource[];
  readonly options: AnyOptions;
}
