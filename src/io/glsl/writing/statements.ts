import type { Clause, Expression, Statement, StatementOf, Variable } from '../tree';
import type { Body } from './body';
import { writeEffects, writeExpression } from './expressions';
import { isSettled } from './variables';

export function writeStatements(body: Body, statements: Statement[]): void {
  for (const statement of statements) writeStatement(body, statement);
}

function writeBlock(body: Body, head: string, statements: Statement[]): void {
  body.add(`${head} {`.trimStart());
  writeStatements(body, statements);
  body.add('}');
}

function writeStatement(body: Body, statement: Statement): void {
  switch (statement.kind) {
    case 'declare':
      return writeDeclaration(body, statement.variable, statement.variable.initializer);
    case 'evaluate':
      return writeEffects(body, statement.expression);
    case 'block':
      // Every variable has a name of its own, so the braces are not needed.
      return writeStatements(body, statement.body);
    case 'if':
      return writeIf(body, statement);
    case 'while':
      return writeWhile(body, statement);
    case 'do':
      return writeDo(body, statement);
    case 'switch':
      return writeSwitch(body, statement);
    case 'return': {
      const value = statement.value ? writeExpression(body, statement.value) : '';
      return body.add(value ? `return ${value};` : 'return;');
    }
    case 'discard':
      // WGSL goes on after a discard, and could loop for ever where GLSL ends.
      return body.addAll(['discard;', body.earlyReturn]);
    default:
      return body.add(`${statement.kind};`);
  }
}

/** With no initializer a variable is zero, each time that its declaration runs. */
function writeDeclaration(body: Body, variable: Variable, initializer?: Expression): void {
  if (isSettled(variable)) return;
  const value = initializer ? writeExpression(body, initializer) : `${body.module.typeOf(variable.type)}()`;
  body.add(`var ${body.context.variables.codeOf(variable)} = ${value};`);
}

function writeIf(body: Body, first: StatementOf<'if'>): void {
  body.add(`if ${writeExpression(body, first.condition)} {`);
  writeStatements(body, first.then);
  let openBlocks = 1;
  let rest = first.otherwise;
  while (rest.length === 1 && rest[0].kind === 'if') {
    const { condition, then, otherwise } = rest[0];
    const { lines, result } = body.capture(() => writeExpression(body, condition));
    if (lines.length > 0) openBlocks++;
    body.addAll(lines.length > 0 ? ['} else {', ...lines, `if ${result} {`] : [`} else if ${result} {`]);
    writeStatements(body, then);
    rest = otherwise;
  }
  if (rest.length > 0) body.add('} else {');
  writeStatements(body, rest);
  body.addAll(Array(openBlocks).fill('}'));
}

function writeWhile(body: Body, loop: StatementOf<'while'>): void {
  body.add('loop {');
  writeStatements(body, loop.prepare);
  body.add(`if !${writeExpression(body, loop.condition)} { break; }`);
  writeStatements(body, loop.body);
  if (loop.step.length > 0) writeBlock(body, 'continuing', loop.step);
  body.add('}');
}

function writeDo(body: Body, loop: StatementOf<'do'>): void {
  body.add('loop {');
  writeStatements(body, loop.body);
  body.add('continuing {');
  body.addAll([`break if !${writeExpression(body, loop.condition)};`, '}', '}']);
}

function writeSwitch(body: Body, statement: StatementOf<'switch'>): void {
  const selector = body.hold(writeExpression(body, statement.selector));
  const clauses = statement.clauses.map((clause) => hoistDeclarations(body, clause));
  if (clauses.slice(0, -1).every((clause) => endsInJump(clause.body)))
    return writeCases(body, selector, clauses, (index) => writeStatements(body, clauses[index].body));

  // WGSL has no falling through. One switch finds the first clause to run, and a second gives `break` its meaning.
  const first = body.temporary(`${clauses.length}i`);
  writeCases(body, selector, clauses, (index) => body.add(`${first} = ${index};`));
  body.addAll(['switch 0 {', 'default {']);
  for (const [index, clause] of clauses.entries()) writeBlock(body, `if (${first} <= ${index})`, clause.body);
  body.addAll(['}', '}']);
}

function writeCases(
  body: Body,
  selector: string,
  clauses: Clause[],
  writeClause: (index: number) => void,
): void {
  body.add(`switch ${selector} {`);
  for (const [index, { labels }] of clauses.entries()) {
    const values = labels.map((label) => (label === 'default' ? label : writeExpression(body, label)));
    body.add(values.includes('default') ? 'default {' : `case ${values.join(', ')} {`);
    writeClause(index);
    body.add('}');
  }
  if (!clauses.some(({ labels }) => labels.includes('default'))) body.add('default {}');
  body.add('}');
}

/** A variable of one clause is in scope in the later ones, so it is declared before the switch. */
function hoistDeclarations(body: Body, { labels, body: statements }: Clause): Clause {
  const rest = statements.flatMap((statement): Statement[] => {
    if (statement.kind !== 'declare') return [statement];
    const { variable } = statement;
    const { type, initializer: value } = variable;
    writeDeclaration(body, variable);
    if (!value || isSettled(variable)) return [];
    return [
      {
        kind: 'evaluate',
        expression: { kind: 'assign', type, target: { kind: 'variable', type, variable }, value },
      },
    ];
  });
  return { labels, body: rest };
}

export function endsInJump(statements: Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.kind === 'block') return endsInJump(last.body);
  return ['return', 'break', 'continue'].includes(last?.kind ?? '');
}
