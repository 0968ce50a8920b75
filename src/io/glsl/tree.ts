// A GLSL program whose names are resolved and whose every expression has a type.
import type { Place } from './errors';
import type { Type } from './typing/types';

export type Storage = 'local' | 'global' | 'uniform' | 'varying' | 'output';

export interface Variable {
  name: string;
  type: Type;
  storage: Storage;
  place: Place;
  isConst?: boolean;
  /** How a parameter is passed. */
  direction?: 'in' | 'out' | 'inout';
  /** Something assigns to it. */
  isWritten?: boolean;
  initializer?: Expression;
}

export interface UserFunction {
  name: string;
  returns: Type;
  parameters: Variable[];
  /** A prototype has none until its definition is read. */
  body?: Statement[];
}

export type Expression = { type: Type } & (
  | { kind: 'constant'; values: number[] }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'swizzle'; of: Expression; components: number[] }
  | { kind: 'index'; of: Expression; index: Expression }
  | { kind: 'member'; of: Expression; name: string }
  | { kind: 'construct'; operands: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'builtIn'; name: string; operands: Expression[] }
  | { kind: 'call'; callee: UserFunction; operands: Expression[]; place: Place }
  | { kind: 'assign'; target: Expression; operator?: string; value: Expression; givesOldValue?: boolean }
  | { kind: 'choice'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'sequence'; operands: Expression[] }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** The statements after one or more labels of a `switch`. */
export interface Clause {
  labels: (Expression | 'default')[];
  body: Statement[];
}

export type Statement =
  | { kind: 'declare'; variable: Variable }
  | { kind: 'evaluate'; expression: Expression }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Expression; then: Statement[]; otherwise: Statement[] }
  | { kind: 'while'; prepare: Statement[]; condition: Expression; step: Statement[]; body: Statement[] }
  | { kind: 'do'; body: Statement[]; condition: Expression }
  | { kind: 'switch'; selector: Expression; clauses: Clause[] }
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'discard' };

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface Program {
  /** In the order of their declarations. */
  globals: Variable[];
  functions: Map<string, UserFunction[]>;
}
