import { GpuViewError, shorten } from '../../model/errors';
import type { Work } from '../../model/work';

const CHUNK = 2 ** 17;
const MAX_LINE = 2 ** 24;

/** Whether the bytes at `offset` are those of `magic`, which has one character for each. */
export function hasMagic(bytes: Uint8Array, magic: string, offset = 0): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + magic.length)) === magic;
}

/** The start of a file as text, for telling its format. */
export function startOfText(bytes: Uint8Array, length: number): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, length));
}

/**
 * Calls `onLine` with each line that is not empty, trimmed, and its number. Any kind of line ending will do.
 * With `breakAtSpaces`, a long line may come in pieces.
 */
export function* eachLine(
  bytes: Uint8Array,
  name: string,
  onLine: (line: string, number: number) => void,
  { breakAtSpaces = false } = {},
): Work<void> {
  const decoder = new TextDecoder(encodingOf(bytes));
  let rest = '';
  let number = 0;
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const isLast = start + CHUNK >= bytes.length;
    // A return at the very end may be half of a line ending, so it waits for the next chunk.
    const lines = (rest + decoder.decode(bytes.subarray(start, start + CHUNK), { stream: !isLast })).split(
      /\r{0,2}\n|\r(?!$)/,
    );
    rest = isLast ? '' : (lines.pop() as string);
    const space = breakAtSpaces ? rest.lastIndexOf(' ') : -1;
    if (space >= 0) {
      lines.push(rest.slice(0, space));
      rest = rest.slice(space);
    }
    if (rest.length > MAX_LINE)
      throw lineError(
        'limit-exceeded',
        name,
        number + lines.length + 1,
        `A line is longer than ${MAX_LINE} characters.`,
      );
    for (const line of lines) {
      number++;
      // Old DOS programs end a file with Control-Z.
      const trimmed = (line.endsWith('\x1a') ? line.slice(0, -1) : line).trim();
      if (trimmed) onLine(trimmed, number);
    }
    yield [Math.min(start + CHUNK, bytes.length), bytes.length];
  }
}

export function lineError(code: string, name: string, line: number, problem: string): GpuViewError {
  return new GpuViewError(code, `${name}, line ${line}: ${problem}`, { line });
}

/** A finite number, or else an error that shows the word. Some locales write a comma for the point. */
export function parseNumber(word: string | undefined, name: string, line: number): number {
  const value = Number(word);
  if (Math.abs(value) < 3.4e38) return value;
  if (word === undefined)
    throw lineError('file-truncated', name, line, 'A number is missing. The file may be cut short.');
  if (/^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(word)) return parseNumber(word.replace(',', '.'), name, line);
  const fix = word.includes(',') ? ' Save it with decimal points, and spaces between numbers.' : '';
  throw lineError('file-invalid', name, line, `"${shorten(word, 40)}" is not a finite number.${fix}`);
}

/** UTF-16 by its mark or its zero bytes, else UTF-8 if the start is valid as that, else the Windows code page. */
function encodingOf(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0))
    return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0))
    return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes.subarray(0, CHUNK), { stream: true });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}
