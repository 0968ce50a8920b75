// A GLSL expression can assign, and a WGSL one cannot. So effects become statements, and what is returned has none.
import type { Expression, ExpressionOf, Variable } from '../tree';
import { isMatrix, lengthOf, type NumericType } from '../typing/types';
import type { Body } from './body';
import { writeBuiltIn } from './builtIns';
import { writeConstant } from './constants';
import { publicName } from './names';
import { writeBinary, writeUnary, type Operand } from './operators';
import { writeTextureCall } from './textures';
import { writeConstructor } from './values';

/** A longer expression is cut into statements, since WGSL compilers limit how deep one may nest. */
const MAX_CHARACTERS = 200;

/** Something that can be assigned to. WGSL assigns to one component of a swizzle at a time. */
interface Target {
  code: string;
  components?: number[];
}

export function writeExpression(body: Body, expression: Expression): string {
  const code = writeWhole(body, expression);
  return code.length > MAX_CHARACTERS ? body.hold(code) : code;
}

/** For an expression whose value is not used. */
export function writeEffects(body: Body, expression: Expression): void {
  if (expression.kind === 'sequence') expression.operands.forEach((operand) => writeEffects(body, operand));
  else if (expression.kind === 'assign') writeAssignment(body, expression, false);
  else if (expression.type.kind !== 'sampler') writeWhole(body, expression);
}

function writeWhole(body: Body, expression: Expression): string {
  const { type } = expression;
  switch (expression.kind) {
    case 'constant':
      return writeConstant(body.module, type as NumericType, expression.values);
    case 'variable':
      return body.context.variables.codeOf(expression.variable);
    case 'swizzle':
      return read({ code: writeExpression(body, expression.of), components: expression.components });
    case 'member':
      return `${writeExpression(body, expression.of)}.${publicName(expression.name)}`;
    case 'index': {
      const [of, index] = writeOperands(body, [expression.of, expression.index]);
      return `${of.code}[${withinRange(expression, index.code)}]`;
    }
    case 'construct':
      return writeConstructor(body, type, writeOperands(body, expression.operands));
    case 'unary':
      return writeUnary(expression.operator, writeOperands(body, [expression.operand])[0]);
    case 'binary': {
      if (expression.operator === '&&' || expression.operator === '||')
        return writeShortCircuit(body, expression);
      const [left, right] = writeOperands(body, [expression.left, expression.right]);
      return writeBinary(body, expression.operator, type, left, right);
    }
    case 'builtIn':
      return writeBuiltInCall(body, expression);
    case 'call':
      return writeCall(body, expression);
    case 'assign':
      return writeAssignment(body, expression, true);
    case 'choice':
      return writeChoice(body, expression);
    case 'sequence':
      for (const operand of expression.operands.slice(0, -1)) writeEffects(body, operand);
      return writeExpression(body, expression.operands[expression.operands.length - 1]);
  }
}

/**
 * Operands run from left to right, but a plain variable is read only when its operator runs, so `x + (x = 2.)` is 4.
 * That is what WebGL does in Chromium, and short shaders rely on it.
 */
function writeOperands(body: Body, sources: Expression[]): Operand[] {
  const parts = sources.map((source) => body.capture(() => writeExpression(body, source)));
  const lastWithEffects = parts.findLastIndex(({ lines }) => lines.length > 0);
  return parts.map(({ lines, result }, index) => {
    const source = sources[index];
    body.addAll(lines);
    const code = index < lastWithEffects && !isPlain(source) ? body.hold(result) : result;
    return { code, type: source.type, source };
  });
}

function isPlain(expression: Expression): boolean {
  if (expression.kind === 'index' && expression.index.kind !== 'constant') return false;
  return 'of' in expression ? isPlain(expression.of) : ['variable', 'constant'].includes(expression.kind);
}

/** WebGL takes the nearest element for an index out of range, and WebGPU may take any. */
function withinRange({ of, index }: ExpressionOf<'index'>, code: string): string {
  return index.kind === 'constant' ? code : `clamp(${code}, 0, ${lengthOf(of.type) - 1})`;
}

function writeTarget(body: Body, expression: Expression): Target {
  if (!('of' in expression)) return { code: writeWhole(body, expression) };
  const { code } = writeTarget(body, expression.of);
  if (expression.kind === 'swizzle') return { code, components: expression.components };
  if (expression.kind === 'member') return { code: `${code}.${publicName(expression.name)}` };
  return { code: `${code}[${body.hold(withinRange(expression, writeExpression(body, expression.index)))}]` };
}

