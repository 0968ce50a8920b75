import type { Token } from './tokens';

/** Reads tokens from left to right. */
export class Cursor {
  readonly #tokens: readonly Token[];
  #at = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  /** The text of a token to come, or `''` past the end. */
  peek(ahead = 0): string {
    return this.#tokens[this.#at + ahead]?.text ?? '';
  }

  next(): string {
    if (!this.peek()) throw new Error('a declaration ends early');
    return this.#tokens[this.#at++].text;
  }

  /** Steps over the next token if it is this one. */
  accept(text: string): boolean {
    return this.peek() === text && Boolean(++this.#at);
  }

  /** Steps over one argument of a call, and returns a cursor that reads it. `isTemplated` knows `array<…>` from `a < b`. */
  argument(isTemplated: (name: string) => boolean): Cursor {
    const start = this.#at;
    const closers: string[] = [];
    while (closers.length > 0 || (this.peek() !== ',' && this.peek() !== ')')) {
      const text = this.next();
      if (text === '(') closers.push(')');
      else if (isTemplated(text) && this.accept('<')) closers.push('>');
      else if (text === closers.at(-1)) closers.pop();
    }
    return new Cursor(this.#tokens.slice(start, this.#at));
  }

  /** Reads items with commas between them, up to and with the closing mark. */
  list<Item>(closer: string, read: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      items.push(read(items.length));
      if (!this.accept(',') && this.peek() !== closer) throw new Error(`"${this.next()}" is out of place`);
    }
    return items;
  }
}
