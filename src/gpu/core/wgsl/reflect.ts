import { GpuViewError, messageOf } from '../../../model/errors';
import { Cursor } from './cursor';
import { createLayouts, type Layout } from './layout';
import type { Declaration, Outline } from './outline';
import { Scope, type TypeName } from './scope';
import { splitList, type Token } from './tokens';
import type { Override, Reflection, TextureVariable, Variable } from './types';

/** The variables and overrides of a shader that compiles. */
export function reflect(outline: Outline): Reflection {
  const declarations = [...outline.values()];
  const scope = new Scope(outline);
  const layOut = createLayouts(scope);
  return readable(() => ({
    variables: declarations
      .filter(({ attributes }) => attributes.has('binding'))
      .map((one) => toVariable(scope, layOut, one))
      .sort((a, b) => a.group - b.group || a.binding - b.binding),
    overrides: declarations
      .filter(({ keyword }) => keyword === 'override')
      .map((one) => toOverride(scope, one)),
  }));
}

/** The `@workgroup_size` of an entry point, given the values of overrides by name. */
export function workgroupSizeOf(
  outline: Outline,
  entry: string,
  overrides: Record<string, number>,
): number[] {
  const sides = splitList(outline.get(entry)?.attributes.get('workgroup_size') ?? []);
  return [0, 1, 2].map((axis) => (sides[axis] ? evaluate(outline, sides[axis], overrides) : 1));
}

export function evaluate(outline: Outline, expression: Token[], overrides?: Record<string, number>): number {
  return readable(() => new Scope(outline, overrides).count(expression));
}

function readable<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new GpuViewError(
      'shader-reflection',
      `The shader's layout could not be worked out (${messageOf(cause)}). Write array lengths and attributes as plain numbers.`,
      { cause },
    );
  }
}

function toVariable(
  scope: Scope,
  layOut: (type: TypeName) => Layout,
  { name, attributes, tokens }: Declaration,
): Variable {
  const [group, binding] = ['group', 'binding'].map((key) => scope.count(attributes.get(key) ?? []));
  const slot = { name, group, binding };
  const cursor = new Cursor(tokens.slice(1));
  const [space, access] = cursor.accept('<') ? cursor.list('>', () => cursor.next()) : [];
  cursor.next();
  cursor.accept(':');
  const type = scope.type(cursor);
  if (space === 'uniform' || space === 'storage')
    return { ...slot, kind: 'buffer', space, writable: access === 'read_write', type: layOut(type).type };
  if (type.name.startsWith('sampler'))
    return { ...slot, kind: 'sampler', comparison: type.name !== 'sampler' };
  if (!type.name.startsWith('texture_')) throw new Error(`the type ${type.name}`);
  return { ...slot, kind: 'texture', ...describeTexture(type) };
}

function describeTexture({
  name,
  of,
}: TypeName): Pick<TextureVariable, 'typeName' | 'view' | 'storageFormat'> {
  const typeName = of ? `${name}<${of.name}>` : name;
  const dimension = (/(\dd|cube)(_array)?$/.exec(name)?.[0].replace('_', '-') ??
    '2d') as GPUTextureViewDimension;
  const oneLevel = { dimension, mipLevelCount: 1 };
  if (name.includes('storage'))
    return { typeName, view: oneLevel, storageFormat: of?.name as GPUTextureFormat };
  if (name.includes('external')) return { typeName, view: oneLevel };
  return { typeName, view: { dimension, aspect: name.includes('depth') ? 'depth-only' : 'all' } };
}

function toOverride(scope: Scope, { name, attributes, tokens }: Declaration): Override {
  const id = attributes.get('id');
  const rest = tokens
    .slice(2)
    .map(({ text }) => text)
    .join('');
  const declared = rest[0] === ':' ? scope.type(new Cursor(tokens.slice(3))).name : undefined;
  const inferred = /^=(true|false);/.test(rest)
    ? 'bool'
    : /^=-?\d+i?;/.test(rest)
      ? 'i32'
      : /^=\d+u;/.test(rest)
        ? 'u32'
        : undefined;
  return {
    name,
    key: id ? String(scope.count(id)) : name,
    scalar: (declared ?? inferred) as Override['scalar'],
    hasDefault: rest.includes('='),
  };
}
