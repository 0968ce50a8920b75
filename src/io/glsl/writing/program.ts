import { errorAt } from '../errors';
import type { ExpressionOf, Program, UserFunction, Variable } from '../tree';
import { Body, type Context } from './body';
import { writeExpression } from './expressions';
import { Module, type Host } from './module';
import { uniformName } from './names';
import { endsInJump, writeStatements } from './statements';
import { isSettled, Variables } from './variables';

/** A GLSL program as WGSL, for a host to wrap in an entry point. */
export interface Translation {
  declarations: string;
  /** What the entry point runs. */
  statements: string[];
  /** The colour, once they have run. */
  color: string;
}

/** Writes what `main` reaches. Each of the user's uniforms is declared, used or not, so that `input` may name it. */
export function writeWgsl(program: Program, main: UserFunction, output: Variable, host: Host): Translation {
  const module = new Module(host);
  const context = createContext(module);
  const uniforms = program.globals.filter((one) => one.storage === 'uniform' && !host.fills(one));
  for (const uniform of uniforms) module.names.give(uniform, uniformName(uniform.name));
  for (const uniform of uniforms) context.variables.codeOf(uniform);
  host.declareInputs(module);

  const run = new Body(context);
  for (const variable of program.globals) {
    if (variable.storage !== 'global' || !variable.initializer || isSettled(variable)) continue;
    run.add(`${context.variables.codeOf(variable)} = ${writeExpression(run, variable.initializer)};`);
  }
  const place = output.place;
  run.add(
    `${context.nameOfCallee({ kind: 'call', type: main.returns, callee: main, operands: [], place }, [])}();`,
  );
  module.declare('gl_run', () => run.toFunction('fn gl_run()'));
  const color = context.variables.codeOf(output);
  return { declarations: module.toString(), statements: [...context.variables.supplies, 'gl_run();'], color };
}

/** WGSL has no combined texture and sampler, so a function is written once for each set of samplers that it is given. */
function createContext(module: Module): Context {
  const copies = new Map<UserFunction, Map<string, object>>();
  const underWay = new Set<UserFunction>();

  function nameOfCallee({ callee, place }: ExpressionOf<'call'>, samplers: Variable[]): string {
    if (!callee.body) throw errorAt(place, `${callee.name} is declared, but never defined.`);
    if (underWay.has(callee)) throw errorAt(place, `${callee.name} calls itself, which GLSL does not allow.`);
    const known = copies.get(callee) ?? new Map<string, object>();
    const key = samplers.map(({ name }) => name).join();
    const copy = known.get(key) ?? {};
    copies.set(callee, known.set(key, copy));

    const name = module.names.of(copy, callee.name);
    underWay.add(callee);
    module.declare(name, () => writeFunction(context, name, callee, samplers));
    underWay.delete(callee);
    return name;
  }

  const context = { module, variables: new Variables(module), nameOfCallee };
  return context;
}

function writeFunction(context: Context, name: string, callee: UserFunction, samplers: Variable[]): string {
  const { module, variables } = context;
  const { returns, parameters, body: statements = [] } = callee;
  const samplerParameters = parameters.filter(({ type }) => type.kind === 'sampler');
  const body = new Body(context, new Map(samplerParameters.map((one, index) => [one, samplers[index]])));

  function writeParameter(parameter: Variable): string {
    const own = module.names.of(parameter, parameter.name);
    const type = module.typeOf(parameter.type);
    if (parameter.direction === 'out') body.add(`${variables.codeOf(parameter)} = ${type}();`);
    if (parameter.direction !== 'in') return `${own}: ptr<function, ${type}>`;
    if (!parameter.isWritten) return `${own}: ${type}`;
    const given = module.names.of({}, parameter.name);
    body.add(`var ${own} = ${given};`);
    return `${given}: ${type}`;
  }

  const list = parameters.filter(({ type }) => type.kind !== 'sampler').map(writeParameter);
  const result = returns.kind === 'void' ? '' : module.typeOf(returns);
  if (result) body.earlyReturn = `return ${result}();`;
  writeStatements(body, statements);
  if (result && !endsInJump(statements)) body.add(body.earlyReturn);
  return body.toFunction(`fn ${name}(${list.join(', ')})${result && ` -> ${result}`}`);
}
