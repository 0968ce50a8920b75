import { errorAt, type Place } from '../errors';
import type { Expression, UserFunction } from '../tree';
import { markWritten } from './access';
import { canConvert, cast, constant, constantValues, convert } from './conversions';
import { foldBuiltIn } from './folding';
import { modernName, signaturesOf, type Signature } from './signatures';
import { nameOfType, sameType, type NumericType } from './types';

interface Overload extends Signature {
  callee?: UserFunction;
}

/** These take a scalar in place of a vector, which WGSL's do not. */
const SPREADING = ['mod', 'min', 'max', 'clamp', 'mix', 'step', 'smoothstep'];

/** A call of the user's function or a built-in one, whichever fits the operands best. The user's wins a tie. */
export function call(place: Place, name: string, defined: UserFunction[], given: Expression[]): Expression {
  const builtIn = modernName(name);
  const overloads: Overload[] = [...defined.map(overloadOf), ...signaturesOf(builtIn)];
  if (overloads.length === 0) throw errorAt(place, `There is no function ${name}.`);
  const costs = overloads.map((overload) => costOf(overload, given));
  const least = costs.reduce((one, other) => Math.min(one, other));
  if (least === Infinity)
    throw errorAt(
      place,
      `No function ${name} takes (${given.map(({ type }) => nameOfType(type)).join(', ')}).`,
    );

  const { returns, parameters, callee } = overloads[costs.indexOf(least)];
  // The size is the same call for a picture and a cube, so it does not settle which an open sampler is.
  const operands = given.map((operand, index) =>
    builtIn === 'textureSize' && index === 0
      ? operand
      : convert(place, operand, parameters[index], 'An argument'),
  );
  if (!callee) return callBuiltIn(place, builtIn, returns as NumericType, operands);
  for (const [index, { direction }] of callee.parameters.entries())
    if (direction !== 'in') markWritten(place, operands[index]);
  return { kind: 'call', type: returns, callee, operands, place };
}

function overloadOf(callee: UserFunction): Overload {
  return { callee, returns: callee.returns, parameters: callee.parameters.map(({ type }) => type) };
}

/** How many operands must be converted, or infinity if one cannot be. */
function costOf({ parameters }: Overload, operands: Expression[]): number {
  if (parameters.length !== operands.length) return Infinity;
  if (!operands.every(({ type }, index) => canConvert(type, parameters[index]))) return Infinity;
  return operands.filter(({ type }, index) => !sameType(type, parameters[index])).length;
}

function callBuiltIn(place: Place, name: string, type: NumericType, given: Expression[]): Expression {
  if (name === 'modf') markWritten(place, given[1]);
  const spread = (operand: Expression): Expression =>
    cast(operand, { ...(operand.type as NumericType), rows: type.rows });
  const operands = SPREADING.includes(name) ? given.map(spread) : given;
  const values = constantValues(operands);
  const folded = values && foldBuiltIn(name, values);
  return folded ? constant(type, folded) : { kind: 'builtIn', type, name, operands };
}
