import { shorten } from '../../model/errors';
import { Refusal, request, type HttpOptions } from './http';

/** Fetches a file that an app named by its URL. A web page in its place is refused. */
export function fetchFile<T>(
  url: string,
  { headers, signal }: Pick<HttpOptions, 'headers' | 'signal'>,
  read: (response: Response) => Promise<T>,
): Promise<T> {
  const name = shorten(withoutQuery(url), 200);
  return request(url, { name, headers, signal }, async (response) => {
    if (!(await isStrayPage(url, response))) return read(response);
    response.body?.cancel();
    const message = `${name} could not be fetched: the server answered with a web page, as many do for a wrong address.`;
    throw new Refusal(response.status, message);
  });
}

/** Some servers label every file as HTML, so the content must agree. */
async function isStrayPage(url: string, response: Response): Promise<boolean> {
  if (!response.headers.get('content-type')?.startsWith('text/html') || /\.html?($|[?#])/i.test(url))
    return false;
  const reader = response.clone().body?.getReader();
  // If reading fails, it fails again for the caller, who reports it.
  const first = await reader?.read().catch(() => undefined);
  reader?.cancel().catch(() => undefined);
  return /^\s*<(!doctype )?html/i.test(new TextDecoder().decode(first?.value?.subarray(0, 256)));
}

/** A query can hold a token, which does not belong in a message, and is no part of a file's name. */
export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}
