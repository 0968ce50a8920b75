import type { Include, ShaderModule } from '../library/library';
import type { ShaderInputable } from '../programs/input/inputable';
import type { Buffers, Declared, Definitions, Handles, Overrides } from './declarations';
import type { Unreadable, WithoutComments } from './text';
import type { BufferValue, HandleValue, OverrideValue } from './values';

/**
 * The `input` of a shader, read from its WGSL by the compiler: `InputOf<typeof shader>`. A union of shaders gives the
 * keys of all. A shader that is not a string literal, or that cannot be read, gives `object`.
 */
export type InputOf<Shader extends string> = ToInput<KeysOfEach<Shader>>;

/** What a view's `input` takes. A store may hold other things too, so it is not checked. */
export type InputFor<Shader extends string, Includes extends readonly Include[] = []> =
  InputOf<Shader | Extract<Includes[number], ShaderModule>['code']> | ShaderInputable<object>;

interface Key<Name extends string = string, Value = unknown> {
  /** As the shader writes it. */
  name: Name;
  /** The type that it takes. */
  value: Value;
}

type ToInput<Keys> = [Keys] extends [never]
  ? { 'the shader has no variables'?: never }
  : [Keys] extends [Key]
    ? { [One in Keys as One['name']]?: One['value'] }
    : object;

/** Only a literal makes a record that an empty object does not fit. */
type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;

type KeysOfEach<Shader extends string> = Shader extends unknown
  ? IsLiteral<Shader> extends true
    ? WithoutComments<Shader> extends infer Code extends string
      ? KeysOf<Code, Definitions<Code>>
      : Unreadable
    : Unreadable
  : never;

type KeysOf<Code extends string, Types> =
  BufferKey<Buffers<Code>, Types> | HandleKey<Handles<Code>, Types> | OverrideKey<Overrides<Code>>;

type BufferKey<One, Types> = One extends Declared ? Key<One['name'], BufferValue<One['type'], Types>> : One;

type HandleKey<One, Types> = One extends Declared
  ? [HandleValue<One['type'], Types>] extends [never]
    ? never
    : Key<One['name'], HandleValue<One['type'], Types>>
  : never;

type OverrideKey<Name> = Name extends string ? Key<Name, OverrideValue> : Name;
