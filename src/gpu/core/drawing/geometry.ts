import { isBytes, type Bytes } from '../../../model/bytes';
import { checkInteger, checkList, checkNumber, isList } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { checkIndices, isMesh, type Mesh } from '../../../model/mesh/mesh';
import { finish } from '../../../model/work';
import { checkDevice } from '../device/checkDevice';
import { createBuffer } from '../resources/buffers';

/** One input of a vertex shader, and where its bytes are. */
export interface VertexAttribute {
  /** Attributes with the same `data` share a buffer. A `GPUBuffer` stays yours to destroy. */
  data: Bytes | GPUBuffer;
  /** How its bytes are read, such as `float32x3`. */
  format: GPUVertexFormat;
  /** In bytes. Default: 0. */
  offset?: number;
  /** In bytes. Default: the size of the format. */
  stride?: number;
  /** Steps once for each instance, rather than each vertex. Default: `false`. */
  perInstance?: boolean;
}

/** Vertex data by the names that a shader reads it under. */
export interface GeometryOptions {
  /** By the names of the vertex shader's inputs. A list with a list of 1 to 4 numbers for each vertex is floats. */
  attributes: Readonly<Record<string, VertexAttribute | readonly (readonly number[])[]>>;
  /** Default: the vertices in order. */
  indices?: ArrayLike<number>;
}

/** An attribute that is on the GPU. */
export interface PlacedAttribute extends Required<Omit<VertexAttribute, 'data'>> {
  /** The buffer that holds it. */
  buffer: GPUBuffer;
}

/** Vertices on the GPU. */
export interface Geometry {
  /** By the names of the vertex shader's inputs. */
  readonly attributes: Readonly<Record<string, PlacedAttribute>>;
  /** Missing where the vertices are drawn in order. */
  readonly indices?: { buffer: GPUBuffer; format: GPUIndexFormat };
  /** Of indices, or without them of vertices. */
  readonly count: number;
  /** How many instances its attributes hold, or 1. */
  readonly instanceCount: number;
  /** Frees the buffers that it made. */
  destroy(): void;
}

/** Uploads vertices. A `Mesh` gives the attributes `position`, `normal`, `uv` and `color`. */
export function createGeometry(device: GPUDevice, source: GeometryOptions | Mesh): Geometry {
  checkDevice(device);
  const { attributes: given, indices } = isMesh(source) ? describeMesh(source) : source;
  if (typeof given !== 'object' || given === null) throw invalidArgument('attributes', 'an object', given);
  const described = Object.entries(given).map(([name, attribute]) => describe(name, attribute));
  const [vertexCount, instanceCount = 1] = [false, true].map((perInstance) =>
    commonCount(described.filter((one) => one.perInstance === perInstance)),
  );
  if (indices && !isMesh(source))
    finish(
      checkIndices(
        'indices',
        indices,
        vertexCount ?? 2 ** 32 - 1,
        indices instanceof Uint16Array ? 0xffff : 0xffffffff,
      ),
    );

  const owned = new Map<Bytes, GPUBuffer>();
  const destroy = (): void => owned.forEach((buffer) => buffer.destroy());
  function upload(data: Bytes | GPUBuffer, label: string): GPUBuffer {
    if (data instanceof GPUBuffer) return data;
    if (!owned.has(data))
      owned.set(data, createBuffer(device, { data, label, use: ['vertex', 'index', 'storage'] }));
    return owned.get(data) as GPUBuffer;
  }
  try {
    const typed =
      indices instanceof Uint16Array || indices instanceof Uint32Array
        ? indices
        : indices && Uint32Array.from(indices);
    return {
      attributes: Object.fromEntries(
        described.map(({ name, data, format, offset, stride, perInstance }) => [
          name,
          { buffer: upload(data, name), format, offset, stride, perInstance },
        ]),
      ),
      indices: typed && {
        buffer: upload(typed, 'indices'),
        format: typed instanceof Uint16Array ? 'uint16' : 'uint32',
      },
      count: indices?.length ?? vertexCount ?? 0,
      instanceCount,
      destroy,
    };
  } catch (thrown) {
    destroy();
    throw thrown;
  }
}

function describeMesh({ positions, normals, uvs, colors, indices }: Mesh): GeometryOptions {
  return {
    attributes: {
      position: { data: positions, format: 'float32x3' },
      normal: { data: normals, format: 'float32x3' },
      uv: { data: uvs, format: 'float32x2' },
      color: { data: colors, format: 'float32x4' },
    },
    indices,
  };
}

function describe(name: string, given: GeometryOptions['attributes'][string]) {
  const path = `attributes.${name}`;
  const attribute = isList(given) ? fromRows(path, given) : (given as VertexAttribute);
  const { data, format, offset = 0, perInstance = false } = attribute ?? {};
  if (!isBytes(data) && !(data instanceof GPUBuffer))
    throw invalidArgument(`${path}.data`, 'a typed array or a GPUBuffer', data);
  const [, bits, length = 1] =
    /^(?:[us]int|[us]norm|float)(8|16|32)(?:x([234]))?(?:-bgra)?$/.exec(format) ?? [];
  const size = format === 'unorm10-10-10-2' ? 4 : (Number(bits) / 8) * Number(length);
  if (!size) throw invalidArgument(`${path}.format`, 'a vertex format, such as float32x3', format);
  const stride = checkInteger(
    `${path}.stride`,
    attribute.stride ?? size,
    checkInteger(`${path}.offset`, offset, 0) + size,
  );
  if (stride % 4 !== 0) throw invalidArgument(`${path}.stride`, 'a multiple of 4', stride);
  const bytes = data instanceof GPUBuffer ? data.size : data.byteLength;
  return {
    name,
    data,
    format,
    offset,
    stride,
    perInstance,
    count: Math.floor((bytes - offset - size) / stride) + 1,
  };
}

function fromRows(path: string, rows: ArrayLike<unknown>): VertexAttribute {
  const length = isList(rows[0]) ? rows[0].length : 0;
  if (length < 1 || length > 4)
    throw invalidArgument(path, '{ data, format }, or a list with 1 to 4 numbers for each vertex', rows);
  const data = new Float32Array(
    Array.from(rows).flatMap((row, index) => checkList(`${path}[${index}]`, row, length, checkNumber)),
  );
  return { data, format: (length === 1 ? 'float32' : `float32x${length}`) as GPUVertexFormat };
}

function commonCount(attributes: { name: string; count: number }[]): number | undefined {
  const odd = attributes.find(({ count }) => count !== attributes[0].count);
  if (!odd) return attributes[0]?.count;
  throw new GpuViewError(
    'pipeline-mismatch',
    `The attribute ${attributes[0].name} has ${attributes[0].count} values, but ${odd.name} has ${odd.count}.`,
  );
}
