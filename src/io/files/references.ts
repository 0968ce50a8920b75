import { toInput, type Input } from './inputs';

/**
 * The file that another refers to. It is looked for among the given files, by path and then by name alone, since
 * a drop often loses its folders. Only a file that came from a server makes anything else be fetched, with `query`.
 */
export function findReferenced(
  inputs: readonly Input[],
  from: Input,
  reference: string,
  query = '',
): Input | undefined {
  const written = reference.replaceAll('\\', '/');
  const wanted = comparable(resolvePath(from.path, written));
  const given =
    inputs.find(({ path }) => comparable(resolvePath('', path)) === wanted) ??
    inputs.find(({ path }) => comparable(baseName(path)) === baseName(wanted));
  if (given || !from.url) return given ?? from.beside?.(written);
  // A path on the author's own disk can only mean a file of that name here.
  const relative = (/^[a-z]:\//i.test(written) ? baseName(written) : written).replace(
    /[%#?]/g,
    encodeURIComponent,
  );
  const base = parseUrl(from.url, globalThis.location?.href);
  const url = base && parseUrl(relative + query, base);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  return toInput(url, url.origin === base.origin ? from.headers : undefined);
}

/** A lone % is left as it is. */
export function unescapeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Whether a path climbs out of the folder that it starts in, or starts from a root. */
export function leavesFolder(path: string): boolean {
  const written = path.replaceAll('\\', '/');
  return /^(\/|[a-z][a-z\d+.-]*:)/i.test(written) || /^\.\.(\/|$)/.test(resolvePath('', written));
}

/** Files that operating systems scatter among the real ones. */
export function isClutter({ path }: Pick<Input, 'path'>): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$)/.test(path);
}

export function resolvePath(from: string, reference: string): string {
  const parts: string[] = [];
  for (const part of [...from.split('/').slice(0, -1), ...reference.split('/')]) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** Files are saved on systems that ignore case, or that spell accents in another way. */
function comparable(path: string): string {
  return path.normalize().toLowerCase();
}

function parseUrl(url: string, base?: string | URL): URL | undefined {
  return URL.canParse(url, base) ? new URL(url, base) : undefined;
}
