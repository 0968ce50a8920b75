import type { AsyncReadable } from 'zarrita';
import { open, root } from 'virtual:bundled/zarrita';
import type { TypedArray } from '../../model/bytes';
import { describe, GpuViewError, shorten } from '../../model/errors';
import { fromHalf, toHalf } from '../../model/half';
import { productOf } from '../../model/volume/box';
import { reasonOf } from '../files/reasons';
import { registerCodecs } from './codecs/registry';
import { MAX_CHUNK_BYTES, MAX_CHUNKS_IN_SHARD, MAX_SIDE } from './limits';
import { listIn, objectIn, textIn, type Json } from './metadata';
import { withEitherSeparator } from './stores/separators';
import type { NamedStore, ZarrStore } from './stores/types';

export type ArrayType = {
  new (length: number): TypedArray;
  new (buffer: ArrayBuffer): TypedArray;
  BYTES_PER_ELEMENT: number;
};

/** One whole chunk, and how far apart its neighbours along each axis lie. */
export interface StoredChunk {
  data: TypedArray;
  strides: number[];
}

/** An array whose metadata has been checked. */
export interface ZarrArray {
  shape: number[];
  /** In a sharded array, of the chunks inside a shard. */
  chunkShape: number[];
  type: ArrayType;
  /** One attempt. A chunk that is not there holds the fill value. */
  readChunk(index: number[], signal: AbortSignal): Promise<StoredChunk>;
}

