import type { Size } from '../../model/geometry/size';
import type { ImageSource } from '../core/images/types';
import type { Include } from '../core/library/library';
import type { ShaderInputable } from '../core/programs/input/inputable';

/** CSS's ways to mix a layer with what is under it, in the order of blend.wgsl. */
// prettier-ignore
export const BLEND_MODES = [
  'normal', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light', 'soft-light',
  'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity', 'plus-lighter',
] as const;

/** One of CSS's `mix-blend-mode`s. */
export type BlendMode = (typeof BLEND_MODES)[number];

/** An effect's props, by name. */
export type Values = Record<string, unknown>;

/** A value that goes from one end to the other as the pointer crosses the view, or as the view crosses the screen. */
export type Follower<T> =
  | { pointerX: readonly [from: T, to: T] }
  | { pointerY: readonly [from: T, to: T] }
  | {
      scroll: readonly [from: T, to: T];
      /** The element whose crossing is followed. Default: the view, or the section that it sticks in. */
      target?: Element | { readonly current: Element | null | undefined } | null;
    };

/** A prop's value, or something that gives it with no React render: a store of it, a store with the prop's name in its state, or a follower. */
export type LiveValue<T> =
  | T
  | ShaderInputable<T | object>
  | (T extends number ? Follower<number> : T extends readonly number[] ? Follower<T> | 'pointer' : never);

/** A picture that an effect works out before its `pixel` runs. */
export interface EffectPass<Props = Values> {
  /** `fn <name>Pass(uv: vec2f) -> vec4f` draws it, and `<name>(uv)` reads it. Until it has run in a frame, that gives the last frame's. */
  name: string;
  /** In pixels, from the props and the view's size. Default: the view's size. */
  size?(props: Props, view: Size): Size;
  /** Kernels to run on what the pass draws or, if it has no function, on what is under the effect. Default: none. */
  kernel?(image: ImageSource, props: Props, view: Size): ImageSource;
}

/** What an effect draws. */
export interface EffectShader<Props = Values> {
  /** What errors call it. */
  name: string;
  /** Every prop, with the value that it has when it is left out. */
  defaults: Props;
  /** WGSL with `fn pixel(uv: vec2f) -> vec4f`. Each variable takes the prop of its name. */
  shader: string;
  /** Modules of your own that the shader may call. All of the WGSL library is there too. Default: none. */
  include?: readonly Include[];
  /** For a prop that is a choice: its words. The shader gets the word's index. Default: none. */
  choices?: { [Name in keyof NoInfer<Props>]?: readonly string[] };
  /** Named sets of props, for the prop `preset`. Default: none. */
  presets?: Record<string, Partial<Props>>;
  /** Default: none. */
  passes?: readonly EffectPass<NoInfer<Props>>[];
  /** @internal It shows a picture that is as large as the view, so the view cannot be larger than a texture. */
  isWholeView?: boolean;
  /** Makes the shader's textures, by name. It is called again when a prop changes that is no uniform. Default: they are props. */
  textures?(props: Props): Values | Promise<Values>;
}

/** One effect, or a group, in its place in a stack. */
export interface Layer {
  /** The same for as long as it is mounted. */
  id: object;
  effect: EffectShader;
  /** With `opacity`, `blend` and `speed`. Any may be live. */
  props: Values;
  /** Set for a group. */
  children?: Layer[];
  /** The layers whose alpha it shows through, or `true` if it is itself the mask of what is under it. */
  mask?: Layer[] | true;
}

/** The layers of one view, the lowest first. */
export interface Stack {
  layers(): Layer[];
  subscribe(onChange: () => void): () => void;
}
