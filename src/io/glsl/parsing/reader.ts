import { shorten, type GpuViewError } from '../../../model/errors';
import { errorAt } from '../errors';
import { MAX_NESTING } from '../limits';
import type { Token } from '../preprocessing/tokens';
import type { UserFunction, Variable } from '../tree';
import { builtInType, type StructType, type Type } from '../typing/types';

const KEYWORDS =
  /^(if|else|for|while|do|break|continue|return|discard|true|false|struct|const|in|out|inout)$/;

/** A place among the tokens, and the names that are in scope there. */
export class Reader {
  readonly functions = new Map<string, UserFunction[]>();
  readonly #tokens: Token[];
  readonly #end: Token;
  readonly #scopes = [new Map<string, Variable | StructType>()];
  #at = 0;
  #depth = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
    const last = tokens.findLast(({ tab }) => tab !== undefined) ?? { line: 1, column: 1 };
    this.#end = { ...last, kind: 'end', text: '', followsSpace: true };
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#end;
  }

  next(): Token {
    return this.#tokens[this.#at++] ?? this.#end;
  }

  /** Moves past the token if it has this text. */
  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.#at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(text);
  }

  expectName(): Token {
    const { kind, text } = this.peek();
    if (kind !== 'name' || KEYWORDS.test(text) || builtInType(text)) throw this.unexpected('a name');
    return this.next();
  }

  unexpected(expected: string): GpuViewError {
    const token = this.peek();
    if (token.kind === 'end' || token.tab === undefined)
      return errorAt(
        this.#end,
        `Expected ${expected}, but the source ends. Check that every bracket is closed.`,
      );
    return errorAt(token, `Expected ${expected}, but found ${shorten(token.text, 40)}.`);
  }

  /** Reads something that can contain itself. */
  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING)
      throw errorAt(this.peek(), `The code is nested more than ${MAX_NESTING} deep.`, 'limit-exceeded');
    const result = read();
    this.#depth--;
    return result;
  }

  inScope<T>(read: () => T): T {
    this.#scopes.push(new Map());
    const result = read();
    this.#scopes.pop();
    return result;
  }

  /** The user may declare again what the host has declared. */
  declare(name: Token, meaning: Variable | StructType): void {
    const scope = this.#scopes[this.#scopes.length - 1];
    const before = scope.get(name.text);
    const isHosts = before && 'place' in before && before.place.tab === undefined;
    if (before && !isHosts) throw errorAt(name, `${name.text} is declared twice.`);
    scope.set(name.text, meaning);
  }

  lookUp(name: string): Variable | StructType | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  typeNamed(name: string): Type | undefined {
    const meaning = builtInType(name) ?? this.lookUp(name);
    return meaning && 'kind' in meaning ? meaning : undefined;
  }
}
