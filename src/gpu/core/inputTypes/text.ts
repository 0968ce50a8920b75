// Reading text with the type checker. It gives up after 1000 turns of a loop, so each loop counts its own.

/** Stands for the whole result wherever a source holds something that is not understood. */
export interface Unreadable {
  /** Marks source whose declarations could not be read. */
  unreadable: true;
}

export type Space = ' ' | '\n' | '\r' | '\t';

/** A loop's turns so far, as a dot for each. A list would be many times slower to count in. */
export type Turns = string;
type Thrice<Text extends string> = `${Text}${Text}${Text}`;
/** 810 turns. */
export type Spent = Thrice<Thrice<Thrice<Thrice<'..........'>>>>;

// Indentation comes in runs, which four at a time keeps short.
export type TrimStart<Text extends string> = Text extends `    ${infer Rest}`
  ? TrimStart<Rest>
  : Text extends `${Space}${infer Rest}`
    ? TrimStart<Rest>
    : Text;
type TrimEnd<Text extends string> = Text extends `${infer Rest}${Space}` ? TrimEnd<Rest> : Text;
export type Trim<Text extends string> = TrimEnd<TrimStart<Text>>;

/** Text that a declaration's keyword can follow. */
export type AtBoundary = '' | `${string}${Space | ';' | '}' | ')'}`;

/** The source with a space for each comment. */
export type WithoutComments<
  Source extends string,
  Kept extends string = '',
  Taken extends Turns = '',
> = Taken extends Spent
  ? Unreadable
  : Source extends `${infer Code}//${infer AfterSlashes}`
    ? Code extends `${infer Before}/*${string}`
      ? Source extends `${Before}/*${infer Inside}`
        ? AfterBlock<Inside> extends infer Rest extends string
          ? WithoutComments<Rest, `${Kept}${Before} `, `${Taken}.`>
          : Unreadable
        : Unreadable
      : AfterSlashes extends `${string}\n${infer Rest}`
        ? WithoutComments<Rest, `${Kept}${Code} `, `${Taken}.`>
        : `${Kept}${Code}`
    : Source extends `${string}/*${string}`
      ? WithoutComments<`${Source}//`, Kept, `${Taken}.`>
      : `${Kept}${Source}`;

/** What follows the end of a block comment. They nest. */
type AfterBlock<
  Inside extends string,
  Open extends Turns = '',
> = Inside extends `${infer Comment}*/${infer Rest}`
  ? Comment extends `${string}/*${infer Inner}`
    ? AfterBlock<`${Inner}*/${Rest}`, `${Open}.`>
    : Open extends `.${infer Outer}`
      ? AfterBlock<Rest, Outer>
      : Rest
  : Unreadable;
