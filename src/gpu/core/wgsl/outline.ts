import { isA } from '../../../model/classes';
import { GpuViewError, invalidArgument, shorten } from '../../../model/errors';
import { createCache } from '../cache';
import { errorAt } from './modules';
import { findReferences, type References } from './references';
import { closerOf, tokenize, type Token } from './tokens';

export type Stage = 'vertex' | 'fragment' | 'compute';

/** One thing declared at module scope. */
export interface Declaration {
  keyword: string;
  name: string;
  /** Where it begins in the source, with its attributes. */
  start: number;
  /** The tokens between each attribute's parentheses. */
  attributes: Map<string, Token[]>;
  /** From the keyword to the end. */
  tokens: Token[];
  references: References;
}

/** A source's declarations by name. Making one takes no compiler, and works on broken source too. */
export type Outline = Map<string, Declaration>;

const MAX_SOURCE_LENGTH = 2 ** 20;
const ADDRESS = /^(((https?|blob|data):|\.{0,2}\/[^/*])\S*|[^\s/]\S*\.wgsl(\?\S*)?)$/;
const KEYWORDS = new Set(['alias', 'const', 'fn', 'override', 'struct', 'var']);

const outlines = /* @__PURE__ */ createCache<Outline>(64);

export function getOutline(source: string): Outline {
  return typeof source === 'string' ? outlines(source, () => outlineOf(source)) : outlineOf(source);
}

function outlineOf(source: string): Outline {
  if (isA(source, 'URL') || ADDRESS.test(String(source))) {
    throw new GpuViewError(
      'invalid-argument',
      `shader is the address ${shorten(String(source), 200)}, but it takes WGSL text. Import the file as text, as with ?raw in Vite, or fetch it first.`,
    );
  }
  if (typeof source !== 'string') throw invalidArgument('shader', 'WGSL source text', source);
  if (source.length > MAX_SOURCE_LENGTH) {
    throw new GpuViewError(
      'limit-exceeded',
      `The shader has ${source.length} characters, above the limit of ${MAX_SOURCE_LENGTH}. Pass large tables as input.`,
    );
  }
  const tokens = tokenize(source);
  checkNoInclude(source, tokens);
  const outline: Outline = new Map();

  for (let start = 0; start < tokens.length;) {
    const attributes: Declaration['attributes'] = new Map();
    let at = start;
    while (tokens[at]?.text === '@') {
      const last = tokens[at + 2]?.text === '(' ? closerOf(tokens, at + 2) : at + 1;
      attributes.set(tokens[at + 1]?.text, tokens.slice(at + 3, last));
      at = last + 1;
    }
    let end = at;
    while (end < tokens.length && tokens[end].text !== ';' && tokens[end].text !== '{') end++;
    if (tokens[end]?.text === '{') end = closerOf(tokens, end);

    const own = tokens.slice(at, end + 1);
    const keyword = own[0]?.text;
    const name = own[own[1]?.text === '<' ? closerOf(own, 1) + 1 : 1]?.text;
    if (KEYWORDS.has(keyword) && name) {
      const references = findReferences(tokens.slice(start, end + 1));
      outline.set(name, { keyword, name, start: tokens[start].start, attributes, tokens: own, references });
    }
    start = end + 1;
  }
  return outline;
}

function checkNoInclude(source: string, tokens: Token[]): void {
  const mark = tokens.find(({ text }, at) => text === '#' && /^(include|import)$/.test(tokens[at + 1]?.text));
  if (!mark) return;
  const lines = source.slice(0, mark.start).split('\n');
  const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
  const fix = "Use include, as in include={['noise', { name: 'light.wgsl', code }]}.";
  throw errorAt(source, line, column, `WGSL has no #include. ${fix}`);
}

/** All that the roots refer to, directly or through other declarations. */
export function reachedFrom(outline: Outline, roots: Iterable<string>): References {
  const reached: References = new Map([...roots].map((root) => [root, new Set()]));
  // A Map's iterator also visits the entries that are added on the way.
  for (const name of reached.keys()) {
    for (const [used, members] of outline.get(name)?.references ?? []) {
      const known = reached.get(used) ?? new Set();
      members.forEach((member) => known.add(member));
      reached.set(used, known);
    }
  }
  return reached;
}

export function entriesOf(outline: Outline, stage: Stage): string[] {
  return [...outline.values()].filter(({ attributes }) => attributes.has(stage)).map(({ name }) => name);
}

/** The entry point that `chosen` names, or the stage's only one. `option` is what the user calls the choice. */
export function chooseEntry(
  outline: Outline,
  stage: Stage,
  chosen: string | undefined,
  option: string,
): string {
  const entries = entriesOf(outline, stage);
  if (chosen === undefined ? entries.length === 1 : entries.includes(chosen)) return chosen ?? entries[0];
  const problem =
    entries.length === 0
      ? `The shader has no @${stage} function. Add one.`
      : chosen === undefined
        ? `The shader has several @${stage} functions. Set ${option} to one of: ${entries.join(', ')}.`
        : `${option} is "${chosen}", but the shader's @${stage} functions are: ${entries.join(', ')}.`;
  throw new GpuViewError('entry-point', problem);
}
