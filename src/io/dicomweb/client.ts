import { GpuViewError, invalidArgument } from '../../model/errors';
import { headersFrom, MAY_PASS, Refusal, type HeadersSource } from '../files/http';
import { pause } from '../pacing/waiting';
import { parseDataSets, valueOf, type JsonDataSet } from './json';

/** What a search found. */
export interface Matches {
  matches: JsonDataSet[];
  /** The server ignores `offset`, so it may have more. */
  isUnpaged: boolean;
  /** It says that it has more, and does not give them. */
  isCapped: boolean;
}

/** Whether a server may lack this one service and have others. A file server says 403 or redirects where it has no file. */
export function isNotOffered(thrown: unknown): boolean {
  if (thrown instanceof Refusal) return thrown.status !== 401;
  return thrown instanceof GpuViewError && thrown.code === 'file-invalid';
}

const ATTEMPTS = 4;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 30_000;
/** For one request, with its body. */
const TIMEOUT_MS = 300_000;
const JSON_TYPE = 'application/dicom+json';
/** Azure refuses more. */
const PAGE_SIZE = 200;
const MAX_MATCHES = 200_000;

/** Talks to one DICOMweb server. Its messages name the server and never a study. */
export class Client {
  readonly #root: URL;
  readonly #headers: HeadersSource | undefined;
  readonly #signal: AbortSignal | undefined;

  constructor(url: string | URL, headers: HeadersSource | undefined, signal?: AbortSignal) {
    const base = globalThis.location?.href;
    if (!URL.canParse(url, base)) throw invalidArgument('url', 'the address of a DICOMweb service', url);
    this.#root = new URL(url, base);
    this.#headers = headers;
    this.#signal = signal;
  }

  /** All matches, a page at a time. `key` is the attribute that tells them apart. `isEnough` can end it early. */
  async search(
    path: string[],
    key: 'series' | 'instance',
    fields: string[],
    isEnough: (matches: JsonDataSet[]) => boolean,
  ): Promise<Matches> {
    const matches = new Map<unknown, JsonDataSet>();
    let isCapped = false;
    // A server may give fewer than was asked for and still have more, so only a page with nothing new is the end.
    for (let offset = 0; offset <= MAX_MATCHES;) {
      const query = [
        ['limit', String(PAGE_SIZE)],
        ['offset', String(offset)],
        ...fields.map((field) => ['includefield', field]),
      ];
      const { page, warning } = await this.get(
        path,
        JSON_TYPE,
        async (response) => ({
          page: parseDataSets(await response.text(), this.name),
          warning: response.headers.get('warning') ?? '',
        }),
        query,
      );
      const before = matches.size;
      for (const match of page) if (valueOf(match, key)) matches.set(valueOf(match, key), match);
      if (matches.size === before)
        return { matches: [...matches.values()], isUnpaged: page.length > 0, isCapped };
      if (isEnough([...matches.values()]))
        return { matches: [...matches.values()], isUnpaged: false, isCapped: false };
      // The code 299 also serves for remarks about how a search was matched.
      isCapped = /\b299\b/.test(warning) && !/fuzzy|matching/i.test(warning);
      offset += page.length;
    }
    throw new GpuViewError('limit-exceeded', `${this.name} lists more than ${MAX_MATCHES} matches.`);
  }

  /** The headers of all instances of a study or series. */
  metadata(path: string[]): Promise<JsonDataSet[]> {
    return this.get([...path, 'metadata'], JSON_TYPE, async (response) =>
      parseDataSets(await response.text(), this.name),
    );
  }

  get name(): string {
    return `The DICOMweb server at ${this.#root.origin}`;
  }

  /** Fetches and reads, and tries again, ever more slowly, after what may pass. */
  async get<T>(
    path: string[],
    accept: string,
    read: (response: Response) => Promise<T>,
    query: string[][] = [],
  ): Promise<T> {
    const url = new URL(this.#root);
    url.pathname = [url.pathname.replace(/\/+$/, ''), ...path.map(checkSegment)].join('/');
    for (const [name, value] of query) url.searchParams.append(name, value);

    for (let attempt = 1; ; attempt++) {
      const headers = await headersFrom(this.#headers);
      headers.set('accept', accept);
      const timeout = AbortSignal.timeout(TIMEOUT_MS);
      let response: Response | undefined;
      try {
        // A redirect would carry the headers to wherever it points.
        response = await fetch(url, {
          headers,
          redirect: 'manual',
          signal: this.#signal ? AbortSignal.any([this.#signal, timeout]) : timeout,
        });
        if (response.ok) return await read(response);
        response.body?.cancel();
      } catch (thrown) {
        this.#signal?.throwIfAborted();
        if (thrown instanceof GpuViewError) throw thrown;
        response = undefined;
      }
      const message = `${this.name} ${explain(response)}`;
      if (response && !MAY_PASS.includes(response.status)) throw new Refusal(response.status, message);
      if (attempt === ATTEMPTS) throw new GpuViewError('fetch-failed', message);
      const backOff = FIRST_DELAY_MS * 2 ** (attempt - 1) * (1 + Math.random() / 4);
      await pause(Math.min(MAX_DELAY_MS, Math.max(backOff, askedDelayOf(response))), this.#signal);
    }
  }
}

/** A UID goes into a path, where it must stay one segment. */
function checkSegment(segment: string): string {
  if (typeof segment === 'string' && /^\w[\w.-]*$/.test(segment)) return segment;
  throw new GpuViewError(
    'invalid-argument',
    'A study, series or instance must be named by its UID: numbers joined by dots.',
  );
}

function explain(response: Response | undefined): string {
  if (!response)
    return 'could not be reached. Check the address and the network. On another origin it must allow CORS.';
  const { status } = response;
  if (status < 400) return 'answered with a redirect, which is not followed. Give the final address as url.';
  return `answered ${status}.${status === 401 || status === 403 ? ' Check headers.' : status === 404 ? ' Check url, study and series.' : ''}`;
}

/** In milliseconds. `Retry-After` is a number of seconds, or a date by the server's own clock. */
function askedDelayOf(response: Response | undefined): number {
  const asked = response?.headers.get('retry-after') ?? '0';
  const now = Date.parse(response?.headers.get('date') ?? '') || Date.now();
  return (Number.isNaN(Number(asked)) ? Date.parse(asked) - now : Number(asked) * 1000) || 0;
}
