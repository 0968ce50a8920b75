// What the line of a declaration says of its control, as in `speed: f32; // 0..10 = 3`.
import colorString from 'color-string';

export interface Hints {
  comment: string;
  range?: [min: number, max: number];
  /** The starting value, or for a colour its red, green, blue and alpha from 0 to 1. */
  numbers: number[];
  /** The starting value is written as a CSS colour. */
  isColor: boolean;
  /** It is an override whose default is an expression, which only the compiler can work out. */
  isComputed: boolean;
}

const BOUND = String.raw`-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(String.raw`(${BOUND})\s*\.\.\s*(${BOUND})`, 'i');
const LITERAL = String.raw`0x[\da-f]+|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|true|false`;
/** Such as `vec3f(`, `vec3<f32>(` or a plain bracket. */
const OPENING = String.raw`(?:(?:[biu]?vec\d[fhiu]?(?:<\w+>)?|[fiu]32|f16|float|int)\s*)?[([]`;
const LIST = new RegExp(String.raw`^\s*(?:${OPENING})?\s*((?:(?:${LITERAL})[fhiu]?[\s,]*)+)[)\]]?(.*)`, 'i');

/** `line` is what follows the name. */
export function hintsOf(line: string): Hints {
  const [, code = '', comment = ''] = /^(.*?)(?:\/\/(.*))?$/.exec(line) ?? [];
  const bounds = RANGE.exec(comment);
  const range: Hints['range'] = bounds ? [Number(bounds[1]), Number(bounds[2])] : undefined;
  const hints = { comment, range, isColor: false, isComputed: false };

  const written = /(?<![<>=!])=(?!=)(.*)/.exec(comment.replace(RANGE, ''))?.[1] ?? '';
  const color = colorAtStart(written);
  if (color) return { ...hints, numbers: color, isColor: true };
  const { numbers } = numbersAtStart(written);
  if (numbers.length > 0) return { ...hints, numbers };

  const initializer = /^[^;]*?=([^;]*)/.exec(code)?.[1];
  if (initializer) {
    const literal = numbersAtStart(initializer);
    const isComputed = literal.numbers.length !== 1 || literal.rest.trim() !== '';
    return { ...hints, numbers: literal.numbers, isComputed };
  }
  const mentioned = colorAtStart(/#[\da-f]{6}\b/i.exec(comment)?.[0] ?? '');
  return { ...hints, numbers: mentioned ?? [], isColor: mentioned !== undefined };
}

/** Red, green, blue and alpha from 0 to 1, if the text begins with a CSS colour. */
export function colorAtStart(text: string): number[] | undefined {
  const word = /^\s*(#\w+|rgba?\([^)]*\)|[a-z]+\b)/i.exec(text)?.[1] ?? '';
  return colorString.get.rgb(word.toLowerCase())?.map((part, index) => (index < 3 ? part / 255 : part));
}

/** As `#rrggbb`, or `#rrggbbaa` if it is not opaque. */
export function toHex([red, green, blue, alpha]: number[]): string {
  return String(colorString.to.hex(red * 255, green * 255, blue * 255, alpha)).toLowerCase();
}

function numbersAtStart(text: string): { numbers: number[]; rest: string } {
  const [, list = '', rest = text] = LIST.exec(text) ?? [];
  const literals = list.toLowerCase().match(new RegExp(LITERAL, 'g')) ?? [];
  return { numbers: literals.map((one) => Number(one.replace('true', '1').replace('false', '0'))), rest };
}
