// Writes OME-Zarr from the specifications, with none of the reader's code.
import { gzipSync, zlibSync } from 'fflate';
import { join } from './dicom.js';

const TYPES = {
  uint8: [Uint8Array, 'u1'],
  int8: [Int8Array, 'i1'],
  uint16: [Uint16Array, 'u2'],
  int16: [Int16Array, 'i2'],
  uint32: [Uint32Array, 'u4'],
  int32: [Int32Array, 'i4'],
  int64: [BigInt64Array, 'i8'],
  float32: [Float32Array, 'f4'],
  float64: [Float64Array, 'f8'],
};
export const DATA_TYPES = Object.keys(TYPES);

const COMPRESSORS = {
  gzip: gzipSync,
  zlib: zlibSync,
  blosc: async (bytes) =>
    (await import('numcodecs/blosc')).default.fromConfig({ cname: 'lz4' }).encode(bytes),
  zstd: async (bytes) => (await import('numcodecs/zstd')).default.fromConfig({}).encode(bytes),
  lz4: async (bytes) => (await import('numcodecs/lz4')).default.fromConfig({}).encode(bytes),
};
export const COMPRESSOR_NAMES = Object.keys(COMPRESSORS);

export const jsonBytes = (value) => new TextEncoder().encode(JSON.stringify(value));
export const jsonIn = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

/** Every index of a shape, with the last axis running fastest. */
function indicesOf(shape) {
  return shape.reduce(
    (all, side) => all.flatMap((start) => Array.from({ length: side }, (_, at) => [...start, at])),
    [[]],
  );
}

function crc32c(bytes) {
  let value = ~0;
  for (const byte of bytes) {
    value ^= byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0x82f63b78 : 0);
  }
  return ~value >>> 0;
}

/**
 * The files of an image, by their paths. `valueAt` gets x, y and z in the finest level's voxels, and c, t and the level.
 * `size`, `chunk`, `shard`, `scale`, `translation` and `factor` are by axis name. A chunk of only `fill` is left out.
 */
export async function writeZarr(valueAt, options = {}) {
  const { version = '0.5', axes = 'zyx', levels = 1, unit = 'millimeter', omero } = options;
  const {
    size = { x: 6, y: 5, z: 4 },
    scale = {},
    translation = {},
    factor = { x: 2, y: 2, z: 2 },
  } = options;
  const names = [...axes];
  const files = new Map();
  const datasets = [];
  for (let level = 0; level < levels; level++) {
    const factors = names.map((name) => (factor[name] ?? 1) ** level);
    const shape = names.map((name, axis) => Math.ceil((size[name] ?? 1) / factors[axis]));
    const at = (index) => {
      const place = { x: 0, y: 0, z: 0, c: 0, t: 0, level };
      for (let axis = 0; axis < names.length; axis++)
        place[names[axis]] = (index[axis] + 0.5) * factors[axis] - 0.5;
      return valueAt(place);
    };
    await writeArray(files, `/${level}`, shape, at, { ...options, version, names });
    const steps = names.map((name) => scale[name] ?? 1);
    datasets.push({
      path: String(level),
      coordinateTransformations: [
        { type: 'scale', scale: steps.map((step, axis) => step * factors[axis]) },
        {
          type: 'translation',
          translation: names.map(
            (name, axis) => (translation[name] ?? 0) + (steps[axis] * (factors[axis] - 1)) / 2,
          ),
        },
      ],
    });
  }
  const kinds = { c: { type: 'channel' }, t: { type: 'time', unit: 'millisecond' } };
  const multiscales = [
    { axes: names.map((name) => ({ name, ...(kinds[name] ?? { type: 'space', unit }) })), datasets },
  ];
  writeGroup(files, '', { multiscales, omero }, version);
  return files;
}

export function writeGroup(files, path, ome, version = '0.5') {
  if (version === '0.5') {
    files.set(
      `${path}/zarr.json`,
      jsonBytes({ zarr_format: 3, node_type: 'group', attributes: { ome: { version, ...ome } } }),
    );
  } else {
    files.set(`${path}/.zgroup`, jsonBytes({ zarr_format: 2 }));
    files.set(`${path}/.zattrs`, jsonBytes(ome));
  }
}

