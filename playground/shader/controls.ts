import { reflectShader, type DataType } from 'gpu-views/gpu';
import type { Value } from './sketch';
import { colorAtStart, hintsOf, toHex } from './startingValue';

/** One value that a person can set, as the shader's declarations and their comments describe it. */
export interface Control {
  path: string[];
  kind: 'slider' | 'toggle' | 'color' | 'vector' | 'texture';
  /** How many numbers it holds. */
  length: number;
  min: number;
  max: number;
  isWhole: boolean;
  /** With none, the shader's own default holds, and there is a control only for a value that was stored. */
  initial?: Value;
}

const MAX_CONTROLS = 200;

/** The controls of some sources, which share a name's value. A texture with the name of a pass is that pass. */
export async function controlsOf(sources: string[], passNames: string[]): Promise<Control[]> {
  const controls = new Map<string, Control>();
  const add = (found: Control[]): void =>
    found.forEach(
      (control) => controls.has(control.path.join('.')) || controls.set(control.path.join('.'), control),
    );
  for (const source of sources) {
    for (const variable of await reflectShader(source)) {
      const { name } = variable;
      if (variable.kind === 'uniform')
        add(describe([name], variable.type, lineOf(source, 'var\\s*<[^>]*>\\s*', name), source));
      else if (
        variable.kind === 'texture' &&
        variable.type === 'texture_2d<f32>' &&
        !passNames.includes(name)
      )
        add([{ ...describeNumbers([name], 1, 'f32', ''), kind: 'texture' }]);
      else if (variable.kind === 'override')
        add([describeNumbers([name], 1, variable.type ?? 'f32', lineOf(source, 'override\\s+', name))]);
    }
  }
  return [...controls.values()].slice(0, MAX_CONTROLS);
}

/** The stored value if it still fits the control, which an edit may have changed. */
export function valueOf(control: Control, values: Record<string, Value>): Value | undefined {
  const { path, kind, length, initial } = control;
  const stored = values[path.join('.')];
  if (typeof stored === 'number') return length === 1 ? stored : initial;
  if (Array.isArray(stored)) return length > 1 && stored.length === length ? stored : initial;
  const color = typeof stored === 'string' && length > 2 ? colorAtStart(stored) : undefined;
  if (!color) return initial;
  return kind === 'color' ? toHex(color) : color.slice(0, length);
}

/** The values as a view's `input`, without its textures. */
export function inputOf(controls: Control[], values: Record<string, Value>): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const control of controls.filter(({ kind }) => kind !== 'texture')) {
    const value = valueOf(control, values);
    if (value === undefined) continue;
    const owner = control.path
      .slice(0, -1)
      .reduce(
        (parent, name) => (Object.hasOwn(parent, name) ? parent[name] : (parent[name] = {})) as typeof input,
        input,
      );
    const fit = (number: number): number =>
      control.isWhole ? Math.max(Math.round(number), Math.min(0, control.min)) : number;
    owner[control.path[control.path.length - 1]] =
      typeof value === 'string' ? value : Array.isArray(value) ? value.map(fit) : fit(value);
  }
  return input;
}

/** What follows a name, on the line that declares it. */
function lineOf(source: string, before: string, name: string): string {
  return new RegExp(`${before}${name}\\b(.*)`).exec(source)?.[1] ?? '';
}

function describe(path: string[], type: DataType, line: string, source: string): Control[] {
  if (type.kind === 'scalar' || type.kind === 'vector')
    return [describeNumbers(path, type.kind === 'vector' ? type.length : 1, type.scalar, line)];
  if (type.kind !== 'struct') return [];
  const body = source.slice(source.search(new RegExp(`struct\\s+${type.name}\\b`)));
  return type.members.flatMap(({ name, type: member }) =>
    describe([...path, name], member, lineOf(body, '\\b', `${name}(?=\\s*:)`), source),
  );
}

function describeNumbers(path: string[], length: number, scalar: string, line: string): Control {
  const { comment, range, numbers, isColor, isComputed } = hintsOf(line);
  const given = isColor && length < 3 ? [] : numbers.slice(0, length);
  const isWhole = scalar[0] !== 'f';
  const doubled = given.map((number) => 2 * number);
  const [min, max] = range ?? [Math.min(0, ...doubled), Math.max(isWhole ? 10 : 1, ...doubled)];
  const common = { path, length, min, max, isWhole };
  const fill = (otherwise: number): number[] =>
    Array.from({ length }, (_, index) => given[index] ?? (given.length === 1 ? given[0] : otherwise));

  if (length === 1) {
    const isToggle = scalar === 'bool' || /\b(toggle|bool)\b/.test(comment);
    const initial = isComputed ? undefined : (given[0] ?? (isToggle ? 0 : (min + max) / 2));
    return { ...common, kind: isToggle ? 'toggle' : 'slider', initial };
  }
  // A picker holds only numbers from 0 to 1.
  const fitsPicker = length > 2 && !isWhole && !range && given.every((number) => number >= 0 && number <= 1);
  if (fitsPicker && (isColor || /colou?r|tint/i.test(path.at(-1) + comment)))
    return { ...common, kind: 'color', initial: isColor || given.length === 0 ? toHex(fill(1)) : fill(1) };
  return { ...common, kind: 'vector', initial: fill((min + max) / 2) };
}