/** What each data type is held in. */
const TYPES: Record<string, ArrayType | undefined> = {
  bool: Uint8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

let knownCodecs: Set<string> | undefined;

/** `metadata` is the array's `zarr.json` or `.zarray`, as `version` says. */
export async function openArray(
  source: NamedStore,
  path: string,
  version: 2 | 3,
  metadata: Json,
  isLikelyNested = false,
): Promise<ZarrArray> {
  const name = path ? `${shorten(path, 100)} in ${source.name}` : source.name;
  checkCodecs(name, version === 2 ? codecNamesOfVersion2(metadata) : codecNamesIn(metadata.codecs));
  const halves = asBitsOfHalves(metadata);
  const store = withMetadata(
    version === 2 && !metadata.dimension_separator
      ? withEitherSeparator(source.store, isLikelyNested)
      : source.store,
    `${path}/${version === 2 ? '.zarray' : 'zarr.json'}`,
    halves ?? { ...metadata, fill_value: fillValueOf(name, metadata) },
  );
  const location = root(store).resolve(path.split('/').map(encodeURIComponent).join('/'));
  const opening =
    version === 2 ? open.v2(location, { kind: 'array', attrs: false }) : open.v3(location, { kind: 'array' });
  const array = await opening.catch((cause: unknown) => {
    throw new GpuViewError(
      'file-invalid',
      `${name} is not a Zarr array that can be read: ${reasonOf(cause, 'its metadata has a field that is missing or of the wrong type.')}`,
      { cause },
    );
  });

  const type = halves ? Float32Array : TYPES[array.dtype];
  if (!type)
    throw new GpuViewError(
      'file-unsupported',
      `${name} holds ${shorten(array.dtype, 40)}, which is no kind of number.`,
    );
  const { shape, chunks: chunkShape } = array;
  const shardShape =
    version === 2 ? chunkShape : objectIn(objectIn(metadata.chunk_grid).configuration).chunk_shape;
  checkShapes(name, shape, chunkShape, shardShape, type);

  async function readChunk(index: number[], signal: AbortSignal): Promise<StoredChunk> {
    try {
      const { data, stride } = await array.getChunk(index, { signal });
      if (data.length !== productOf(chunkShape))
        throw new Error(`it has ${data.length} values, and not ${productOf(chunkShape)}`);
      if (halves) return { data: Float32Array.from(data as Uint16Array, fromHalf), strides: stride };
      return { data: asType(data as ArrayLike<unknown>, type as ArrayType), strides: stride };
    } catch (thrown) {
      signal.throwIfAborted();
      // zarrita wraps what a codec throws.
      const cause =
        thrown instanceof GpuViewError ? thrown : ((thrown as Error | undefined)?.cause ?? thrown);
      if (cause instanceof GpuViewError) throw cause;
      throw new GpuViewError(
        'file-invalid',
        `The chunk ${index.join('/')} of ${name} cannot be read: ${reasonOf(cause, 'its bytes are damaged, or do not fit its metadata.')}`,
        { cause },
      );
    }
  }
  return { shape, chunkShape, type, readChunk };
}

/** As zarrita takes it. Version 2 may give none, and version 3 may give a float by its bits. */
function fillValueOf(name: string, { fill_value: fill, data_type, dtype }: Json): unknown {
  const floatType = /^(?:float(32|64)|.f([48]))$/.exec(textIn(data_type ?? dtype) ?? '');
  if (typeof fill !== 'string' || !floatType || /^(NaN|-?Infinity)$/.test(fill)) return fill ?? 0;
  let value = Number(fill);
  if (Number.isNaN(value) && !/^nan$/i.test(fill))
    throw new GpuViewError(
      'file-invalid',
      `${name} has the fill value ${describe(fill)}, which is no number.`,
    );
  if (/^0x/i.test(fill)) {
    const bits = new DataView(new ArrayBuffer(8));
    bits.setBigUint64(0, BigInt(fill));
    value = floatType[1] === '32' || floatType[2] === '4' ? bits.getFloat32(4) : bits.getFloat64(0);
  }
  return Number.isFinite(value) ? value : String(value);
}

/** For an array of 16-bit floats, which not every engine has: the same array as whole numbers. */
function asBitsOfHalves(metadata: Json): Json | undefined {
  const fill = metadata.fill_value;
  // Version 3 may give a float by its bits.
  const fill_value =
    typeof fill === 'string' && fill.startsWith('0x')
      ? Number(fill)
      : toHalf(typeof fill === 'object' ? 0 : Number(fill ?? 0));
  if (metadata.data_type === 'float16') return { ...metadata, fill_value, data_type: 'uint16' };
  const { dtype } = metadata;
  return dtype === '<f2' || dtype === '>f2' ? { ...metadata, fill_value, dtype: `${dtype[0]}u2` } : undefined;
}

/** The same store, which need not fetch this file again. */
function withMetadata(store: ZarrStore, file: string, metadata: Json): AsyncReadable {
  const text = JSON.stringify(metadata);
  return {
    get: async (path, options) => (path === file ? new TextEncoder().encode(text) : store.get(path, options)),
    getRange: store.getRange && (async (path, range, options) => store.getRange?.(path, range, options)),
  };
}

function codecNamesIn(codecs: unknown): string[] {
  return listIn(codecs).flatMap((codec) => {
    const { name, configuration } = objectIn(codec);
    return [
      textIn(name) ?? describe(name),
      ...listIn(objectIn(configuration).codecs).map(
        (inner) => textIn(objectIn(inner).name) ?? 'with no name',
      ),
    ];
  });
}

function codecNamesOfVersion2({ compressor, filters }: Json): string[] {
  const ids = [...listIn(filters), ...(compressor ? [compressor] : [])].map((codec) => objectIn(codec).id);
  return ids.map((id) =>
    id === 'fixedscaleoffset' ? 'scale_offset' : `numcodecs.${textIn(id) ?? describe(id)}`,
  );
}

function checkCodecs(name: string, codecs: string[]): void {
  const known = (knownCodecs ??= registerCodecs());
  // zarrita reads only one depth of shards, with no other codec around it.
  const isShardingAmiss = codecs.lastIndexOf('sharding_indexed') > 0;
  const unknown = isShardingAmiss
    ? 'sharding_indexed inside another codec'
    : codecs.find((codec) => !known.has(codec));
  if (unknown === undefined) return;
  throw new GpuViewError(
    'file-unsupported',
    `${name} needs the codec ${shorten(unknown, 60)}, which is not read. Write it with Blosc, zstd or gzip.`,
  );
}

function checkShapes(name: string, shape: unknown, chunk: unknown, shard: unknown, type: ArrayType): void {
  const isShape = (sides: unknown): sides is number[] =>
    Array.isArray(sides) &&
    sides.length === listIn(shape).length &&
    sides.every((side) => Number.isInteger(side) && side > 0);
  if (
    !isShape(shape) ||
    !isShape(chunk) ||
    !isShape(shard) ||
    shard.some((side, axis) => side % chunk[axis] !== 0)
  )
    throw new GpuViewError(
      'file-invalid',
      `${name} is empty, or has a shape and chunks that do not fit each other.`,
    );

  function refuse(problem: string): never {
    throw new GpuViewError('limit-exceeded', `${name} has ${problem}.`);
  }
  if (shape.some((side) => side > MAX_SIDE)) refuse(`a side above the limit of ${MAX_SIDE} voxels`);
  if (productOf(chunk) * type.BYTES_PER_ELEMENT > MAX_CHUNK_BYTES)
    refuse(`chunks of ${chunk.join(' × ')}, above the limit of ${MAX_CHUNK_BYTES} bytes`);
  if (productOf(shard) / productOf(chunk) > MAX_CHUNKS_IN_SHARD)
    refuse(`shards of ${shard.join(' × ')}, above the limit of ${MAX_CHUNKS_IN_SHARD} chunks in each`);
}

function asType(data: ArrayLike<unknown>, type: ArrayType): TypedArray {
  if (data instanceof type) return data;
  const converted = new type(data.length);
  let index = 0;
  for (const value of data as ArrayLike<unknown> & Iterable<unknown>) converted[index++] = Number(value);
  return converted;
}
