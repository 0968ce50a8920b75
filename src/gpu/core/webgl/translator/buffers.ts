// Has GLSL read buffers as WGSL lays them out. A uniform stays as it is where std140 agrees. Any other uniform becomes
// an array of words, a storage buffer becomes a texture of them, and each use loads its value from its own offset.
import { roundUp } from '../../../../model/bytes';
import type { BufferVariable, DataType } from '../../wgsl/types';
import { STORAGE_WIDTH, type StageResources } from './translation';

/** A variable or a member, as GLSL declares it. The type of an array is that of its elements. */
interface Declared {
  type: string;
  name: string;
}

type Structs = Map<string, Declared[]>;

const STRUCT = /^struct (\w+) \{([^}]*)\};/gm;
const BLOCK = /^layout\(std\d+[^)]*\) (?:uniform|readonly buffer) (\w+) \{([^}]*)\}( \w+)?;/gm;
/** WebGL's limit of structs in structs, where a block counts as one. */
const MOST_NESTING = 4;
const FROM_BITS = { f32: 'uintBitsToFloat', f16: '', i32: 'ivec4', u32: 'uvec4' };

export function withBuffersLowered(
  source: string,
  variables: BufferVariable[],
  suffix: string,
): { glsl: string } & Pick<StageResources, 'uniforms' | 'storage'> {
  const structs: Structs = new Map(
    Array.from(source.matchAll(STRUCT), ([, name, body]) => [name, declaredIn(body)]),
  );
  const result: ReturnType<typeof withBuffersLowered> = { glsl: source, uniforms: [], storage: [] };

  for (const [block, blockName, body, instance] of source.matchAll(BLOCK)) {
    // A struct that ends in an array of any length is the block itself.
    if (instance) structs.set(blockName, declaredIn(body));
    const declared = instance ? { type: blockName, name: instance.trim() } : declaredIn(body)[0];
    const { name } = declared;
    const { group, binding, space, type } = variables.find(
      (one) => name === `_group_${one.group}_binding_${one.binding}_${suffix}`,
    ) as BufferVariable;
    const buffer = { group, binding };
    const size = roundUp(type.size, 16);
    if (space === 'uniform') result.uniforms.push({ name: blockName, buffer, size });
    else result.storage.push({ name: `texels${name}`, buffer, rangeName: `range${name}` });
    if (space === 'uniform' && isStd140(type) && nestingOf(type) < MOST_NESTING) continue;

    const words =
      space === 'uniform'
        ? `layout(std140) uniform ${blockName} { uvec4 words${name}[${size / 16}]; };
uvec4 read${name}(uint at) { return words${name}[at >> 4]; }`
        : `uniform highp usampler2D texels${name};
uniform uvec2 range${name};
uvec4 read${name}(uint at) {
  int texel = int((range${name}.x + at) >> 4);
  return texelFetch(texels${name}, ivec2(texel & ${STORAGE_WIDTH - 1}, texel >> ${Math.log2(STORAGE_WIDTH)}), 0);
}`;
    const [before, after] = result.glsl.split(block);
    const { loaders, uses } = withLoads(after, declared, type, structs);
    result.glsl = [before + words, ...loaders, uses].join('\n');
  }
  return { ...result, glsl: withoutUnusedStructs(result.glsl) };
}

/** Those that only a buffer had may hold arrays of arrays, which ES 3.00 lacks. Each comes after those that it holds. */
function withoutUnusedStructs(source: string): string {
  let glsl = source;
  for (const [declaration, name] of [...source.matchAll(STRUCT)].reverse()) {
    const without = glsl.replace(declaration, '');
    if (!new RegExp(`\\b${name}\\b`).test(without)) glsl = without;
  }
  return glsl;
}

function declaredIn(body: string): Declared[] {
  return Array.from(body.matchAll(/(\w+) (\w+)[^;]*;/g), ([, type, name]) => ({ type, name }));
}

function nestingOf(type: DataType): number {
  if (type.kind === 'array') return nestingOf(type.element);
  return type.kind === 'struct' ? 1 + Math.max(...type.members.map((member) => nestingOf(member.type))) : 0;
}

