// Where each GLSL variable lives in WGSL.
import { errorAt } from '../errors';
import type { Expression, Variable } from '../tree';
import { isKnown } from '../typing/access';
import { isMatrix, nameOfType, type NumericType, type Type } from '../typing/types';
import type { Module } from './module';
import { uniformName } from './names';
import { hasLiteral, writeConstant } from './constants';

/** Whether it needs no statement to give it a value: a constant is written where it is used, or once for the module. */
export function isSettled({ isConst, initializer }: Variable): boolean {
  return Boolean(isConst && initializer && (initializer.kind === 'constant' || isLiteral(initializer)));
}

function isLiteral(value: Expression): boolean {
  if (value.kind === 'constant') return value.values.every(hasLiteral);
  return value.kind === 'construct' && isKnown(value) && value.operands.every(isLiteral);
}

function writeLiteral(module: Module, value: Expression): string {
  if (value.kind === 'constant') return writeConstant(module, value.type as NumericType, value.values);
  const parts = value.kind === 'construct' ? value.operands.map((part) => writeLiteral(module, part)) : [];
  return `${module.typeOf(value.type)}(${parts.join(', ')})`;
}

/** The variables of a program, which declares each at module scope when it is first used. */
export class Variables {
  /** Statements for the entry point, which fill what the host supplies. */
  readonly supplies: string[] = [];
  readonly #module: Module;
  readonly #codes = new Map<Variable, string>();

  constructor(module: Module) {
    this.#module = module;
  }

  codeOf(variable: Variable): string {
    const code = this.#codes.get(variable) ?? this.#declare(variable);
    this.#codes.set(variable, code);
    return code;
  }

  #declare(variable: Variable): string {
    const module = this.#module;
    const { storage, type, direction, initializer } = variable;
    const isInput = storage === 'uniform' || storage === 'varying';
    if (isInput && !module.host.fills(variable)) return this.#declareUniform(variable);

    const name = module.names.of(variable, variable.name);
    if (initializer && isSettled(variable))
      return module.declare(name, () => `const ${name} = ${writeLiteral(module, initializer)};`);
    if (storage === 'local') return direction === 'out' || direction === 'inout' ? `(*${name})` : name;
    if (isInput) this.supplies.push(`${name} = ${module.host.supply(variable, module)};`);
    return module.declare(name, () => `var<private> ${name}: ${module.typeOf(type)};`);
  }

  #declareUniform(variable: Variable): string {
    const module = this.#module;
    const { type, place, storage } = variable;
    if (storage === 'varying') throw errorAt(place, `Nothing fills the varying ${variable.name}.`);
    if (type.kind !== 'numeric' && holdsBool(type))
      throw errorAt(
        place,
        `The uniform ${variable.name} has a bool inside ${nameOfType(type)}. Use an int there.`,
      );

    const name = uniformName(variable.name);
    const stored = holdsBool(type) ? { ...(type as NumericType), scalar: 'uint' as const } : type;
    // WGSL's uniforms cannot hold every array and struct that GLSL's can.
    const space = type.kind === 'numeric' && !isMatrix(type) ? 'uniform' : 'storage, read';
    const remark = module.host.remarkOn(variable);
    module.declare(name, () => `var<${space}> ${name}: ${module.typeOf(stored)};${remark}`);
    return stored === type ? name : `${module.typeOf(type)}(${name})`;
  }
}

function holdsBool(type: Type): boolean {
  if (type.kind === 'array') return holdsBool(type.element);
  if (type.kind === 'struct') return [...type.members.values()].some(holdsBool);
  return type.kind === 'numeric' && type.scalar === 'bool';
}
