import { Cursor } from './cursor';
import {
  applyOperator,
  applyPrefix,
  callBuiltIn,
  convert,
  isNumberType,
  literal,
  OPERATORS,
  PREFIXES,
  SUFFIXES,
  unify,
  type Constant,
} from './numbers';
import type { Outline } from './outline';
import { isName, type Token } from './tokens';

/** A type as it is written, with no alias left: `vec3f` is `vec3` of `f32`. */
export interface TypeName {
  name: string;
  /** The first thing between its angle brackets. */
  of?: TypeName;
  /** The length of an array that has one. */
  count?: number;
}

export interface StructMember {
  name: string;
  type: TypeName;
  align?: number;
  size?: number;
}

const TEMPLATED = /^(array|atomic|vec\d|mat\dx\d|texture_\w+)$/;

/** Resolves the types and constant expressions of a module, in whatever order it declares them. */
export class Scope {
  readonly #outline: Outline;
  readonly #overrides: Record<string, number>;
  readonly #known = new Map<string, unknown>();

  constructor(outline: Outline, overrides: Record<string, number> = {}) {
    this.#outline = outline;
    this.#overrides = overrides;
  }

  /** The value of the first expression in these tokens, which must be a whole number. */
  count(tokens: readonly Token[]): number {
    return wholeNumber(this.#expression(new Cursor(tokens)));
  }

  type(cursor: Cursor): TypeName {
    const name = cursor.next();
    const declared = this.#outline.get(name);
    if (declared?.keyword === 'alias')
      return this.#once(name, () => this.type(new Cursor(declared.tokens.slice(3))));
    if (declared) return { name };
    const [, shape, suffix] = /^(vec\d|mat\dx\d)([fhiu])$/.exec(name) ?? [];
    if (shape) return { name: shape, of: { name: SUFFIXES[suffix]! } };

    const type: TypeName = { name };
    if (!TEMPLATED.test(name) || !cursor.accept('<')) return type;
    cursor.list('>', (index) => {
      if (index === 0) type.of = this.type(cursor);
      else if (name === 'array') type.count = wholeNumber(this.#expression(cursor, true));
      else cursor.next();
    });
    return type;
  }

  /** The members of the struct with this name, if there is one. */
  members(name: string): StructMember[] | undefined {
    const declared = this.#outline.get(name);
    if (declared?.keyword !== 'struct') return undefined;
    const cursor = new Cursor(declared.tokens.slice(3));
    return this.#once(name, () => cursor.list('}', () => this.#member(cursor)));
  }

  #member(cursor: Cursor): StructMember {
    const layout: Pick<StructMember, 'align' | 'size'> = {};
    while (cursor.accept('@')) {
      const attribute = cursor.next();
      if (!cursor.accept('(')) continue;
      if (attribute === 'align' || attribute === 'size')
        [layout[attribute]] = cursor.list(')', () => wholeNumber(this.#expression(cursor)));
      else for (let depth = 1; depth > 0;) depth += { '(': 1, ')': -1 }[cursor.next()] ?? 0;
    }
    const name = cursor.next();
    cursor.accept(':');
    return { name, type: this.type(cursor), ...layout };
  }

  /** Declarations refer to each other many times over, so each is resolved once. */
  #once<Result>(name: string, resolve: () => Result): Result {
    if (!this.#known.has(name)) this.#known.set(name, resolve());
    return this.#known.get(name) as Result;
  }

  /** Between angle brackets, `>` is the end and not an operator. */
  #expression(cursor: Cursor, inBrackets = false, level = 0): Constant {
    if (level === OPERATORS.length) return this.#operand(cursor);
    let left = this.#expression(cursor, inBrackets, level + 1);
    while (!(inBrackets && cursor.peek() === '>')) {
      const mark = [cursor.peek() + cursor.peek(1), cursor.peek()].find((text) =>
        OPERATORS.some((marks) => Object.hasOwn(marks, text)),
      );
      if (!mark || !Object.hasOwn(OPERATORS[level], mark)) break;
      [...mark].forEach(() => cursor.next());
      left = applyOperator(level, mark, left, this.#expression(cursor, inBrackets, level + 1));
    }
    return left;
  }

  #operand(cursor: Cursor): Constant {
    if (Object.hasOwn(PREFIXES, cursor.peek())) return applyPrefix(cursor.next(), this.#operand(cursor));
    let value = this.#primary(cursor);
    while (Array.isArray(value)) {
      const parts = value;
      if (cursor.accept('[')) value = parts[wholeNumber(cursor.list(']', () => this.#expression(cursor))[0])];
      else if (!cursor.accept('.')) break;
      else if (parts.names) value = parts[parts.names.indexOf(cursor.next())];
      else {
        const swizzled = [...cursor.next()].map((letter) => parts['xyzwrgba'.indexOf(letter) % 4]);
        value = swizzled.length > 1 ? swizzled : swizzled[0];
      }
    }
    return value;
  }

  #primary(cursor: Cursor): Constant {
    const text = cursor.peek();
    const operands = (): Constant[] => cursor.list(')', () => this.#expression(cursor));
    if (cursor.accept('(')) return operands()[0];
    if (/^\.?\d/.test(text)) return literal(cursor.next());
    if (text === 'true' || text === 'false') return { type: 'bool', value: Number(cursor.next() === 'true') };
    if (/^(const|override)$/.test(this.#outline.get(text)?.keyword ?? ''))
      return this.#constant(cursor.next());
    const callee = this.type(cursor);
    if (!isName(text) || !cursor.accept('(')) throw new Error(`the value of "${text}"`);
    const members = this.members(callee.name);
    return members ? this.#construct(members, cursor) : this.#call(callee, operands());
  }

  /** A member is worked out only when it is read, since the others may call anything. */
  #construct(members: StructMember[], cursor: Cursor): Constant {
    const given = cursor.list(')', () =>
      cursor.argument((name) => TEMPLATED.test(name) || name === 'bitcast'),
    );
    const parts = Object.assign([] as Constant[], { names: members.map(({ name }) => name) });
    for (const [index, { type }] of members.entries()) {
      let value: Constant | undefined;
      const get = (): Constant =>
        (value ??= given.length > 0 ? this.#as(type, this.#expression(given[index])) : this.#zero(type));
      Object.defineProperty(parts, index, { get });
    }
    return parts;
  }

  #zero(type: TypeName): Constant {
    const members = this.members(type.name);
    return members ? this.#construct(members, new Cursor([{ text: ')', start: 0 }])) : this.#call(type, []);
  }

  #constant(name: string): Constant {
    return this.#once(name, () => {
      const cursor = new Cursor(this.#outline.get(name)!.tokens.slice(2));
      const type = cursor.accept(':') ? this.type(cursor) : undefined;
      const initial = cursor.accept('=') ? this.#expression(cursor) : literal('0');
      if (this.#outline.get(name)!.keyword === 'const') return type ? this.#as(type, initial) : initial;
      // An override is never abstract.
      const { type: inferred, value } = initial as Exclude<Constant, unknown[]>;
      const concrete = type ?? { name: inferred === 'int' ? 'i32' : inferred === 'float' ? 'f32' : inferred };
      return this.#as(concrete, {
        type: 'float',
        value: Object.hasOwn(this.#overrides, name) ? this.#overrides[name] : value,
      });
    });
  }

  #as(type: TypeName, constant: Constant): Constant {
    if (isNumberType(type.name)) return convert(constant, type.name);
    return type.of ? (constant as Constant[]).map((part) => this.#as(type.of!, part)) : constant;
  }

  #call(callee: TypeName, operands: Constant[]): Constant {
    const { name, of } = callee;
    if (isNumberType(name)) return convert(operands[0] ?? literal('0'), name);
    if (!/^(vec\d|array)$/.test(name)) return callBuiltIn(name, operands);
    const given = name === 'array' ? operands : operands.flat();
    const parts =
      name !== 'array' && given.length < 2
        ? new Array<Constant>(Number(name[3])).fill(given[0] ?? literal('0'))
        : given;
    if (of) return this.#as(callee, parts);
    // Structs are of one type already.
    return 'names' in Object(parts[0]) ? parts : unify(parts);
  }
}

function wholeNumber(constant: Constant | undefined): number {
  if (!constant || Array.isArray(constant) || !Number.isSafeInteger(constant.value))
    throw new Error('a length or an attribute is no whole number');
  return constant.value;
}
