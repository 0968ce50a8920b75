import { shorten } from '../../../model/errors';
import { errorAt } from '../errors';
import { evaluateCondition } from './conditions';
import { Macros } from './macros';
import { tokenizeLines, type Source, type Token } from './tokens';

/** An `#if` whose `#endif` has not come. */
interface Conditional {
  start: Token;
  isActive: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
}

const IGNORED = ['version', 'extension', 'pragma', 'line'];

/** The tokens of the sources, one after another, with directives obeyed and macros expanded. */
export function preprocess(sources: Source[]): Token[] {
  const macros = new Macros();
  const conditionals: Conditional[] = [];
  const expanded: Token[][] = [];
  /** Lines wait here until the macros change, since a macro's arguments may span several. */
  const waiting: Token[][] = [];

  const isActive = (): boolean => conditionals.at(-1)?.isActive ?? true;

  function expandWaiting(): void {
    expanded.push(macros.expand(waiting.splice(0).flat()));
  }

  function holds(directive: Token, rest: Token[]): boolean {
    if (directive.text === 'else') return true;
    if (directive.text === 'ifdef') return macros.has(nameAfter(directive, rest).text);
    if (directive.text === 'ifndef') return !macros.has(nameAfter(directive, rest).text);
    return evaluateCondition(directive, rest, macros);
  }

  function branch(directive: Token, rest: Token[]): void {
    if (directive.text.startsWith('if'))
      conditionals.push({ start: directive, isActive: false, isSettled: !isActive() });
    const open = directive.text === 'endif' ? conditionals.pop() : conditionals.at(-1);
    if (!open) throw errorAt(directive, `This #${directive.text} has no #if.`);
    if (directive.text === 'endif') return;
    open.isActive = !open.isSettled && holds(directive, rest);
    open.isSettled ||= open.isActive;
  }

  function obey(directive: Token, rest: Token[]): void {
    if (/^(if|ifdef|ifndef|elif|else|endif)$/.test(directive.text)) return branch(directive, rest);
    if (!isActive() || IGNORED.includes(directive.text)) return;
    expandWaiting();
    if (directive.text === 'define') return macros.define(nameAfter(directive, rest), rest.slice(1));
    if (directive.text === 'undef') return macros.remove(nameAfter(directive, rest).text);
    const words = rest.map(({ text, followsSpace }) => (followsSpace ? ` ${text}` : text)).join('');
    if (directive.text === 'include')
      throw errorAt(
        directive,
        "There is no #include in GLSL. Put the file's text in its place, or in the Common tab.",
      );
    const message = directive.text === 'error' ? `#error${words}` : `There is no #${directive.text} in GLSL.`;
    throw errorAt(directive, shorten(message, 200));
  }

  for (const line of sources.flatMap(tokenizeLines)) {
    if (line[0].text !== '#') {
      if (isActive()) waiting.push(line);
    } else if (line.length > 1) {
      obey(line[1], line.slice(2));
    }
  }
  if (conditionals.length > 0) throw errorAt(conditionals[0].start, 'This has no #endif.');
  expandWaiting();
  return expanded.flat();
}

function nameAfter(directive: Token, [name]: Token[]): Token {
  if (name?.kind === 'name') return name;
  throw errorAt(directive, `#${directive.text} takes the name of a macro.`);
}
