import type { ExpressionOf, Variable } from '../tree';
import type { Module } from './module';
import type { Variables } from './variables';

/** What all functions of one shader share. */
export interface Context {
  module: Module;
  variables: Variables;
  /** The name of the copy of a function that reads these uniform samplers. */
  nameOfCallee(call: ExpressionOf<'call'>, samplers: Variable[]): string;
}

/** The lines of one WGSL function. An expression that has effects adds them here, as statements before its own. */
export class Body {
  readonly context: Context;
  readonly module: Module;
  /** The uniform that each sampler parameter stands for in this copy of the function. */
  readonly samplers: Map<Variable, Variable>;
  /** The statement that leaves the function with no value to give. */
  earlyReturn = 'return;';
  #lines: string[] = [];
  #temporaries = 0;

  constructor(context: Context, samplers = new Map<Variable, Variable>()) {
    this.context = context;
    this.module = context.module;
    this.samplers = samplers;
  }

  add(line: string): void {
    this.#lines.push(line);
  }

  addAll(lines: string[]): void {
    for (const line of lines) this.add(line);
  }

  /** The lines that `write` would add, and its result. */
  capture<T>(write: () => T): { lines: string[]; result: T } {
    const outer = this.#lines;
    this.#lines = [];
    const result = write();
    const lines = this.#lines;
    this.#lines = outer;
    return { lines, result };
  }

  /** Works the value out now, once, and gives a name for it. */
  hold(value: string): string {
    return /^(_\d+|[\d.]+[fiu])$/.test(value) ? value : this.#declare('let', value);
  }

  /** A new variable that starts with this value. */
  temporary(value: string): string {
    return this.#declare('var', value);
  }

  /** `head` is all that stands before the function's brace. */
  toFunction(head: string): string {
    let depth = 1;
    const lines = this.#lines.map((line) => {
      if (line.startsWith('}')) depth--;
      const indented = '  '.repeat(Math.min(depth, 12)) + line;
      if (line.endsWith('{')) depth++;
      return `${indented}\n`;
    });
    return `${head} {\n${lines.join('')}}`;
  }

  #declare(keyword: 'let' | 'var', value: string): string {
    const name = `_${++this.#temporaries}`;
    this.add(`${keyword} ${name} = ${value};`);
    return name;
  }
}
