import { closerOf, isName, type Token } from './tokens';

/** Names used and not declared locally, each with the members read from it. `*` stands for the whole value. */
export type References = Map<string, Set<string>>;

const DECLARERS = new Set(['let', 'var', 'const', 'override', 'alias', 'fn', 'struct']);
/** Attributes whose arguments are words of the language, whatever the program declares. */
const WORD_ATTRIBUTES = new Set(['builtin', 'interpolate', 'diagnostic']);

/** Finds what one module-scope declaration refers to. */
export function findReferences(tokens: readonly Token[]): References {
  const references: References = new Map();
  for (const index of findFreeNames(tokens)) {
    const { text } = tokens[index];
    const members = references.get(text) ?? new Set();
    references.set(text, members.add(tokens[index + 1]?.text === '.' ? tokens[index + 2]?.text : '*'));
  }
  return references;
}

/** The indices of the names that a declaration uses and does not declare, following WGSL's rules of scope. */
export function findFreeNames(tokens: readonly Token[]): number[] {
  const found: number[] = [];
  const scopes = createScopes();
  /** Names whose scope has yet to begin: a local's after its statement, a parameter's with the body. */
  let declared: string[] = [];
  let expectName = false;
  let inCase = false;

  for (let index = 0; index < tokens.length; index++) {
    const { text } = tokens[index];
    const next = tokens[index + 1]?.text;
    if (text === '@') {
      index++;
      if (WORD_ATTRIBUTES.has(next) && tokens[index + 1]?.text === '(') index = closerOf(tokens, index + 1);
    } else if (text === '.') {
      index++;
    } else if (DECLARERS.has(text)) {
      if (next === '<') index = closerOf(tokens, index + 1);
      expectName = true;
    } else if (text === '{' || text === ';') {
      if (text === '{') scopes.open(false);
      declared.forEach(scopes.declare);
      declared = [];
      inCase = false;
    } else if (text === '}') {
      scopes.close();
    } else if (text === 'for') {
      scopes.open(true);
    } else if (text === 'case') {
      inCase = true;
    } else if (isName(text)) {
      if (expectName || (next === ':' && !inCase)) {
        declared.push(text);
        expectName = false;
      } else if (!scopes.has(text)) {
        found.push(index);
      }
    }
  }
  return found;
}

function createScopes() {
  const stack: { names: string[]; isLoopHeader: boolean }[] = [];
  const counts = new Map<string, number>();
  const pop = (): void => stack.pop()?.names.forEach((name) => counts.set(name, (counts.get(name) ?? 1) - 1));
  return {
    has: (name: string): boolean => Boolean(counts.get(name)),
    open(isLoopHeader: boolean): void {
      stack.push({ names: [], isLoopHeader });
    },
    declare(name: string): void {
      if (stack.at(-1)?.names.push(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
    },
    close(): void {
      pop();
      // What a `for` header declares ends with the loop's body.
      if (stack.at(-1)?.isLoopHeader) pop();
    },
  };
}
