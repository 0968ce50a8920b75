// Running a pass twice for one moment is harmless, unless it changes storage that an earlier frame left.
import { accessOf } from '../core/wgsl/access';
import type { Variable } from '../core/wgsl/types';
import { isCompute, type Step } from './step';

interface Uses {
  reads: string[];
  writes: string[];
}

/** For each step, whether it is part of moving a simulation on. */
export function findAdvancing(steps: Step[]): boolean[] {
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

function usesOf(step: Step): Uses {
  const uses: Uses = { reads: [], writes: [] };
  if (!isCompute(step)) return uses;
  for (const variable of step.variables) {
    const { reads, writes } = accessIn(step, variable);
    // Each pass has a storage texture of its own, whatever it calls it.
    const name = variable.kind === 'texture' ? `${step.options.name} ${variable.name}` : variable.name;
    if (reads) uses.reads.push(name);
    if (writes) uses.writes.push(name);
  }
  return uses;
}

function accessIn({ shader: { outline }, entries: [entry] }: Step, variable: Variable) {
  if (variable.kind === 'buffer') return accessOf(outline, entry, variable.name);
  const keepsTexels = variable.kind === 'texture' && variable.typeName.includes('read_write');
  return { reads: keepsTexels, writes: keepsTexels };
}
