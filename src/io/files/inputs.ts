import { asUint8, isBytes, type Bytes } from '../../model/bytes';
import { isA } from '../../model/classes';
import { GpuViewError, invalidArgument, messageOf, shorten } from '../../model/errors';
import { platform } from '../platform';
import { withoutQuery } from './fetch';
import type { HeadersSource } from './http';
import { streamUrl } from './urlStream';

/** One file. A string is a URL or, in Node, a path. */
export type FileSource = string | URL | Blob | Bytes;

/** One file or several, as an app or a drop gives them. A `DataTransfer` may hold folders. */
export type FilesSource = FileSource | readonly FileSource[] | FileList | DataTransfer;

/** A file that has yet to be read. */
export interface Input {
  /** What errors call it. */
  name: string;
  /** Where it lies among the others, with `/` between folders. */
  path: string;
  /** Set if it comes from a server, so that what it refers to can come from there too. */
  url?: string;
  /** What the app sends to the origin of `url`. */
  headers?: HeadersSource;
  /** Set if parts of it can be read at any time. */
  blob?: Blob;
  /** Set if it is on a disk, as in `DiskFile`. */
  beside?(path: string): Input | undefined;
  open(signal?: AbortSignal): Promise<{ stream: ReadableStream<Uint8Array>; size?: number }>;
}

export const MAX_FILES = 200_000;

/** Lists a source's files. It takes hold of them at once: a browser empties a `DataTransfer` when the drop ends. */
export async function listInputs(source: FilesSource, headers?: HeadersSource): Promise<Input[]> {
  const { items, files } = (source ?? {}) as Partial<DataTransfer>;
  const entries = Array.from(items ?? [], (item) => item.webkitGetAsEntry?.()).filter(
    (entry) => entry != null,
  );
  if (entries.some(({ isDirectory }) => isDirectory)) return listEntries(entries);
  const listed: unknown = files ?? source;
  const isMany =
    typeof listed === 'object' && listed !== null && Symbol.iterator in listed && !isBytes(listed);
  const sources = checkFileCount(isMany ? [...(listed as Iterable<unknown>)] : [listed]);
  const inputs: Input[][] = [];
  for (const one of sources) inputs.push((await platform.listFiles?.(one)) ?? [toInput(one, headers)]);
  return inputs.flat();
}

/** The error for files in no known format. `wanted` has its article, and `ofOne` is said of a single file. */
export function noneReadable(
  inputs: readonly Input[],
  wanted: string,
  ofOne = `is not ${wanted}`,
): GpuViewError {
  if (inputs.length === 0) return new GpuViewError('file-unreadable', 'The source holds no files.');
  const message =
    inputs.length === 1 ? `${inputs[0].name} ${ofOne}.` : `None of the ${inputs.length} files is ${wanted}.`;
  return new GpuViewError('file-unreadable', message);
}

export function checkFileCount<T extends { length: number }>(files: T): T {
  if (files.length <= MAX_FILES) return files;
  throw new GpuViewError(
    'limit-exceeded',
    `There are more than ${MAX_FILES} files. Choose a smaller folder.`,
  );
}

export function toInput(source: unknown, headers?: HeadersSource): Input {
  if (typeof source === 'string' || isA(source, 'URL')) {
    const url = String(source);
    const path = withoutQuery(url);
    const name = shorten(path, 200);
    return {
      name,
      path,
      url,
      headers,
      open: async (signal) => ({ stream: await streamUrl(url, { name, headers, signal }) }),
    };
  }
  if (isA(source, 'Blob')) {
    const { name, webkitRelativePath } = source as Partial<File>;
    return {
      name: name ?? 'The Blob',
      path: webkitRelativePath || name || '',
      blob: source,
      open: async () => ({ stream: source.stream(), size: source.size }),
    };
  }
  if (!isBytes(source))
    throw invalidArgument('source', 'a URL, File, Blob or ArrayBuffer, or a list of them', source);
  return {
    name: 'The data',
    path: '',
    open: async () => ({ stream: streamOf(asUint8(source)), size: source.byteLength }),
  };
}

async function listEntries(entries: FileSystemEntry[]): Promise<Input[]> {
  const inputs: Input[] = [];
  // The list grows on the way, as folders are opened.
  for (const entry of entries) {
    try {
      if (entry.isFile) {
        const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
        inputs.push({ ...toInput(file), path: entry.fullPath.slice(1) });
        continue;
      }
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      // Each call gives only the next hundred or so.
      for (
        let batch;
        (batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))).length >
        0;
      ) {
        entries.push(...batch);
        checkFileCount(entries);
      }
    } catch (cause) {
      throw cause instanceof GpuViewError
        ? cause
        : new GpuViewError('read-failed', `A dropped file or folder could not be read: ${messageOf(cause)}`, {
            cause,
          });
    }
  }
  return inputs;
}

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, (offset += 2 ** 20)));
    },
  });
}
