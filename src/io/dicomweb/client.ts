import { GpuViewError, invalidArgument } from '../../model/errors';
import { Refusal, request, type HeadersSource } from '../files/http';
import { parseDataSets, valueOf, type JsonDataSet } from './json';
import { onlyPartOf } from './multipart';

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

/** In seconds. A server may think for long before it sends a study's metadata. */
const SEARCH_STALL_LIMIT = 60;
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

  async get<T>(
    path: string[],
    accept: string,
    read: (response: Response) => Promise<T>,
    query: string[][] = [],
  ): Promise<T> {
    const url = new URL(this.#root);
    url.pathname = [url.pathname.replace(/\/+$/, ''), ...path.map(checkSegment)].join('/');
    for (const [name, value] of query) url.searchParams.append(name, value);
    return this.#request(url, accept, read);
  }

  /** What a `BulkDataURI` holds. `path` is that of its instance, against which a relative one is resolved. */
  async bulkData(uri: string, path: string[]): Promise<Blob> {
    const base = new URL(this.#root);
    const rootPath = base.pathname.replace(/\/+$/, '');
    // Servers write them from the root, from the study, from the series or from the instance.
    const start = path.indexOf(uri.split('/')[0]);
    const above = start < 0 ? path : path.slice(0, start);
    base.pathname = [rootPath, ...above.map(checkSegment), ''].join('/');
    if (!URL.canParse(uri, base))
      throw new GpuViewError('file-invalid', `${this.name} gave a BulkDataURI that is no address.`);
    const url = new URL(uri, base);
    if (url.origin !== base.origin) {
      // A server behind a proxy names itself by its inner address. No other host is ever asked.
      const inService = /\/studies\/.*/.exec(url.pathname)?.[0];
      if (!inService)
        throw new Refusal(0, `${this.name} keeps a table on another server, which is not asked.`);
      url.href = base.origin + rootPath + inService + url.search;
    }
    url.search ||= base.search;
    return this.#request(url, 'multipart/related; type="application/octet-stream"', onlyPartOf);
  }

  #request<T>(url: URL, accept: string, read: (response: Response) => Promise<T>): Promise<T> {
    const options = {
      name: this.name,
      // Even with none, a redirect is refused: a file server gives one where it has no such service.
      headers: this.#headers ?? {},
      ownHeaders: { accept },
      stallLimit: accept === JSON_TYPE ? SEARCH_STALL_LIMIT : undefined,
      signal: this.#signal,
    };
    return request(url, options, read);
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