/** Whether std140 puts every part of the type where WGSL does. */
function isStd140(type: DataType): boolean {
  if (type.kind === 'matrix') return type.rows > 2;
  if (type.kind === 'array') {
    const { stride, element } = type;
    return element.kind !== 'array' && stride === roundUp(element.size, 16) && isStd140(element);
  }
  if (type.kind !== 'struct') return true;
  let end = 0;
  for (const { offset, type: member } of type.members) {
    const isPlain = member.kind === 'scalar' || member.kind === 'vector';
    if (offset !== roundUp(end, isPlain && member.size < 12 ? member.size : 16) || !isStd140(member))
      return false;
    end = offset + (isPlain ? member.size : roundUp(member.size, 16));
  }
  return roundUp(end, 16) === roundUp(type.size, 16);
}

/** Replaces each use of a variable, with its members and indices, by a load. */
function withLoads(
  source: string,
  variable: Declared,
  variableType: DataType,
  structs: Structs,
): { loaders: string[]; uses: string } {
  const read = `read${variable.name}`;
  const loaders = new Map<string, { name: string; text: string }>();

  /** The expression for a value. `at` is one for its offset. */
  function load(type: DataType, glslType: string, at: string): string {
    const key = type.name + glslType;
    if (!loaders.has(key)) {
      const fullType = type.kind === 'array' ? `${glslType}[${type.count}]` : glslType;
      const body = bodyOfLoader(type, glslType, fullType);
      const name = `load${loaders.size}${variable.name}`;
      loaders.set(key, { name, text: `${fullType} ${name}(uint at) { ${body} }` });
    }
    return `${loaders.get(key)?.name}(${at})`;
  }

  function bodyOfLoader(type: DataType, glslType: string, fullType: string): string {
    switch (type.kind) {
      case 'scalar':
        return `return ${FROM_BITS[type.scalar]}(${read}(at))[(at >> 2) & 3u];`;
      case 'vector': {
        const part = ['(at & 8u) == 0u ? four.xy : four.zw', 'four.xyz', 'four'][type.length - 2];
        return `${glslType.replace(/\d/, '4')} four = ${FROM_BITS[type.scalar]}(${read}(at)); return ${part};`;
      }
      case 'matrix': {
        const { columns, rows, size, scalar } = type;
        const column: DataType = {
          kind: 'vector',
          name: `vec${rows}f`,
          size: 4 * rows,
          scalar,
          length: rows,
        };
        const all = Array.from({ length: columns }, (_, index) =>
          load(column, `vec${rows}`, `at + ${(index * size) / columns}u`),
        );
        return `return ${fullType}(${all.join(', ')});`;
      }
      case 'array':
        return `${fullType} all; for (uint index = 0u; index < ${type.count}u; index++)
          all[index] = ${load(type.element, glslType, `at + index * ${type.stride}u`)}; return all;`;
      case 'struct': {
        const declared = structs.get(glslType) as Declared[];
        const all = type.members.map((one, index) =>
          load(one.type, declared[index].type, `at + ${one.offset}u`),
        );
        return `return ${fullType}(${all.join(', ')});`;
      }
    }
  }

  /** The load that replaces a use, and the text that is left after that use. */
  function loadFrom(text: string): [load: string, rest: string] {
    let [type, glslType, at, rest] = [variableType, variable.type, '0u', text];
    for (;;) {
      if (type.kind === 'struct' && rest.startsWith('.')) {
        const [step, name] = /^\.(\w+)/.exec(rest) as RegExpExecArray;
        const declared = structs.get(glslType) as Declared[];
        const index = declared.findIndex((member) => member.name === name);
        at += ` + ${type.members[index].offset}u`;
        [type, glslType, rest] = [type.members[index].type, declared[index].type, rest.slice(step.length)];
      } else if (type.kind === 'array' && /^[[.]/.test(rest)) {
        const count = type.count
          ? `${type.count}u`
          : `((range${variable.name}.y - (${at})) / ${type.stride}u)`;
        if (rest.startsWith('.length()')) return [count, rest.slice('.length()'.length)];
        const end = closingBracketOf(rest);
        at += ` + min(uint(${rest.slice(1, end)}), ${count} - 1u) * ${type.stride}u`;
        [type, rest] = [type.element, rest.slice(end + 1)];
      } else {
        return [load(type, glslType, at), rest];
      }
    }
  }

  // From the last use to the first, so that one in another's index is replaced before it.
  const [first, ...following] = source.split(new RegExp(`\\b${variable.name}\\b`));
  const uses = first + following.reduceRight((later, text) => loadFrom(text + later).join(''), '');
  return { loaders: [...loaders.values()].map(({ text }) => text), uses };
}

function closingBracketOf(text: string): number {
  let depth = 0;
  for (let at = 0; ; at++) {
    if (text[at] === '[') depth++;
    if (text[at] === ']' && --depth === 0) return at;
  }
}
