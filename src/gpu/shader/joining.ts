// Works out how a ShaderView's passes read each other, and which of them carry state from frame to frame.
import { checkChoice, checkInteger, checkList, checkPositive } from '../../model/checks';
import { GpuViewError, invalidArgument } from '../../model/errors';
import { accessOf } from '../core/wgsl/access';
import { isName } from '../core/wgsl/tokens';
import type { TextureVariable, Variable } from '../core/wgsl/types';
import { standingAlone, type PlannedStep, type ShaderStep } from './step';
import type { ShaderPass } from './types';

const MAX_PASSES = 64;

interface Uses {
  reads: string[];
  writes: string[];
}

export function checkPasses(passes: readonly ShaderPass[]): void {
  if (!Array.isArray(passes) || passes.length > MAX_PASSES) {
    throw invalidArgument('passes', `a list of at most ${MAX_PASSES}`, passes);
  }
  const taken = new Set<string>();
  for (const [index, pass] of passes.entries()) {
    const { name, scale, size, kind = '2d', depth } = (pass ?? {}) as ShaderPass;
    if (typeof name !== 'string' || !isName(name) || taken.has(name)) {
      throw invalidArgument(`passes[${index}].name`, 'a WGSL name that no other pass has', name);
    }
    taken.add(name);
    if (scale !== undefined) checkPositive(`passes[${index}].scale`, scale);
    if (size) checkList(`passes[${index}].size`, size, 2, (path, side) => checkInteger(path, side, 1));
    checkChoice(`passes[${index}].kind`, kind, ['2d', 'cube', '3d']);
    if (kind !== '2d' && !size)
      throw invalidArgument(`passes[${index}].size`, `given for a ${kind} pass`, size);
    if (kind === '3d') checkInteger(`passes[${index}].depth`, depth, 1);
  }
}

/** The last step is the picture. */
export function joinPasses(steps: ShaderStep[]): PlannedStep[] {
  const names = steps.map(({ options }) => options.name);
  const outputs = steps.map(outputOf);
  const formats = steps.map(({ kind, options: { name, format = 'rgba16float', count } }, index) => {
    if (kind === 'draw') return name === undefined ? undefined : format;
    if (outputs[index] || count !== undefined) return outputs[index]?.storageFormat;
    throw new GpuViewError(
      'invalid-argument',
      `The pass "${name}" writes no storage texture, so it needs a count.`,
    );
  });
  const origins = steps.map((step, index) =>
    step.variables.map((variable, at) => {
      if (variable === outputs[index]) return { pass: index, lastFrame: false };
      const pass = names.indexOf(variable.name);
      return variable.kind === 'texture' && formats[pass]
        ? { pass, lastFrame: pass >= index }
        : standingAlone(step).origins[at];
    }),
  );
  const advancing = findAdvancing(steps);
  return steps.map((step, index) => ({
    ...step,
    origins: origins[index],
    format: formats[index],
    feedsBack: origins
      .flat()
      .some((origin) => typeof origin === 'object' && origin.lastFrame && origin.pass === index),
    advancesState: advancing[index],
    writesBuffers:
      step.kind === 'compute' &&
      step.variables.some((variable) => variable.kind === 'buffer' && variable.writable),
  }));
}

/** A compute pass's texture is the first 2D storage texture that it uses. */
function outputOf(step: ShaderStep): TextureVariable | undefined {
  if (step.kind !== 'compute') return undefined;
  return step.variables
    .filter((variable) => variable.kind === 'texture')
    .find(({ storageFormat, view }) => storageFormat && view.dimension === '2d');
}

/** For each step, whether it changes storage that an earlier frame left. Any other may run twice for one moment. */
function findAdvancing(steps: ShaderStep[]): boolean[] {
  const uses = steps.map(usesOf);
  const isWrittenIn = (name: string, some: Uses[]): boolean =>
    some.some(({ writes }) => writes.includes(name));
  const advancing = new Set(
    uses.filter(({ reads }, index) =>
      reads.some((name) => !isWrittenIn(name, uses.slice(0, index)) && isWrittenIn(name, uses.slice(index))),
    ),
  );
  // While a step rests, no other may write over what it read or wrote. A Set's iterator visits what is added on the way.
  for (const { reads, writes } of advancing)
    for (const other of uses)
      if ([...reads, ...writes].some((name) => other.writes.includes(name))) advancing.add(other);
  return uses.map((one) => advancing.has(one));
}

function usesOf(step: ShaderStep): Uses {
  const uses: Uses = { reads: [], writes: [] };
  if (step.kind !== 'compute') return uses;
  for (const variable of step.variables) {
    const { reads, writes } = accessIn(step, variable);
    // Each pass has a storage texture of its own, whatever it calls it.
    const name = variable.kind === 'texture' ? `${step.options.name} ${variable.name}` : variable.name;
    if (reads) uses.reads.push(name);
    if (writes) uses.writes.push(name);
  }
  return uses;
}

function accessIn({ shader: { outline }, entries: [entry] }: ShaderStep, variable: Variable) {
  if (variable.kind === 'buffer') return accessOf(outline, entry, variable.name);
  const keepsTexels = variable.kind === 'texture' && variable.typeName.includes('read_write');
  return { reads: keepsTexels, writes: keepsTexels };
}
