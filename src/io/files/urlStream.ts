import { GpuViewError } from '../../model/errors';
import { fetchFile } from './fetch';
import { withRetries, type HttpOptions } from './http';

/** If one of these differs between two answers, they are not of the same file. */
const VALIDATORS = ['etag', 'last-modified', 'content-length'];

/** A URL's bytes as they come. If the answer breaks off or stalls, the file is fetched again and the stream goes on. */
export async function streamUrl(
  url: string,
  { name, headers, signal }: HttpOptions,
): Promise<ReadableStream<Uint8Array>> {
  const open = (): Promise<{ version: string; reader: ReadableStreamDefaultReader<Uint8Array> }> =>
    fetchFile(url, { headers, signal }, async (response) => ({
      version: VALIDATORS.map((header) => response.headers.get(header)).join(),
      reader: (response.body ?? new Blob().stream()).getReader(),
    }));
  const first = await open();
  let { reader } = first;
  /** Bytes that have been passed on, and bytes of the current answer that have been read. */
  let [given, position] = [0, 0];
  let isBroken = false;
  let isCancelled = false;

  async function readOn(): Promise<Uint8Array | undefined> {
    if (isBroken) {
      isBroken = false;
      const again = await open();
      [reader, position] = [again.reader, 0];
      if (isCancelled || again.version !== first.version) {
        await reader.cancel();
        throw changed(name);
      }
    }
    for (;;) {
      const { value } = await reader.read().catch((thrown: unknown) => {
        isBroken = true;
        throw thrown;
      });
      if (!value && position < given) throw changed(name);
      if (!value) return undefined;
      position += value.length;
      if (position > given) {
        const fresh = value.subarray(value.length - (position - given));
        given = position;
        return fresh;
      }
    }
  }

  return new ReadableStream(
    {
      async pull(controller) {
        const piece = await withRetries(readOn, () => (isBroken && !isCancelled ? 0 : undefined), signal);
        if (piece) controller.enqueue(piece);
        else controller.close();
      },
      cancel() {
        isCancelled = true;
        return reader.cancel();
      },
    },
    { highWaterMark: 0 },
  );
}

function changed(name: string): GpuViewError {
  return new GpuViewError(
    'fetch-failed',
    `${name} changed on the server while it was loading. Load it again.`,
  );
}
