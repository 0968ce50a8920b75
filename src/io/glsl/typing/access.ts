// Variables and their parts.
import { errorAt, type Place } from '../errors';
import type { Expression, Variable } from '../tree';
import { constant } from './conversions';
import {
  elementOf,
  INT,
  isMatrix,
  isScalar,
  isWhole,
  lengthOf,
  nameOfType,
  numeric,
  type NumericType,
  type Type,
} from './types';

const SWIZZLE_SETS = ['xyzw', 'rgba', 'stpq'];

export function read(variable: Variable): Expression {
  const { type, isConst, initializer } = variable;
  return isConst && initializer?.kind === 'constant' ? initializer : { kind: 'variable', type, variable };
}

/** A part of a constant array or struct, if it is known before the shader runs. */
function knownPart(whole: Expression, index: number): Expression | undefined {
  const value = whole.kind === 'variable' && whole.variable.isConst ? whole.variable.initializer : whole;
  return value?.kind === 'construct' && isKnown(value) ? value.operands[index] : undefined;
}

const knownValues = new WeakMap<Expression, boolean>();

/** Whether it is a constant, or an array or struct of them. */
export function isKnown(value: Expression): boolean {
  if (value.kind !== 'construct') return value.kind === 'constant';
  const known = knownValues.get(value) ?? value.operands.every(isKnown);
  knownValues.set(value, known);
  return known;
}

/** `of.name`: a member or a swizzle. */
export function selectField(place: Place, of: Expression, name: string): Expression {
  const { type } = of;
  const member = type.kind === 'struct' && type.members.get(name);
  if (member)
    return (
      knownPart(of, [...type.members.keys()].indexOf(name)) ?? { kind: 'member', type: member, of, name }
    );

  const letters = SWIZZLE_SETS.find((set) => set.includes(name[0])) ?? '';
  const components = [...name].map((letter) => letters.indexOf(letter));
  const isVector = type.kind === 'numeric' && !isMatrix(type);
  if (!isVector || components.length > 4 || components.some((one) => one < 0 || one >= type.rows))
    throw errorAt(place, `${nameOfType(type)} has no .${name}.`);
  return swizzle(of, components);
}

function swizzle(of: Expression, components: number[]): Expression {
  const type = numeric((of.type as NumericType).scalar, components.length);
  const pick = (from: number[]): number[] => components.map((component) => from[component]);
  if (of.kind === 'constant') return constant(type, pick(of.values));
  if (isScalar(of.type)) return components.length === 1 ? of : { kind: 'construct', type, operands: [of] };
  if (of.kind === 'swizzle') return { kind: 'swizzle', type, of: of.of, components: pick(of.components) };
  return { kind: 'swizzle', type, of, components };
}

/** What indexing a value gives, and how many of those it has. */
export function elementsOf(place: Place, type: Type): { element: Type; length: number } {
  if (isScalar(type) || elementOf(type).kind === 'void')
    throw errorAt(place, `${nameOfType(type)} has no elements.`);
  return { element: elementOf(type), length: lengthOf(type) };
}

/** `of[index]`. */
export function selectElement(place: Place, of: Expression, index: Expression): Expression {
  const { element, length } = elementsOf(place, of.type);
  if (!isScalar(index.type) || !isWhole(index.type))
    throw errorAt(place, `An index must be int, but it is ${nameOfType(index.type)}.`);
  if (index.kind === 'constant') {
    const [at] = index.values;
    if (at < 0 || at >= length) throw errorAt(place, `${nameOfType(of.type)} has no element ${at}.`);
    if (of.type.kind === 'numeric' && !isMatrix(of.type)) return swizzle(of, [at]);
    if (of.kind === 'constant' && element.kind === 'numeric')
      return constant(element, of.values.slice(at * element.rows, (at + 1) * element.rows));
    const known = knownPart(of, at);
    if (known) return known;
  }
  if (of.kind !== 'swizzle') return { kind: 'index', type: element, of, index };
  // WGSL cannot assign through a swizzle, so the index goes through it instead.
  const components = constant(numeric('int', length), of.components);
  return {
    kind: 'index',
    type: element,
    of: of.of,
    index: { kind: 'index', type: INT, of: components, index },
  };
}

/** Throws unless the expression can be assigned to. */
export function markWritten(place: Place, target: Expression): void {
  if (target.kind === 'swizzle' && new Set(target.components).size < target.components.length)
    throw errorAt(place, 'A swizzle that repeats a component cannot be assigned to.');
  if ('of' in target) return markWritten(place, target.of);
  if (target.kind !== 'variable')
    throw errorAt(place, 'Only a variable that is not const can be assigned to.');
  const { variable } = target;
  if (variable.isConst || variable.storage === 'uniform' || variable.storage === 'varying')
    throw errorAt(place, `${variable.name} cannot be assigned to.`);
  variable.isWritten = true;
}
