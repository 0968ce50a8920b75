import { checkChoice, checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { eachOf, type Work } from '../../../model/work';
import type { GltfDocument } from './document';
import type { Accessor, Stored } from './schema';

/** The array that holds a kind of component, and the value that stands for 1. */
const COMPONENTS = new Map([
  [5120, { type: Int8Array, unit: 127 }],
  [5121, { type: Uint8Array, unit: 255 }],
  [5122, { type: Int16Array, unit: 32767 }],
  [5123, { type: Uint16Array, unit: 65535 }],
  [5125, { type: Uint32Array, unit: 1 }],
  [5126, { type: Float32Array, unit: 1 }],
]);
const WIDTHS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

type Numbers = Float32Array | Uint32Array;

/** What an accessor's stored numbers are divided by. */
export function unitOf({
  componentType,
  normalized,
}: Pick<Accessor, 'componentType' | 'normalized'>): number {
  return (normalized && COMPONENTS.get(componentType)?.unit) || 1;
}

/** An accessor's numbers, tightly packed. They are read once and shared, so they must not be changed. */
export function readFloats(
  document: GltfDocument,
  index: unknown,
  ...types: string[]
): Promise<Float32Array> {
  return read(document, index, types, Float32Array) as Promise<Float32Array>;
}

export function readIndices(document: GltfDocument, index: unknown): Promise<Uint32Array> {
  return read(document, index, ['SCALAR'], Uint32Array) as Promise<Uint32Array>;
}

async function read(
  document: GltfDocument,
  index: unknown,
  types: string[],
  type: new (length: number) => Numbers,
): Promise<Numbers> {
  const accessor = document.item('accessors', index);
  const name = `accessors[${index}]`;
  const width = WIDTHS[checkChoice<string>(`${name}.type`, accessor.type, types)];
  const known = document.readAccessors.get(accessor);
  if (known instanceof type) return known;

  const { sparse } = accessor;
  const count = checkInteger(`${name}.count`, accessor.count, 1);
  document.files.checkTriangles(name, count / 3);
  document.files.reserve(name, count * width * 4);
  const values = new type(count * width);
  if (accessor.bufferView !== undefined) await fill(document, name, values, { ...accessor, width });
  if (sparse) {
    const places = new Uint32Array(checkInteger(`${name}.sparse.count`, sparse.count, 1, count));
    const replacements = new type(places.length * width);
    await fill(document, name, places, { ...sparse.indices, width: 1 });
    await fill(document, name, replacements, { ...accessor, byteOffset: 0, ...sparse.values, width });
    for (const [at, place] of places.entries()) {
      checkInteger(`A sparse index of ${name}`, place, 0, count - 1);
      values.set(replacements.subarray(at * width, (at + 1) * width), place * width);
    }
  }
  document.readAccessors.set(accessor, values);
  return values;
}

interface Layout extends Stored, Pick<Accessor, 'componentType' | 'normalized'> {
  width: number;
}

async function fill(document: GltfDocument, name: string, values: Numbers, layout: Layout): Promise<void> {
  const { bufferView, byteOffset = 0, componentType, width } = layout;
  checkChoice(`${name}.componentType`, componentType, [...COMPONENTS.keys()]);
  const { type } = COMPONENTS.get(componentType) as { type: Float32ArrayConstructor };
  const size = type.BYTES_PER_ELEMENT;
  const bytes = await document.bufferView(bufferView);
  const stride = checkInteger(
    'byteStride',
    document.item('bufferViews', bufferView).byteStride || width * size,
    width * size,
  );
  const end =
    checkInteger(`${name}.byteOffset`, byteOffset, 0) + (values.length / width - 1) * stride + width * size;
  if (end > bytes.length)
    throw new GpuViewError(
      'file-truncated',
      `${name} ends at byte ${end}, but its buffer view has ${bytes.length}.`,
    );
  if (stride % size !== 0)
    throw new GpuViewError(
      'file-invalid',
      `${name} has a stride of ${stride} bytes, which its numbers do not divide.`,
    );

  // A typed array must begin at a multiple of its element's size, which careless exporters ignore.
  const isAligned = (bytes.byteOffset + byteOffset) % size === 0;
  const own = isAligned ? bytes.subarray(byteOffset, end) : bytes.slice(byteOffset, end);
  const stored = new type(own.buffer, own.byteOffset, own.length / size);
  const unit = unitOf(layout);
  if (stride === width * size && unit === 1) values.set(stored);
  else await document.files.progress.run(unpack(stored, values, width, stride / size, unit));
}

function unpack(
  stored: ArrayLike<number>,
  values: Numbers,
  width: number,
  step: number,
  unit: number,
): Work<void> {
  return eachOf(values.length / width, (element) => {
    for (let at = 0; at < width; at++) {
      const value = stored[element * step + at];
      values[element * width + at] = unit > 1 ? Math.max(-1, value / unit) : value;
    }
  });
}
