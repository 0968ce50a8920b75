import { joinBytes } from '../../../model/bytes';
import { GpuViewError, invalidArgument, shorten } from '../../../model/errors';
import { withoutQuery } from '../../files/fetch';
import { Refusal, request, type HeadersSource } from '../../files/http';
import { MAX_STORED_BYTES } from '../limits';
import type { ByteRange, ZarrStore } from './types';
import { platform } from '../../platform';

const NOT_FOUND = 404;
const PARTIAL = 206;

interface Request {
  method?: 'HEAD';
  range?: string;
  signal?: AbortSignal;
}

/** What tells one version of a file from another. A page may read only some of it. */
interface Version {
  etag?: string;
  modified?: string;
  size?: number;
}

/** The files under one URL. Its query and the headers go with each request, and to no other origin. */
export class HttpStore implements ZarrStore {
  /** It has no query, which can hold a token. */
  readonly name: string;
  readonly #root: URL;
  readonly #headers: HeadersSource | undefined;
  /** Some servers cannot count from the end of a file, or allow no such request from another origin. */
  #takesSuffixes = true;
  /** Of each file that was read in parts. A shard's index holds only for the version that it came from. */
  readonly #versions = new Map<string, Version>();

  constructor(source: string, headers?: HeadersSource) {
    const url = platform.urlOf?.(source) ?? source;
    const base = globalThis.location?.href;
    if (!URL.canParse(url, base)) throw invalidArgument('source', 'the address of a Zarr', withoutQuery(url));
    this.#root = new URL(url, base);
    this.#root.pathname = this.#root.pathname.replace(/\/(zarr\.json|\.zattrs|\.zgroup|\.zarray)?$/, '');
    this.#headers = headers;
    this.name = shorten(`${this.#root.protocol}//${this.#root.host}${this.#root.pathname}`, 200);
  }

  get(path: string, { signal }: { signal?: AbortSignal } = {}): Promise<Uint8Array | undefined> {
    return this.#fetch(path, { signal }, async (response) => {
      const bytes = await this.#collect(response, 0, Infinity);
      if (response.status === PARTIAL && contentRangeOf(response).size !== bytes.length)
        throw this.#wrongPart();
      return bytes;
    });
  }

  async getRange(
    path: string,
    range: ByteRange,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Uint8Array | undefined> {
    if ('suffixLength' in range) return this.#getSuffix(path, range.suffixLength, signal);
    const { offset, length } = range;
    return this.#fetch(path, { range: `bytes=${offset}-${offset + length - 1}`, signal }, (response) =>
      this.#readPart(path, response, offset, length),
    );
  }

  async #getSuffix(path: string, length: number, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    let failure: unknown;
    if (this.#takesSuffixes) {
      try {
        return await this.#fetch(path, { range: `bytes=-${length}`, signal }, async (response) => {
          const { status } = response;
          const { size } = contentRangeOf(response);
          if (status === PARTIAL) return this.#readPart(path, response, size && size - length, length);
          await response.body?.cancel();
          throw new Refusal(
            status,
            `${this.name} does not send the end of a file by itself, nor tell its size.`,
          );
        });
      } catch (thrown) {
        signal?.throwIfAborted();
        failure = thrown;
      }
    }
    const size = await this.#sizeOf(path, signal).catch((thrown: unknown) =>
      Promise.reject(failure ?? thrown),
    );
    if (size === undefined) return undefined;
    this.#takesSuffixes = false;
    return this.getRange(path, { offset: Math.max(0, size - length), length }, { signal });
  }

  #sizeOf(path: string, signal?: AbortSignal): Promise<number | undefined> {
    return this.#fetch(path, { method: 'HEAD', signal }, async (response) => {
      const { headers, status } = response;
      const size = headers.get('content-length');
      if (size === null) throw new Refusal(status, `${this.name} does not tell the size of a file.`);
      this.#checkVersion(path, response);
      return Number(size);
    });
  }

  /** `undefined` for a 404. */
  async #fetch<T>(
    path: string,
    { method, range, signal }: Request,
    read: (response: Response) => Promise<T>,
  ): Promise<T | undefined> {
    const url = new URL(this.#root);
    url.pathname = url.pathname.replace(/\/$/, '') + path.split('/').map(encodeURIComponent).join('/');
    const ownHeaders = range ? { range } : undefined;
    try {
      return await request(
        url,
        { name: this.name, headers: this.#headers, ownHeaders, method, signal },
        read,
      );
    } catch (thrown) {
      if (!(thrown instanceof Refusal && thrown.status === NOT_FOUND)) throw thrown;
      if (this.#versions.has(path)) throw this.#changed();
      return undefined;
    }
  }

  /** Just the bytes that were asked for, of the version that was seen before. `offset` is unknown for some suffixes. */
  async #readPart(
    path: string,
    response: Response,
    offset: number | undefined,
    length: number,
  ): Promise<Uint8Array> {
    // A server that ignores ranges sends the whole file. One byte more shows a part that is too long.
    const isPart = response.status === PARTIAL;
    const bytes = await this.#collect(response, isPart ? 0 : (offset ?? 0), isPart ? length + 1 : length);
    this.#checkVersion(path, response);
    const { start = offset } = isPart ? contentRangeOf(response) : {};
    if (bytes.length !== length || start !== (offset ?? start)) throw this.#wrongPart();
    return bytes;
  }

  #checkVersion(path: string, response: Response): void {
    const { headers } = response;
    // A proxy that compresses marks the same tag as weak.
    const etag = headers.get('etag')?.replace(/^W\//, '');
    const modified = etag ? undefined : (headers.get('last-modified') ?? undefined);
    const now: Version = { etag, modified, size: contentRangeOf(response).size };
    const known = this.#versions.get(path) ?? {};
    const differs = (key: keyof Version): boolean =>
      known[key] !== undefined && now[key] !== undefined && known[key] !== now[key];
    if (differs('etag') || differs('modified') || differs('size')) throw this.#changed();
    this.#versions.set(path, {
      etag: known.etag ?? etag,
      modified: known.modified ?? modified,
      size: known.size ?? now.size,
    });
  }

  #changed(): GpuViewError {
    return new Refusal(0, `${this.name} has a shard that changed while it was open. Open it again.`);
  }

  #wrongPart(): GpuViewError {
    const message = `${this.name} answered with another range of bytes than was asked for, or has a file that is cut short.`;
    return new GpuViewError('fetch-failed', message);
  }

  /** At most `length` bytes, after the first `skip`. */
  async #collect({ body }: Response, skip: number, length: number): Promise<Uint8Array> {
    const reader = (body ?? new Blob().stream()).getReader();
    const pieces: Uint8Array[] = [];
    try {
      for (let position = 0; position <= skip + length;) {
        const { value } = await reader.read();
        if (!value) break;
        pieces.push(value.slice(Math.max(0, skip - position), Math.max(0, skip + length - position)));
        position += value.length;
        if (position - skip > MAX_STORED_BYTES)
          throw new GpuViewError(
            'limit-exceeded',
            `${this.name} has a file above the limit of ${MAX_STORED_BYTES} bytes.`,
          );
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
    return joinBytes(pieces);
  }
}

/** Where a part begins, and the size of its file. Another origin must expose the header. */
function contentRangeOf({ headers }: Response): { start?: number; size?: number } {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)?/i.exec(headers.get('content-range') ?? '') ?? [];
  return { start: start ? Number(start) : undefined, size: size ? Number(size) : undefined };
}
