// Reads the JSON of a Zarr's groups and arrays, in version 2 or 3.
import { isPlainObject } from '../../model/equality';
import { GpuViewError, messageOf } from '../../model/errors';
import { Refusal } from '../files/http';
import { MAX_METADATA_BYTES } from './limits';
import { retryDamaged } from './retry';
import type { NamedStore } from './stores/types';

/** What a file holds, before anything of it has been checked. */
export type Json = Record<string, unknown>;

/** A group or an array. */
export interface ZarrNode {
  /** From the store's root, with a slash first, or empty for the root. */
  path: string;
  version: 2 | 3;
  attributes: Json;
  /** Missing for a group. */
  array?: Json;
}

export const objectIn = (value: unknown): Json => (isPlainObject(value) ? value : {});
export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textIn = (value: unknown): string | undefined =>
  typeof value === 'string' && value ? value : undefined;

/** What is at a path, whichever version it has. */
export async function readNode(
  source: NamedStore,
  path: string,
  signal?: AbortSignal,
): Promise<ZarrNode | undefined> {
  let refusal: Refusal | undefined;
  // A bucket that may not be listed answers 403 for a file that is not there.
  function passOver(thrown: unknown): undefined {
    if (!(thrown instanceof Refusal)) throw thrown;
    refusal ??= thrown;
  }
  const read = (file: string): Promise<Json | undefined> =>
    readJson(source, `${path}/${file}`, signal).catch(passOver);

  const current = await read('zarr.json');
  if (current) {
    const array = current.node_type === 'array' ? current : undefined;
    return { path, version: 3, attributes: objectIn(current.attributes), array };
  }
  const attributes = await read('.zattrs');
  const array = attributes?.multiscales ? undefined : await read('.zarray');
  if (attributes ?? array) return { path, version: 2, attributes: attributes ?? {}, array };
  if (refusal) throw refusal;
  return undefined;
}

/** `undefined` if there is no such file. */
export async function readJson(
  { name, store }: NamedStore,
  path: string,
  signal?: AbortSignal,
): Promise<Json | undefined> {
  const bytes = await retryDamaged(async () => store.get(path as `/${string}`, { signal }), signal).catch(
    (cause: unknown) => {
      signal?.throwIfAborted();
      if (cause instanceof GpuViewError) throw cause;
      throw new GpuViewError('read-failed', `${name} failed to give ${path}: ${messageOf(cause)}`, { cause });
    },
  );
  if (!bytes) return undefined;
  if (bytes.length > MAX_METADATA_BYTES)
    throw new GpuViewError(
      'limit-exceeded',
      `${path} in ${name} is above the limit of ${MAX_METADATA_BYTES} bytes.`,
    );
  const text = decodeText(bytes);
  // Many servers answer a wrong address with their front page.
  if (/^\s*</.test(text)) return undefined;
  try {
    return objectIn(JSON.parse(quoteNonFinite(text)));
  } catch (cause) {
    throw new GpuViewError('file-invalid', `${path} in ${name} is not JSON.`, { cause });
  }
}

function decodeText(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Python writes `NaN` and `Infinity` bare, which JSON does not allow. */
function quoteNonFinite(text: string): string {
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
}
