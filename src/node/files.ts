// Lets the loaders read paths and `file:` URLs.
import { createReadStream, existsSync, openAsBlob, realpathSync, statSync } from 'node:fs';
import { ReadableStream as NodeStream } from 'node:stream/web';
import { readdir, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Refusal } from '../io/files/http';
import { checkFileCount } from '../io/files/inputs';
import { baseName } from '../io/files/references';
import type { DiskFile } from '../io/platform';
import { isA } from '../model/classes';
import { GpuViewError, messageOf } from '../model/errors';

/** Each is told the path of every file that is found on the disk. */
export const fileWatchers = /* @__PURE__ */ new Set<(path: string) => void>();

const VIDEO_NAME = /\.(mp4|m4v|mov|webm|mkv|ogv)$/i;

function pathOf(source: unknown): string | undefined {
  if (typeof source !== 'string' && !isA(source, 'URL')) return undefined;
  const text = String(source);
  if (/^file:/i.test(text)) return fileURLToPath(text);
  return /^(data:|blob:|[a-z][a-z\d+.-]+:\/\/)/i.test(text) ? undefined : text;
}

export function urlOf(source: string): string {
  const path = pathOf(source);
  return path === undefined ? source : pathToFileURL(path).href;
}

/** As `fetch`. A file answers as a server would, to ranges too. */
export async function fetchAny(url: string | URL, init: RequestInit): Promise<Response> {
  const path = pathOf(url);
  if (path === undefined) return fetch(url, init);
  const found = await stat(path).catch(explainFor(path));
  if (!found.isFile()) throw new Refusal(404, `${path} is not a file.`);
  announce(path);
  const { size } = found;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(new Headers(init.headers).get('range') ?? '') ?? [];
  const isPart = first !== undefined;
  const start = first === '' ? Math.max(0, size - Number(last)) : Number(first ?? 0);
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  if (isPart && start >= end) return new Response(null, { status: 416 });

  const headers = new Headers({ 'content-length': String(end - start), etag: `"${found.mtimeMs}"` });
  if (isPart) headers.set('content-range', `bytes ${start}-${end - 1}/${size}`);
  if (VIDEO_NAME.test(path)) headers.set('content-type', 'video/*');
  const body = init.method === 'HEAD' || size === 0 ? null : streamOf(path, start, end);
  return new Response(body, { status: isPart ? 206 : 200, headers });
}

/** A file, or all that a folder holds, as a drop would give them. */
export async function listFiles(source: unknown): Promise<DiskFile[] | undefined> {
  const root = pathOf(source);
  if (root === undefined) return undefined;
  const files: DiskFile[] = [];
  const paths = [root];
  const folders = new Set<string>();
  // The list grows on the way, as folders are opened.
  for (const path of paths) {
    const finding = stat(path).catch(explainFor(path));
    // A link to nothing does not spoil its folder.
    const found = await (path === root ? finding : finding.catch(() => undefined));
    if (found?.isFile())
      files.push({ ...fileAt(path), blob: await openAsBlob(path).catch(explainFor(path)) });
    // A link may lead back to a folder around it.
    if (!found?.isDirectory() || folders.has(realpathSync(path))) continue;
    folders.add(realpathSync(path));
    for (const name of (await readdir(path).catch(explainFor(path))).sort()) paths.push(join(path, name));
    checkFileCount(paths);
  }
  return files;
}

function fileAt(path: string, folder = dirname(path)): DiskFile {
  announce(path);
  return {
    name: path,
    path: resolve(path).replaceAll(sep, '/'),
    beside(reference) {
      const places = [reference, baseName(reference)].map((one) => resolve(dirname(path), one));
      const found = places.find((place) => isFileInside(folder, place));
      return found === undefined ? undefined : fileAt(found, folder);
    },
    async open() {
      const { size } = await stat(path).catch(explainFor(path));
      return { stream: streamOf(path, 0, Infinity), size };
    },
  };
}

/** A file from a stranger must not bring in any other file of the machine. */
function isFileInside(folder: string, path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const way = relative(realpathSync(folder), realpathSync(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function streamOf(path: string, start: number, end: number): ReadableStream<Uint8Array> {
  const stream = createReadStream(path, { start, end: end - 1, highWaterMark: 2 ** 20 });
  // A Buffer's `slice` shares its bytes, where a Uint8Array's copies them.
  const pieces = stream.map((piece: Buffer) => new Uint8Array(piece.buffer, piece.byteOffset, piece.length));
  return NodeStream.from(pieces) as ReadableStream<Uint8Array>;
}

function announce(path: string): void {
  for (const watch of fileWatchers) watch(path);
}

function explainFor(path: string): (cause: NodeJS.ErrnoException) => never {
  return (cause) => {
    if (cause.code === 'ENOENT' || cause.code === 'ENOTDIR')
      throw new Refusal(404, `${path} does not exist. Check the path.`);
    throw new GpuViewError('read-failed', `${path} could not be read: ${messageOf(cause)}`, { cause });
  };
}
