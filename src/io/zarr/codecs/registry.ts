// The package has a copy of zarrita to itself, so what is set here reaches no app that uses zarrita too.
import { registry } from 'virtual:bundled/zarrita';
import { productOf } from '../../../model/volume/box';
import { createCrc, CRC_32C } from '../../files/crc';
import { decompress } from './decompress';
import type { CompressorName } from './types';

/** By their names in Zarr's metadata. */
const COMPRESSORS: Record<string, CompressorName> = {
  blosc: 'blosc',
  zstd: 'zstd',
  lz4: 'lz4',
  gzip: 'inflate',
  zlib: 'inflate',
};

const WIDEST_VALUE_BYTES = 8;
/** For the headers and checksums of other codecs in a chain. */
const SLACK_BYTES = 4096;
const CHECKSUM_BYTES = 4;

const crc32c = /* @__PURE__ */ createCrc(CRC_32C);

/** Has zarrita unpack in workers and verify checksums. Returns the names of all codecs that it then knows. */
export function registerCodecs(): Set<string> {
  const register = (
    name: string,
    fromConfig: (config: unknown, chunk: { shape: number[] }) => object,
  ): unknown => registry.set(name, async () => ({ fromConfig }) as never);

  for (const [name, compressor] of Object.entries(COMPRESSORS)) {
    for (const spelling of [name, `numcodecs.${name}`])
      register(spelling, (_, { shape }) => decompressing(compressor, shape));
  }
  for (const spelling of ['crc32c', 'numcodecs.crc32c']) register(spelling, verifying);
  return new Set([...registry.keys(), 'sharding_indexed']);
}

function decompressing(compressor: CompressorName, shape: number[]): object {
  const maxBytes = productOf(shape) * WIDEST_VALUE_BYTES + SLACK_BYTES;
  return { kind: 'bytes_to_bytes', decode: (bytes: Uint8Array) => decompress(compressor, bytes, maxBytes) };
}

function verifying(): object {
  return {
    kind: 'bytes_to_bytes',
    computeEncodedSize: (size: number) => size + CHECKSUM_BYTES,
    decode(bytes: Uint8Array) {
      const content = bytes.subarray(0, -CHECKSUM_BYTES);
      const checksum = new DataView(bytes.buffer, bytes.byteOffset + content.length).getUint32(0, true);
      if (checksum !== crc32c(content)) throw new Error('its checksum is wrong');
      return content;
    },
  };
}
