// What the clients of DICOMweb servers and of object stores share.
import { GpuViewError } from '../../model/errors';

/** HTTP headers, or a function that gives them for each request. */
export type HeadersSource = HeadersInit | (() => HeadersInit | Promise<HeadersInit>);

/** The answers after which it is worth asking again. */
export const MAY_PASS = [408, 429, 500, 502, 503, 504];

/** An answer that trying again would not change. */
export class Refusal extends GpuViewError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super('fetch-failed', message);
  }
}

/** The headers for one request. */
export async function headersFrom(source: HeadersSource | undefined): Promise<Headers> {
  const given = typeof source === 'function' ? await source() : source;
  try {
    return new Headers(given);
  } catch {
    // The browser's own message would quote the value, which may be a token.
    throw new GpuViewError('invalid-argument', 'headers has a name or a value that HTTP does not allow.');
  }
}
