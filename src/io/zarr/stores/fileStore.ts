import { GpuViewError, messageOf } from '../../../model/errors';
import type { Input } from '../../files/inputs';
import { Cache } from '../../streaming/cache';
import { MAX_STORED_BYTES } from '../limits';
import type { ByteRange, ZarrStore } from './types';

/** For the shards of an archive, which must be unpacked before a part of one can be read. */
const UNPACKED_BYTES = 2 ** 28;

/** The files of a dropped folder or of an archive. */
export class FileStore implements ZarrStore {
  readonly #files: Map<string, Input>;
  readonly #unpacked = new Cache<Blob>(UNPACKED_BYTES, ({ size }) => size);

  /** By their paths from the Zarr's root, each with a slash first. */
  constructor(files: Map<string, Input>) {
    this.#files = files;
  }

  get(path: string): Promise<Uint8Array | undefined> {
    return this.#read(path, async (input) => input.blob ?? unpack(input));
  }

  getRange(path: string, range: ByteRange): Promise<Uint8Array | undefined> {
    return this.#read(path, async (input) => {
      const blob = input.blob ?? (await this.#unpacked.get(path, () => unpack(input)));
      return 'suffixLength' in range
        ? blob.slice(-range.suffixLength)
        : blob.slice(range.offset, range.offset + range.length);
    });
  }

  async #read(path: string, partOf: (input: Input) => Promise<Blob>): Promise<Uint8Array | undefined> {
    const input = this.#files.get(path);
    if (!input) return undefined;
    try {
      const part = await partOf(input);
      if (part.size <= MAX_STORED_BYTES) return new Uint8Array(await part.arrayBuffer());
      throw new GpuViewError(
        'limit-exceeded',
        `${input.name} is above the limit of ${MAX_STORED_BYTES} bytes.`,
      );
    } catch (cause) {
      if (cause instanceof GpuViewError) throw cause;
      throw new GpuViewError('read-failed', `${input.name} could not be read: ${messageOf(cause)}`, {
        cause,
      });
    }
  }
}

/** A `Response` would do this too, but hides why a stream failed. */
async function unpack(input: Input): Promise<Blob> {
  const reader = (await input.open()).stream.getReader();
  const pieces: BlobPart[] = [];
  for (;;) {
    const { value } = await reader.read();
    if (!value) return new Blob(pieces);
    pieces.push(value as BlobPart);
  }
}
