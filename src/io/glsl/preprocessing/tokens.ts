import { errorAt, type Place } from '../errors';

/** One piece of a program's text. */
export interface Source {
  tab?: string;
  text: string;
}

export interface Token extends Place {
  kind: 'name' | 'number' | 'symbol' | 'end';
  text: string;
  followsSpace: boolean;
  /** A macro's name that was met inside that macro, and so is never expanded. */
  isFinal?: boolean;
}

const PATTERN = new RegExp(
  [
    String.raw`(?<newline>\n)`,
    String.raw`(?<space>[^\S\n]+|\0|//[^\n]*)`,
    String.raw`(?<comment>/\*)`,
    String.raw`(?<name>[A-Za-z_]\w*)`,
    String.raw`(?<number>0[xX]\w+|\.?\d(?:[eE][-+]|[\w.])*)`,
    String.raw`<<=|>>=|\+\+|--|<<|>>|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[^]`,
  ].join('|'),
  'y',
);

/** The tokens of each line that has any. A backslash or a comment can join lines. */
export function tokenizeLines({ tab, text: written }: Source): Token[][] {
  const { text, lineStarts } = joinContinuedLines(written);
  const lines: Token[][] = [[]];
  let line = 1;
  let followsSpace = true;

  for (let at = 0; at < text.length;) {
    while (lineStarts[line] <= at) line++;
    const column = at - lineStarts[line - 1] + 1;
    PATTERN.lastIndex = at;
    const { 0: found, groups = {} } = PATTERN.exec(text) as RegExpExecArray;
    at += found.length;

    if (groups.comment) {
      const end = text.indexOf('*/', at);
      if (end < 0) throw errorAt({ tab, line, column }, 'This comment is never closed.');
      at = end + 2;
    }
    if (groups.newline) lines.push([]);
    if (groups.newline || groups.space || groups.comment) {
      followsSpace = true;
      continue;
    }
    const kind = groups.name ? 'name' : groups.number ? 'number' : 'symbol';
    lines[lines.length - 1].push({ kind, text: found, tab, line, column, followsSpace });
    followsSpace = false;
  }
  return lines.filter((tokens) => tokens.length > 0);
}

/** `lineStarts` says where in the joined text each of the author's lines begins. */
function joinContinuedLines(written: string): { text: string; lineStarts: number[] } {
  const lineStarts: number[] = [];
  let text = '';
  for (const line of written.replace(/^\ufeff/, '').split(/\r\n?|\n/)) {
    lineStarts.push(text.length);
    text += line.endsWith('\\') ? line.slice(0, -1) : `${line}\n`;
  }
  return { text, lineStarts };
}

/** The value of a whole number in any base, as 32 bits with no sign. */
export function wholeNumberOf(token: Token): number | undefined {
  const digits = /^(0x[\da-f]+|\d+)u?$/i.exec(token.text)?.[1];
  if (digits === undefined) return undefined;
  const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (value < 2 ** 32) return value;
  throw errorAt(token, `${token.text} is not a whole number of 32 bits.`);
}
