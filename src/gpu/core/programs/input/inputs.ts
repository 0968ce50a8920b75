import { sameItems, sameValue } from '../../../../model/equality';
import type { ScaleFor } from '../../images/types';
import type { Resource } from '../../pipelines/binder';
import { createBuffer } from '../../resources/buffers';
import type { CoordinatorContext } from '../../coordinator';
import { valueAt } from '../../wgsl/pack';
import type { BufferVariable, DataType, Variable } from '../../wgsl/types';
import { createColorCheck } from './colorCheck';
import { editionOf, valuesOf } from './inputable';
import { createTextureInputs } from './textureInputs';
import { asResource, keysOf, packVariable, samplerFor } from '../values';

/** Keeps the GPU resources behind a view's `input` from frame to frame, changing only what changed. */
export interface Inputs {
  /**
   * Loads and checks the values, and resolves to a function that makes them current. Until that is called,
   * and if this rejects, the values before stay whole.
   */
  load(variables: readonly Variable[], input: unknown): Promise<() => void>;
  /** Makes the values current at once, if they are sound and need nothing loaded or allocated. Returns whether it did. */
  write(variables: readonly Variable[], input: unknown): boolean;
  /** Brings moving pictures up to date. Returns a number that changes whenever any input does. */
  refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): number;
  get(name: string): Resource;
}

interface Packed {
  type: DataType;
  /** The value, and all else that the bytes depend on. */
  origin: unknown[];
  bytes: Uint8Array<ArrayBuffer>;
}

/** By name: the values that need a buffer, and those that are a resource already. Textures are in neither. */
interface Sorted {
  packed: Map<string, Packed>;
  given: Map<string, Resource>;
}

export function createInputs(context: CoordinatorContext): Inputs {
  const { device, resolveColor } = context;
  const textures = createTextureInputs(context);
  const checkColor = createColorCheck(context);
  let held = new Map<string, Packed & { buffer: GPUBuffer }>();
  let resources = new Map<string, Resource>();
  let revision = 0;
  context.own({ destroy: () => held.forEach(({ buffer }) => buffer.destroy()) });

  function pack(variable: BufferVariable, value: unknown, input: unknown): Packed {
    const { name, type, space, isGathered } = variable;
    const origin = [value, editionOf(input, value), context.themeVersion];
    const before = held.get(name);
    // Storage can be large, so the very same value is not looked into again.
    if (space === 'storage' && before && sameItems(before.origin, origin) && sameValue(before.type, type))
      return before;
    const path = isGathered ? 'input' : `input.${name}`;
    return { type, origin, bytes: packVariable(device, variable, value, { path, resolveColor, checkColor }) };
  }

  function sort(variables: readonly Variable[], input: unknown): Sorted {
    const values = valuesOf(input);
    const sorted: Sorted = { packed: new Map(), given: new Map() };
    for (const variable of variables) {
      if (variable.kind === 'texture') continue;
      const { name } = variable;
      const value = valueFor(variable, values);
      const resource = asResource(variable, value);
      if (resource) sorted.given.set(name, resource);
      else if (variable.kind === 'buffer') sorted.packed.set(name, pack(variable, value, input));
      else sorted.given.set(name, samplerFor(device, variable, value, `input.${name}`));
    }
    return sorted;
  }

  function bufferFor(name: string, { bytes }: Packed): GPUBuffer {
    const before = held.get(name);
    if (before?.buffer.size !== bytes.length) {
      revision++;
      return createBuffer(device, { label: `input.${name}`, use: ['uniform', 'storage'], data: bytes });
    }
    // Writing equal bytes again would also undo what a compute pass has made of them.
    if (
      before.bytes !== bytes &&
      !sameItems(new Uint32Array(before.bytes.buffer), new Uint32Array(bytes.buffer))
    ) {
      revision++;
      device.queue.writeBuffer(before.buffer, 0, bytes);
    }
    return before.buffer;
  }

  function commit({ packed, given }: Sorted): void {
    const next: typeof held = new Map();
    for (const [name, one] of packed) next.set(name, { ...one, buffer: bufferFor(name, one) });
    for (const [name, { buffer }] of held) if (next.get(name)?.buffer !== buffer) buffer.destroy();
    for (const [name, { buffer }] of next) given.set(name, buffer);
    if (!sameValue([...given], [...resources])) revision++;
    held = next;
    resources = given;
  }

  /** Another view's `onFrame` may write, when this view's buffers are already part of the frame. */
  function keepsBuffers({ packed }: Sorted): boolean {
    const fits = ([name, { bytes }]: [string, Packed]): boolean =>
      held.get(name)?.buffer.size === bytes.length;
    return packed.size === held.size && [...packed].every(fits);
  }

  return {
    async load(variables, input) {
      const sorted = sort(variables, input);
      const commitTextures = await textures.load(variables, input);
      return () => {
        commit(sorted);
        commitTextures();
      };
    },
    write(variables, input) {
      try {
        if (!textures.isCurrent(variables, input)) return false;
        const sorted = sort(variables, input);
        if (!keepsBuffers(sorted)) return false;
        commit(sorted);
        return true;
      } catch {
        // The caller then turns to `load`, which says what is wrong.
        return false;
      }
    },
    refresh(encoder, scaleFor) {
      if (textures.refresh(encoder, scaleFor)) revision++;
      return revision;
    },
    get: (name) => resources.get(name) ?? textures.get(name),
  };
}

function valueFor(variable: Variable, values: object): unknown {
  if (variable.kind !== 'buffer' || !variable.isGathered) return valueAt(values, variable.name);
  return Object.fromEntries(keysOf(variable).map((key) => [key, valueAt(values, key)]));
}