function read({ code, components }: Target): string {
  return components ? `${code}.${components.map((component) => 'xyzw'[component]).join('')}` : code;
}

function store(body: Body, target: Target, value: string): void {
  const { code, components = [] } = target;
  if (components.length < 2) return body.add(`${read(target)} = ${value};`);
  const held = body.hold(value);
  body.add(
    components
      .map((component, index) => `${code}.${'xyzw'[component]} = ${held}.${'xyzw'[index]};`)
      .join(' '),
  );
}

function writeAssignment(body: Body, expression: ExpressionOf<'assign'>, isUsed: boolean): string {
  const { type, operator, givesOldValue } = expression;
  const target = writeTarget(body, expression.target);
  const [value] = writeOperands(body, [expression.value]);
  const oldValue = isUsed && givesOldValue ? body.hold(read(target)) : undefined;
  const current = { code: read(target), type, source: expression.target };
  let newValue = operator ? writeBinary(body, operator, type, current, value) : value.code;
  if (isUsed && !oldValue) newValue = body.hold(newValue);
  store(body, target, newValue);
  return oldValue ?? newValue;
}

function writeShortCircuit(body: Body, { operator, left, right }: ExpressionOf<'binary'>): string {
  const first = writeExpression(body, left);
  const second = body.capture(() => writeExpression(body, right));
  if (second.lines.length === 0) return `(${first} ${operator} ${second.result})`;
  const result = body.temporary(first);
  body.addAll([
    `if ${operator === '&&' ? result : `!${result}`} {`,
    ...second.lines,
    `${result} = ${second.result};`,
    '}',
  ]);
  return result;
}

function writeChoice(body: Body, { type, condition, whenTrue, whenFalse }: ExpressionOf<'choice'>): string {
  const test = writeExpression(body, condition);
  const [first, second] = [whenTrue, whenFalse].map((arm) => body.capture(() => writeExpression(body, arm)));
  const isSelectable = type.kind === 'numeric' && !isMatrix(type);
  if (isSelectable && first.lines.length + second.lines.length === 0)
    return `select(${second.result}, ${first.result}, ${test})`;

  const result = type.kind === 'void' ? '' : body.temporary(`${body.module.typeOf(type)}()`);
  const linesOf = (arm: typeof first): string[] =>
    result ? [...arm.lines, `${result} = ${arm.result};`] : arm.lines;
  body.addAll([`if ${test} {`, ...linesOf(first), '} else {', ...linesOf(second), '}']);
  return result;
}

/** The uniform that a sampler expression names. */
function samplerOf(body: Body, expression: Expression): Variable {
  if (expression.kind === 'sequence')
    return samplerOf(body, expression.operands[expression.operands.length - 1]);
  const { variable } = expression as ExpressionOf<'variable'>;
  return body.samplers.get(variable) ?? variable;
}

function writeBuiltInCall(body: Body, { name, type, operands }: ExpressionOf<'builtIn'>): string {
  if (operands[0].type.kind === 'sampler')
    return writeTextureCall(body, name, samplerOf(body, operands[0]), writeOperands(body, operands.slice(1)));
  if (name !== 'modf') return writeBuiltIn(body, name, type as NumericType, writeOperands(body, operands));
  const value = body.hold(writeExpression(body, operands[0]));
  store(body, writeTarget(body, operands[1]), `trunc(${value})`);
  return `(${value} - trunc(${value}))`;
}

/** An `out` argument is copied back after the call, so it may be a swizzle, a global, or passed twice. */
function writeCall(body: Body, call: ExpressionOf<'call'>): string {
  const samplers = call.operands
    .filter(({ type }) => type.kind === 'sampler')
    .map((one) => samplerOf(body, one));
  const passed = call.operands
    .map((source, index) => ({ source, isOutput: call.callee.parameters[index].direction !== 'in' }))
    .filter(({ source }) => source.type.kind !== 'sampler');
  const inputs = writeOperands(
    body,
    passed.filter(({ isOutput }) => !isOutput).map(({ source }) => source),
  );

  const copies: { target: Target; copy: string }[] = [];
  const codes = passed.map(({ source, isOutput }) => {
    if (!isOutput) return inputs.shift()?.code;
    const target = writeTarget(body, source);
    const copy = body.temporary(read(target));
    copies.push({ target, copy });
    return `&${copy}`;
  });

  const invocation = `${body.context.nameOfCallee(call, samplers)}(${codes.join(', ')})`;
  if (call.type.kind === 'void') body.add(`${invocation};`);
  const result = call.type.kind === 'void' ? '' : body.hold(invocation);
  for (const { target, copy } of copies) store(body, target, copy);
  return result;
}
