import { GpuViewError, shorten } from '../../model/errors';

/** Fetches a URL. Every failure but an abort becomes an error that names it. */
export async function fetchOrExplain(url: string, signal?: AbortSignal): Promise<Response> {
  const name = shorten(withoutQuery(url), 200);
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    signal?.throwIfAborted();
    // A browser does not tell a script which of these it was.
    const message = `${name} could not be fetched. Check the address and the network. A server on another origin must allow it with CORS (Access-Control-Allow-Origin).`;
    throw new GpuViewError('fetch-failed', message, { cause });
  });
  if (response.ok && !(await isStrayPage(url, response))) return response;
  response.body?.cancel();
  const answer = response.ok
    ? 'with a web page, as many do for a wrong address'
    : `${response.status} ${response.statusText}`.trim();
  throw new GpuViewError('fetch-failed', `${name} could not be fetched: the server answered ${answer}.`);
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
