import { errorAt } from '../errors';
import { MAX_NESTING } from '../limits';
import { PRECEDENCE } from '../parsing/precedence';
import { applyBinary, applyUnary } from '../typing/arithmetic';
import type { Macros } from './macros';
import { wholeNumberOf, type Token } from './tokens';

/** Whether the condition of an `#if` or `#elif` holds. A name that is no macro counts as 0. */
export function evaluateCondition(directive: Token, written: Token[], macros: Macros): boolean {
  // A macro may itself use `defined`.
  const tokens = withDefinedSettled(macros.expand(withDefinedSettled(written, macros)), macros);
  let at = 0;

  function fail(): never {
    const token = tokens[at] ?? directive;
    throw errorAt(token, `#${directive.text} takes an expression of whole numbers.`);
  }

  function readOperand(depth: number): number {
    const token = tokens[at] ?? fail();
    if (depth > MAX_NESTING) fail();
    if (token.kind === 'number') {
      const value = wholeNumberOf(token) ?? fail();
      at++;
      return value;
    }
    if (token.kind === 'symbol' && !'(+-!~'.includes(token.text)) fail();
    at++;
    if (token.kind === 'name') return 0;
    if (token.text !== '(') return applyUnary(token.text, 'int', readOperand(depth + 1));
    const value = readOperation(0, depth + 1);
    if (tokens[at]?.text !== ')') fail();
    at++;
    return value;
  }

  function readOperation(above: number, depth: number): number {
    let value = readOperand(depth);
    while ((PRECEDENCE.get(tokens[at]?.text) ?? 0) > above) {
      const operator = tokens[at++].text;
      value = applyBinary(operator, 'int', value, readOperation(PRECEDENCE.get(operator) ?? 0, depth));
    }
    return value;
  }

  const value = readOperation(0, 0);
  if (at < tokens.length) fail();
  return value !== 0;
}

function withDefinedSettled(tokens: Token[], macros: Macros): Token[] {
  const settled: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text !== 'defined') {
      settled.push(token);
      continue;
    }
    const hasBrackets = tokens[at + 1]?.text === '(';
    const name = tokens[at + (hasBrackets ? 2 : 1)];
    if (!name) throw errorAt(token, 'defined takes the name of a macro.');
    settled.push({ ...token, kind: 'number', text: macros.has(name.text) ? '1' : '0' });
    at += hasBrackets ? 3 : 1;
  }
  return settled;
}
