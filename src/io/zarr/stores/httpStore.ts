import { joinBytes } from '../../../model/bytes';
import { GpuViewError, invalidArgument, shorten } from '../../../model/errors';
import { withoutQuery } from '../../files/fetch';
import { headersFrom, MAY_PASS, Refusal, type HeadersSource } from '../../files/http';
import { MAX_STORED_BYTES } from '../limits';
import type { ByteRange, ZarrStore } from './types';

/** A request that gets no byte for this long has failed. */
const PATIENCE_MS = 15_000;
const NOT_FOUND = 404;
const PARTIAL = 206;

interface Request {
  method?: 'HEAD';
  range?: string;
  signal?: AbortSignal;
}

/** The chunks of a response's body, as they come. */
type Body = AsyncIterable<Uint8Array>;

/** The files under one URL. Its query and the headers go with each request, and to no other origin. */
export class HttpStore implements ZarrStore {
  /** It has no query, which can hold a token. */
  readonly name: string;
  readonly #root: URL;
  readonly #headers: HeadersSource | undefined;
  /** Some servers cannot count from the end of a file, or allow no such request from another origin. */
  #takesSuffixes = true;

  constructor(url: string, headers?: HeadersSource) {
    const base = globalThis.location?.href;
    if (!URL.canParse(url, base)) throw invalidArgument('source', 'the address of a Zarr', withoutQuery(url));
    this.#root = new URL(url, base);
    this.#root.pathname = this.#root.pathname.replace(/\/(zarr\.json|\.zattrs|\.zgroup|\.zarray)?$/, '');
    this.#headers = headers;
    this.name = shorten(this.#root.origin + this.#root.pathname, 200);
  }

  get(path: string, { signal }: { signal?: AbortSignal } = {}): Promise<Uint8Array | undefined> {
    return this.#fetch(path, { signal }, (_, body) => this.#collect(body, 0, Infinity));
  }

  async getRange(
    path: string,
    range: ByteRange,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Uint8Array | undefined> {
    if ('suffixLength' in range) return this.#getSuffix(path, range.suffixLength, signal);
    const { offset, length } = range;
    const request = { range: `bytes=${offset}-${offset + length - 1}`, signal };
    // A server that ignores ranges sends the whole file.
    return this.#fetch(path, request, ({ status }, body) =>
      this.#collect(body, status === PARTIAL ? 0 : offset, length),
    );
  }

  async #getSuffix(path: string, length: number, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    let failure: unknown;
    if (this.#takesSuffixes) {
      try {
        return await this.#fetch(path, { range: `bytes=-${length}`, signal }, async ({ status }, body) => {
          if (status === PARTIAL) return this.#collect(body, 0, length);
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
    return this.#fetch(path, { method: 'HEAD', signal }, async ({ headers, status }) => {
      const size = headers.get('content-length');
      if (size === null) throw new Refusal(status, `${this.name} does not tell the size of a file.`);
      return Number(size);
    });
  }

  /** `undefined` for a 404. */
  async #fetch<T>(
    path: string,
    { method, range, signal }: Request,
    read: (response: Response, body: Body) => Promise<T>,
  ): Promise<T | undefined> {
    const url = new URL(this.#root);
    url.pathname = url.pathname.replace(/\/$/, '') + path.split('/').map(encodeURIComponent).join('/');
    const headers = await headersFrom(this.#headers);
    if (range) headers.set('range', range);
    const watchdog = new Watchdog();
    try {
      const response = await fetch(url, {
        method,
        headers,
        // A redirect would carry the headers to wherever it points.
        redirect: this.#headers ? 'manual' : 'follow',
        // Chromium's cache has the ranges of one file wait for each other.
        cache: range ? 'no-store' : 'default',
        signal: signal ? AbortSignal.any([signal, watchdog.signal]) : watchdog.signal,
      });
      if (response.status === NOT_FOUND) return undefined;
      if (!response.ok) throw this.#errorFor(response);
      return await read(response, watchdog.watch(response));
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof GpuViewError) throw cause;
      // A browser does not tell a script whether it was the network or CORS.
      const problem = watchdog.signal.aborted
        ? `sent nothing for ${PATIENCE_MS / 1000} seconds.`
        : 'could not be fetched. The likely cause is a missing CORS header: a server on another origin must send Access-Control-Allow-Origin. Otherwise check the address and the network.';
      throw new GpuViewError('fetch-failed', `${this.name} ${problem}`);
    } finally {
      watchdog.end();
    }
  }

  #errorFor({ status }: Response): GpuViewError {
    if (status < 400)
      return new Refusal(
        status,
        `${this.name} answered with a redirect, which is not followed with headers. Give the final address.`,
      );
    const message = `${this.name} answered ${status}.`;
    if (MAY_PASS.includes(status)) return new GpuViewError('fetch-failed', message);
    const isDenied = status === 401 || status === 403;
    return new Refusal(
      status,
      isDenied ? `${message} Check headers, or the address and its signature.` : message,
    );
  }

  /** At most `length` bytes, after the first `skip`. */
  async #collect(body: Body, skip: number, length: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    let position = 0;
    for await (const piece of body) {
      pieces.push(piece.slice(Math.max(0, skip - position), Math.max(0, skip + length - position)));
      position += piece.length;
      if (position - skip > MAX_STORED_BYTES)
        throw new GpuViewError(
          'limit-exceeded',
          `${this.name} has a file above the limit of ${MAX_STORED_BYTES} bytes.`,
        );
      if (position > skip + length) break;
    }
    return joinBytes(pieces);
  }
}

/** Aborts a request that has gone silent, and whatever is left of one that has ended. */
class Watchdog {
  readonly #life = new AbortController();
  readonly signal = this.#life.signal;
  #timer = setTimeout(() => this.end(), PATIENCE_MS);

  async *watch({ body }: Response): Body {
    const reader = body?.getReader();
    while (reader) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.end(), PATIENCE_MS);
      const { value } = await reader.read();
      if (!value) return;
      yield value;
    }
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#life.abort();
  }
}
