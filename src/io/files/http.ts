// The one HTTP client: headers, retries, a limit on silence, and errors that name the cause.
import { GpuViewError } from '../../model/errors';
import { pause } from '../pacing/waiting';
import { platform } from '../platform';

/** HTTP headers, or a function that gives them for each request. */
export type HeadersSource = HeadersInit | (() => HeadersInit | Promise<HeadersInit>);

export interface HttpOptions {
  /** What messages call it. It must hold no token. */
  name: string;
  /** The app's. With them a redirect is refused, as it would carry them to wherever it points. */
  headers?: HeadersSource;
  /** The loader's own, such as `range`. */
  ownHeaders?: Record<string, string>;
  method?: 'HEAD';
  /** How long the server may be silent, in seconds. The next attempt waits four times as long, and is the last. Default: 15. */
  stallLimit?: number;
  signal?: AbortSignal;
}

const RETRYABLE_STATUSES = [408, 429, 500, 502, 503, 504];
const ATTEMPTS = 4;
const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 30_000;

/** These have let the page read an answer, so CORS is not why a later request fails. */
const answeredOrigins = /* @__PURE__ */ new Set<string | undefined>();

/** An answer that trying again would not change. */
export class Refusal extends GpuViewError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super('fetch-failed', message);
  }
}

/** Tries again, ever later. `delayAfter` gives the least wait in milliseconds, or `undefined` for a failure that is final. */
export async function withRetries<T>(
  attempt: () => Promise<T>,
  delayAfter: (thrown: unknown) => number | undefined,
  signal?: AbortSignal,
): Promise<T> {
  for (let count = 1; ; count++) {
    try {
      return await attempt();
    } catch (thrown) {
      signal?.throwIfAborted();
      const least = delayAfter(thrown);
      if (least === undefined || count === ATTEMPTS) throw thrown;
      const backOff = FIRST_DELAY_MS * 2 ** (count - 1) * (1 + Math.random() / 4);
      await pause(Math.min(MAX_DELAY_MS, Math.max(backOff, least)), signal);
    }
  }
}

/** Fetches a URL and reads the answer. If `read` throws anything but a `GpuViewError`, the answer counts as broken off. */
export function request<T>(
  url: string | URL,
  { name, headers: source, ownHeaders = {}, method, stallLimit = 15, signal }: HttpOptions,
  read: (response: Response) => Promise<T>,
): Promise<T> {
  const page = globalThis.location as Location | undefined;
  const address = URL.canParse(url, page?.href) ? new URL(url, page?.href) : undefined;
  let stalls = 0;
  let delay: number | undefined;

  async function attempt(): Promise<T> {
    delay = undefined;
    const headers = await headersFrom(source);
    for (const [key, value] of Object.entries(ownHeaders)) headers.set(key, value);
    const seconds = stalls > 0 ? 4 * stallLimit : stallLimit;
    const stall = new AbortController();
    let response: Response | undefined;

    function timed<Value>(waiting: Promise<Value>): Promise<Value> {
      const timer = setTimeout(() => stall.abort(), seconds * 1000);
      return waiting.finally(() => clearTimeout(timer));
    }

    function explain(cause: unknown): never {
      const mayBeCors = page && address?.origin !== page.origin && !answeredOrigins.has(address?.origin);
      let problem = 'could not be fetched. Check the address and the network.';
      if (stall.signal.aborted) problem = `sent nothing for ${seconds} seconds.`;
      else if (response) problem = 'broke off while loading.';
      else if (mayBeCors)
        problem +=
          ' If they are right, the likely cause is a missing CORS header (Access-Control-Allow-Origin).';
      throw new GpuViewError('fetch-failed', `${name} ${problem}`, { cause });
    }

    try {
      response = await timed(
        (platform.fetch ?? fetch)(url, {
          method,
          headers,
          redirect: source ? 'manual' : 'follow',
          // Chromium's cache has the ranges of one file wait for each other.
          cache: ownHeaders.range ? 'no-store' : 'default',
          signal: signal ? AbortSignal.any([signal, stall.signal]) : stall.signal,
        }),
      );
      answeredOrigins.add(address?.origin);
      if (response.ok) return await read(watch(response, (reading) => timed(reading).catch(explain)));
      response.body?.cancel().catch(() => undefined);
      throw errorFor(name, response);
    } catch (thrown) {
      const isKnown = thrown instanceof GpuViewError;
      const isFinal = thrown instanceof Refusal || (isKnown && thrown.code !== 'fetch-failed');
      if (stall.signal.aborted) stalls++;
      if (!isFinal && stalls < 2 && address?.protocol.startsWith('http')) delay = askedDelayOf(response);
      if (isKnown) throw thrown;
      return explain(thrown);
    }
  }
  return withRetries(attempt, () => delay, signal);
}

async function headersFrom(source: HeadersSource | undefined): Promise<Headers> {
  const given = typeof source === 'function' ? await source() : source;
  try {
    return new Headers(given);
  } catch {
    // The browser's own message would quote the value, which may be a token.
    throw new GpuViewError('invalid-argument', 'headers has a name or a value that HTTP does not allow.');
  }
}

/** The same answer, with each wait for its body passed through `guard`. A reader that pauses is not waiting. */
function watch(response: Response, guard: <Value>(reading: Promise<Value>) => Promise<Value>): Response {
  // An answer of 204 or 205 cannot be made with a body.
  const reader = [204, 205].includes(response.status) ? undefined : response.body?.getReader();
  if (!reader) return response;
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await guard(reader.read());
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel: () => reader.cancel().catch(() => undefined),
  });
  return new Response(body, { status: response.status, headers: response.headers });
}

function errorFor(name: string, { status }: Response): GpuViewError {
  let answer = `${status}. Check ${status === 401 || status === 403 ? 'headers and ' : ''}the address.`;
  if (status < 400) answer = 'with a redirect, which is not followed with headers. Give the final address.';
  return RETRYABLE_STATUSES.includes(status)
    ? new GpuViewError('fetch-failed', `${name} could not be fetched: the server answered ${status}.`)
    : new Refusal(status, `${name} could not be fetched: the server answered ${answer}`);
}

/** In milliseconds. `Retry-After` is a number of seconds, or a date by the server's own clock. */
function askedDelayOf(response: Response | undefined): number {
  const asked = response?.headers.get('retry-after') ?? '0';
  const now = Date.parse(response?.headers.get('date') ?? '') || Date.now();
  return (Number.isNaN(Number(asked)) ? Date.parse(asked) - now : Number(asked) * 1000) || 0;
}
