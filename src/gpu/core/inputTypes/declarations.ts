import type { AtBoundary, Space, Spent, Trim, TrimStart, Turns, Unreadable } from './text';

/** Something that has a name, and its type as WGSL writes it. */
export interface Declared<Name extends string = string, Type extends string = string> {
  /** As the shader writes it. */
  name: Name;
  /** As the shader writes it. */
  type: Type;
}

/** For each use of the keyword, the text from there up to `End`, as a union. */
type Uses<
  Code extends string,
  Keyword extends string,
  End extends string,
  Found = never,
  Taken extends Turns = '',
> = Taken extends Spent
  ? Unreadable
  : Code extends `${infer Before}${Keyword}${infer Rest}`
    ? Before extends AtBoundary
      ? Rest extends `${infer Use}${End}${infer After}`
        ? Uses<After, Keyword, End, Found | Use, `${Taken}.`>
        : Found
      : Uses<`_${Rest}`, Keyword, End, Found, `${Taken}.`>
    : Found;

type UpTo<Text extends string, End extends string> = Text extends `${infer Head}${End}${string}`
  ? Head
  : Text;

/** The uniform and storage variables. */
export type Buffers<Code extends string> = ToBuffer<Uses<Code, 'var', ';'>>;

type ToBuffer<Use> = Use extends string
  ? TrimStart<Use> extends `<${infer AddressSpace}>${infer Name}:${infer Type}`
    ? TrimStart<AddressSpace> extends `${'uniform' | 'storage'}${string}`
      ? Declared<Trim<Name>, Trim<Type>>
      : never
    : never
  : Use;

/** The variables that have a type and no address space or value: textures, samplers and some locals. */
export type Handles<Code extends string> = ToHandle<Uses<Code, 'var', ';'>>;

type ToHandle<Use> = Use extends `${Space}${infer Name}:${infer Type}`
  ? Use extends `${string}=${string}`
    ? never
    : Declared<Trim<Name>, Trim<Type>>
  : never;

/** The names of the overrides. */
export type Overrides<Code extends string> = ToOverride<Uses<Code, 'override', ';'>>;

type ToOverride<Use> = Use extends `${Space}${infer Rest}`
  ? Trim<UpTo<UpTo<Rest, '='>, ':'>>
  : Exclude<Use, string>;

/** By name: what each alias stands for, and each struct's members as `{…`. */
export type Definitions<Code extends string> = {
  [
    One in ToAlias<Uses<Code, 'alias', ';'>> | ToStruct<Uses<Code, 'struct', '}'>> as One['name']
  ]: One['type'];
};

type ToAlias<Use> = Use extends `${Space}${infer Name}=${infer Type}`
  ? Declared<Trim<Name>, Trim<Type>>
  : never;
type ToStruct<Use> = Use extends `${Space}${infer Name}{${infer Body}`
  ? Declared<Trim<Name>, `{${Body}`>
  : never;

/**
 * A struct's members. Types and attributes may hold commas, but no colons. So a name is the last word before a colon,
 * and a type runs from there to the first comma outside angle brackets.
 */
export type Members<Body extends string, Found = never, Taken extends Turns = ''> = Taken extends Spent
  ? Unreadable
  : Body extends `${infer Head}:${infer Rest}`
    ? Members<Rest, Found | Declared<LastWord<Trim<Head>>, FirstType<UpTo<Rest, ':'>>>, `${Taken}.`>
    : Found;

type LastWord<Text extends string> = Text extends `${string},${infer Rest}`
  ? LastWord<TrimStart<Rest>>
  : Text extends `${string})${infer Rest}`
    ? LastWord<TrimStart<Rest>>
    : Text extends `${string}\n${infer Rest}`
      ? LastWord<TrimStart<Rest>>
      : Text extends `${string} ${infer Rest}`
        ? LastWord<TrimStart<Rest>>
        : Text extends `${string}\t${infer Rest}`
          ? LastWord<Rest>
          : Text;

/** The name of the type that a text begins with, such as `vec3`. An array keeps what follows, for its element. */
export type FirstType<Text extends string> =
  TrimStart<Text> extends `array${Space | '<'}${string}`
    ? TrimStart<Text>
    : Trim<UpTo<UpTo<UpTo<Text, ','>, '>'>, '<'>>;
