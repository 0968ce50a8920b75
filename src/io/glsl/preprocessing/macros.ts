import { errorAt } from '../errors';
import { MAX_EXPANDED_TOKENS, MAX_NESTING } from '../limits';
import { tokenizeLines, type Token } from './tokens';

interface Macro {
  /** A macro that is used without brackets has none. */
  parameters?: string[];
  body: Token[];
  /** Its own expansion is being read, in which it is not expanded again. */
  isOpen?: boolean;
}

/** What is still to be read, last first. A macro stands where its expansion ends. */
type Pending = (Token | Macro)[];

const MAX_PASTED_CHARACTERS = 1024;

/** The macros of one program. */
export class Macros {
  readonly #macros = new Map<string, Macro>();
  #tokensLeft = MAX_EXPANDED_TOKENS;

  has(name: string): boolean {
    return this.#macros.has(name);
  }

  remove(name: string): void {
    this.#macros.delete(name);
  }

  /** `rest` is what follows the name in a `#define`. */
  define(name: Token, rest: Token[]): void {
    if (rest[0]?.text !== '(' || rest[0].followsSpace) {
      this.#macros.set(name.text, { body: rest });
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    if (close < 0) throw errorAt(name, `The parameters of ${name.text} are never closed.`);
    const names = rest.slice(1, close).filter(({ text }) => text !== ',');
    this.#macros.set(name.text, { parameters: names.map(({ text }) => text), body: rest.slice(close + 1) });
  }

  expand(tokens: Token[], depth = 0): Token[] {
    const expanded: Token[] = [];
    const pending: Pending = tokens.toReversed();
    for (let token = takeToken(pending); token; token = takeToken(pending)) {
      const macro = token.isFinal ? undefined : this.#macros.get(token.text);
      if (token.text === '__LINE__') {
        expanded.push({ ...token, kind: 'number', text: String(token.line) });
      } else if (macro?.isOpen) {
        expanded.push({ ...token, isFinal: true });
      } else if (!macro || (macro.parameters && !takeBracket(pending))) {
        expanded.push(token);
      } else {
        const body = this.#substitute(token, macro, pending, depth);
        macro.isOpen = true;
        pending.push(macro);
        for (const part of body.reverse()) pending.push(part);
      }
    }
    return expanded;
  }

  /** A macro's body with its arguments in it. Its own tokens take the place of the call, for errors to point at. */
  #substitute(call: Token, { parameters, body }: Macro, pending: Pending, depth: number): Token[] {
    if (depth > MAX_NESTING)
      throw errorAt(call, `Macros are nested more than ${MAX_NESTING} deep.`, 'limit-exceeded');
    const written = parameters ? takeArguments(call, parameters.length, pending) : [];
    const expanded = written.map((tokens) => {
      this.#spend(call, tokens.length);
      return this.expand(tokens, depth + 1);
    });

    const { tab, line, column } = call;
    const result: Token[] = [];
    for (const [index, token] of body.entries()) {
      const parameter = parameters?.indexOf(token.text) ?? -1;
      const isPasted = body[index - 1]?.text === '##' || body[index + 1]?.text === '##';
      const tokens = (isPasted ? written : expanded)[parameter] ?? [{ ...token, tab, line, column }];
      this.#spend(call, tokens.length + 1);
      for (const part of tokens) append(result, part);
    }
    return result;
  }

  #spend(call: Token, tokens: number): void {
    this.#tokensLeft -= tokens;
    if (this.#tokensLeft >= 0) return;
    throw errorAt(call, `The macros expand to more than ${MAX_EXPANDED_TOKENS} tokens.`, 'limit-exceeded');
  }
}

function takeToken(pending: Pending): Token | undefined {
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('text' in next) return next;
    next.isOpen = false;
  }
  return undefined;
}

function takeBracket(pending: Pending): boolean {
  const next = takeToken(pending);
  if (next && next.text !== '(') pending.push(next);
  return next?.text === '(';
}

function takeArguments(call: Token, count: number, pending: Pending): Token[][] {
  const found: Token[][] = [[]];
  for (let depth = 0; ;) {
    const token = takeToken(pending);
    if (!token) throw errorAt(call, `The arguments of ${call.text} are never closed.`);
    if (depth === 0 && token.text === ')') break;
    if (token.text === '(') depth++;
    if (token.text === ')') depth--;
    if (depth === 0 && token.text === ',') found.push([]);
    else found[found.length - 1].push(token);
  }
  const isEmpty = found.length === 1 && found[0].length === 0;
  if (found.length === count || (isEmpty && count === 0)) return found;
  throw errorAt(call, `The macro ${call.text} takes ${count} arguments, but is given ${found.length}.`);
}

/** Adds a token, or after `##` joins it to the one before. */
function append(tokens: Token[], token: Token): void {
  if (tokens.length < 2 || tokens[tokens.length - 1].text !== '##') {
    tokens.push(token);
    return;
  }
  const [left] = tokens.splice(-2);
  const text = left.text + token.text;
  const [joined] = text.length <= MAX_PASTED_CHARACTERS ? tokenizeLines({ text }) : [];
  if (joined?.length !== 1) throw errorAt(left, '## does not make one token here.');
  tokens.push({ ...left, kind: joined[0].kind, text });
}
