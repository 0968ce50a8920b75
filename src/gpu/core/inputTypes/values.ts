import type { Bytes } from '../../../model/bytes';
import type { ImageSource } from '../images/types';
import type { TextureInput } from '../programs/input/textureInputs';
import type { SamplerOptions } from '../programs/values';
import type { Declared, FirstType, Members } from './declarations';
import type { Turns } from './text';

/** Twelve levels of structs, arrays and aliases. */
type TooDeep = '............';

type Scalar = number | boolean;

/** A list whose length the compiler does not know, such as a `number[]`. A literal always has a first item, or is `[]`. */
type AnyLength<Item> = readonly Item[] & { 0?: undefined };
type Vector2 = readonly [Scalar, Scalar] | AnyLength<Scalar>;
type Vector3 = readonly [Scalar, Scalar, Scalar] | AnyLength<Scalar>;
type Vector4 = readonly [Scalar, Scalar, Scalar, Scalar] | AnyLength<Scalar>;
type Matrix = readonly Scalar[] | readonly (readonly Scalar[] | string | Bytes)[];

/** What a value of a WGSL type can be. `Types` are the source's structs and aliases. Whatever is not known takes anything. */
export type ValueOf<Type extends string, Types, Depth extends Turns = ''> = Depth extends TooDeep
  ? unknown
  : Plain<FirstType<Type>, Types, `${Depth}.`> | Bytes | null | undefined;

type Plain<Type extends string, Types, Depth extends Turns> = Type extends keyof Types
  ? Types[Type] extends `{${infer Body}`
    ? Fields<Members<Body>, Types, Depth>
    : ValueOf<Types[Type] & string, Types, Depth>
  : BuiltIn<Type, Types, Depth>;

type BuiltIn<Type extends string, Types, Depth extends Turns> = Type extends
  'f32' | 'f16' | 'i32' | 'u32' | 'atomic'
  ? Scalar
  : Type extends `vec2${'' | 'f' | 'h' | 'i' | 'u'}`
    ? Vector2
    : Type extends `vec${3 | 4}${'' | 'f' | 'h' | 'i' | 'u'}`
      ? | (Type extends `vec3${string}` ? Vector3 : Vector4)
        | (Type extends `${string}${'i' | 'u'}` ? never : string)
      : Type extends `mat${2 | 3 | 4}x${2 | 3 | 4}${'' | 'f' | 'h'}`
        ? Matrix
        : Type extends `array${string}<${infer Element}`
          ? readonly ValueOf<Element, Types, Depth>[]
          : unknown;

type Fields<All, Types, Depth extends Turns> = [All] extends [Declared]
  ? { [Member in All as Member['name']]?: ValueOf<Member['type'], Types, Depth> }
  : unknown;

/** What a uniform or storage variable takes. */
export type BufferValue<Type extends string, Types> = ValueOf<Type, Types> | GPUBuffer | GPUBufferBinding;

/** What a texture or a sampler takes. A variable of any other type is a local, and gives `never`. */
export type HandleValue<Type extends string, Types, Depth extends Turns = ''> = Depth extends TooDeep
  ? never
  : Type extends keyof Types
    ? HandleValue<Types[Type] & string, Types, `${Depth}.`>
    : Type extends `texture_${string}`
      ? TextureValue
      : Type extends 'sampler' | 'sampler_comparison'
        ? SamplerValue
        : never;

// A value that is kept in a variable has `string` where a literal has its word, so words are offered and not required.
type Loose<Options> = {
  [Name in keyof Options]?:
    Options[Name] | (NonNullable<Options[Name]> extends string ? string & {} : never) | null;
} & object;

type TextureValue =
  ImageSource | readonly ImageSource[] | Loose<TextureInput> | GPUTextureView | null | undefined;
type SamplerValue = Loose<SamplerOptions> | GPUSampler | null | undefined;
export type OverrideValue = Scalar | null | undefined;
