import { GpuViewError } from '../../../model/errors';
import { MAX_WGSL_CHARACTERS } from '../limits';
import type { Variable } from '../tree';
import { isMatrix, type NumericType, type Scalar, type StructType, type Type } from '../typing/types';
import { Names, publicName } from './names';

/** The five things that all of GLSL's texture functions come down to. */
export type TextureOperation = 'sample' | 'level' | 'gradient' | 'fetch' | 'size';

/** The code around a GLSL program. */
export interface Host {
  /** The target's first row is the top one, where GLSL's is the bottom one. */
  isUpsideDown: boolean;
  /** Whether the host takes care of a uniform or a varying. Any other uniform is declared as an input. */
  fills(variable: Variable): boolean;
  /** The WGSL value of one that it fills. */
  supply(variable: Variable, module: Module): string;
  /** Declares what `input` may name even if nothing reads it. */
  declareInputs(module: Module): void;
  /** A comment to put after a uniform's declaration, or nothing. */
  remarkOn(uniform: Variable): string;
  /** The name of a WGSL function that does this with a uniform sampler. */
  textureFunction(sampler: Variable, operation: TextureOperation, module: Module): string;
}

const SCALARS: Record<Scalar, string> = { float: 'f32', int: 'i32', uint: 'u32', bool: 'bool' };

/** The WGSL declarations of one shader, each made when it is first needed. */
export class Module {
  readonly names = new Names();
  readonly host: Host;
  readonly #declarations = new Map<string, string>();
  readonly #typeKeys = new Map<string, number>();
  #characters = 0;

  constructor(host: Host) {
    this.host = host;
  }

  /** Returns the name. */
  declare(name: string, write: () => string): string {
    if (this.#declarations.has(name)) return name;
    const text = write();
    this.#declarations.set(name, text);
    this.#characters += text.length;
    if (this.#characters <= MAX_WGSL_CHARACTERS) return name;
    throw new GpuViewError(
      'limit-exceeded',
      `The shader becomes more than ${MAX_WGSL_CHARACTERS} characters of WGSL.`,
    );
  }

  /** Declares a function for one type. `rest` is what follows its name. GLSL keeps names in `gl_` from users. */
  helper(purpose: string, type: Type, rest: () => string): string {
    const typeName = this.typeOf(type);
    if (!this.#typeKeys.has(typeName)) this.#typeKeys.set(typeName, this.#typeKeys.size);
    const name = `gl_${purpose}_${/\W/.test(typeName) ? this.#typeKeys.get(typeName) : typeName}`;
    return this.declare(name, () => `fn ${name}${rest()}`);
  }

  typeOf(type: Type): string {
    if (type.kind === 'array') return `array<${this.typeOf(type.element)}, ${type.length}>`;
    if (type.kind === 'struct') return this.#structOf(type);
    const { scalar, rows, columns } = type as NumericType;
    if (isMatrix(type)) return `mat${columns}x${rows}f`;
    if (rows === 1) return SCALARS[scalar];
    return scalar === 'bool' ? `vec${rows}<bool>` : `vec${rows}${scalar[0]}`;
  }

  toString(): string {
    return [...this.#declarations.values()].join('\n\n');
  }

  #structOf(type: StructType): string {
    const name = this.names.of(type, type.name);
    return this.declare(name, () => {
      const members = [...type.members].map(
        ([member, part]) => `  ${publicName(member)}: ${this.typeOf(part)},\n`,
      );
      return `struct ${name} {\n${members.join('')}}`;
    });
  }
}