async function writeArray(files, path, shape, valueAt, options) {
  const {
    version,
    names,
    type = 'uint16',
    compressor,
    fill = 0,
    bigEndian,
    fortran,
    separator = '/',
  } = options;
  const chunk = names.map((name) => options.chunk?.[name] ?? ('ct'.includes(name) ? 1 : 16));
  const shard =
    version === '0.5' && options.shard && names.map((name, axis) => chunk[axis] * (options.shard[name] ?? 1));
  const [Values, code] = TYPES[type];
  const offsets = fortran
    ? indicesOf(chunk.toReversed()).map((index) => index.toReversed())
    : indicesOf(chunk);

  function encodeChunk(place) {
    const values = offsets.map((offset) => {
      const index = offset.map((at, axis) => place[axis] * chunk[axis] + at);
      return index.every((at, axis) => at < shape[axis]) ? valueAt(index) : fill;
    });
    if (values.every((value) => Object.is(value, fill))) return undefined;
    const bytes = new Uint8Array(Values.from(type === 'int64' ? values.map(BigInt) : values).buffer);
    const width = Values.BYTES_PER_ELEMENT;
    for (let at = 0; bigEndian && at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
    return compressor ? COMPRESSORS[compressor](bytes) : bytes;
  }

  async function encodeShard(place) {
    const counts = shard.map((side, axis) => side / chunk[axis]);
    const chunks = await Promise.all(
      indicesOf(counts).map((inner) => encodeChunk(inner.map((at, axis) => place[axis] * counts[axis] + at))),
    );
    if (chunks.every((bytes) => !bytes)) return undefined;
    let offset = 0;
    const entries = chunks.flatMap((bytes) =>
      bytes ? [(offset += bytes.length) - bytes.length, bytes.length] : [-1, -1],
    );
    const index = new Uint8Array(BigInt64Array.from(entries, BigInt).buffer);
    return join([...chunks.filter(Boolean), index, new Uint8Array(Uint32Array.of(crc32c(index)).buffer)]);
  }

  const piece = shard || chunk;
  for (const place of indicesOf(shape.map((side, axis) => Math.ceil(side / piece[axis])))) {
    const bytes = await (shard ? encodeShard(place) : encodeChunk(place));
    if (bytes) files.set(`${path}/${(version === '0.5' ? ['c', ...place] : place).join(separator)}`, bytes);
  }

  const fillValue = Number.isFinite(fill) ? fill : String(fill);
  if (version !== '0.5') {
    const array = {
      zarr_format: 2,
      shape,
      chunks: chunk,
      dtype: (code.endsWith('1') ? '|' : bigEndian ? '>' : '<') + code,
      compressor: compressor ? { id: compressor } : null,
      fill_value: fillValue,
      order: fortran ? 'F' : 'C',
      filters: null,
      dimension_separator: separator,
    };
    files.set(`${path}/.zarray`, jsonBytes(array));
    return;
  }
  const asBytes = (endian) => ({ name: 'bytes', configuration: { endian } });
  const codecs = [
    fortran && { name: 'transpose', configuration: { order: [...shape.keys()].reverse() } },
    asBytes(bigEndian ? 'big' : 'little'),
    compressor && { name: compressor, configuration: {} },
  ].filter(Boolean);
  const sharding = { chunk_shape: chunk, codecs, index_codecs: [asBytes('little'), { name: 'crc32c' }] };
  const array = {
    zarr_format: 3,
    node_type: 'array',
    shape,
    data_type: type,
    chunk_grid: { name: 'regular', configuration: { chunk_shape: piece } },
    chunk_key_encoding: { name: 'default', configuration: { separator } },
    fill_value: fillValue,
    codecs: shard ? [{ name: 'sharding_indexed', configuration: sharding }] : codecs,
  };
  files.set(`${path}/zarr.json`, jsonBytes(array));
}

export const isChunk = (path) => /\d$/.test(path);

/** A store of these files, which lists what it was asked for. `interfere` may wait, throw, or give other bytes. */
export function storeOf(files, interfere = () => undefined) {
  const requests = [];
  async function get(path, { signal } = {}) {
    requests.push({ path, signal });
    return (await interfere(path, signal)) ?? files.get(path);
  }
  async function getRange(path, { offset, length, suffixLength }, options) {
    const bytes = await get(path, options);
    return suffixLength ? bytes?.slice(-suffixLength) : bytes?.slice(offset, offset + length);
  }
  return { get, getRange, requests, chunks: () => requests.map(({ path }) => path).filter(isChunk) };
}

/** The same files with one's JSON changed. */
export function withJson(files, path, change) {
  const value = jsonIn(files.get(path));
  change(value);
  return new Map([...files, [path, jsonBytes(value)]]);
}
