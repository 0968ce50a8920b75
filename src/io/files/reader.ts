import { GpuViewError, messageOf } from '../../model/errors';
import { Progress } from '../pacing/progress';
import type { Input } from './inputs';

/** Deflate cannot shrink data by more than this. */
const MAX_DEFLATE_RATIO = 1032;
/** An inflater takes each chunk whole, so small chunks bound what a hostile file can make it allocate. */
const INFLATE_CHUNK = 2 ** 14;

export type Inflater = ReadableWritablePair<Uint8Array, Uint8Array<ArrayBuffer>>;

interface Source {
  name: string;
  stream: ReadableStream<Uint8Array>;
  size?: number;
  capacity?: number;
  /** Another reader of the same bytes, from their start. */
  reopen(): Promise<ByteReader>;
}

/** Reads a file from front to back, holding only what its caller asks for. */
export class ByteReader {
  readonly name: string;
  /** How many bytes the file holds, where that is known before reading. */
  readonly size: number | undefined;
  /** The most that it can hold. */
  readonly capacity: number;
  position = 0;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #signal: AbortSignal | undefined;
  readonly #explain: (cause: unknown) => GpuViewError;
  readonly #reopen: Source['reopen'];
  #pending: Uint8Array = new Uint8Array();

  private constructor(
    file: Source,
    signal: AbortSignal | undefined,
    explain: (cause: unknown) => GpuViewError,
  ) {
    this.name = file.name;
    this.size = file.size;
    this.capacity = file.capacity ?? file.size ?? Infinity;
    this.#reader = file.stream.getReader();
    this.#signal = signal;
    this.#explain = explain;
    this.#reopen = file.reopen;
  }

  /** Opens a file, inflating it if its content is gzip. */
  static async open(input: Input, signal?: AbortSignal): Promise<ByteReader> {
    const plain = await ByteReader.openAsItIs(input, signal);
    return (await plain.isGzip()) ? plain.gunzip() : plain;
  }

  static async openAsItIs(input: Input, signal?: AbortSignal): Promise<ByteReader> {
    const { name, open } = input;
    return new ByteReader(
      { name, ...(await open(signal)), reopen: () => ByteReader.openAsItIs(input, signal) },
      signal,
      (cause) =>
        new GpuViewError('read-failed', `${name} could not be read to its end: ${messageOf(cause)}`, {
          cause,
        }),
    );
  }

  async isGzip(): Promise<boolean> {
    const [first, second, method] = await this.peek(3);
    return first === 0x1f && second === 0x8b && method === 8;
  }

  /**
   * A reader of what the gzip in the rest of this file unpacks to. The browser's inflater is the fastest, but
   * refuses a second member or padding. If it fails, a library starts again and takes over where it stopped.
   */
  gunzip(): ByteReader {
    const { name, position: start } = this;
    const native = this.inflate(() => new DecompressionStream('gzip'));
    let current = native;
    const takeOver = async (thrown: unknown): Promise<Uint8Array> => {
      if (current !== native || (thrown as GpuViewError).code !== 'file-truncated') throw thrown;
      const { createGunzip } = await import('../archives/gzip');
      const progress = new Progress({ signal: this.#signal });
      current = (await this.#reopenAt(start)).inflate(createGunzip);
      await current.read(native.position, () => progress.breathe());
      return current.readSome(Infinity);
    };
    const stream = new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const chunk = await current.readSome(Infinity).catch(takeOver);
          if (chunk.length > 0) controller.enqueue(chunk);
          else controller.close();
        },
        cancel: () => current.close(),
      },
      { highWaterMark: 0 },
    );
    const reopen = async (): Promise<ByteReader> => (await this.#reopenAt(start)).gunzip();
    return new ByteReader({ name, stream, capacity: native.capacity, reopen }, this.#signal, this.#explain);
  }

  /** A reader of what the rest of this file unpacks to. Closing it closes this one. */
  inflate(createInflater: () => Inflater): ByteReader {
    const { name, position: start } = this;
    const compressed = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull: async (controller) => {
        const chunk = (await this.readSome(INFLATE_CHUNK)) as Uint8Array<ArrayBuffer>;
        if (chunk.length > 0) controller.enqueue(chunk);
        else controller.close();
      },
      cancel: () => this.close(),
    });
    const file = {
      name,
      stream: compressed.pipeThrough(createInflater()),
      reopen: async () => (await this.#reopenAt(start)).inflate(createInflater),
      capacity: this.capacity * MAX_DEFLATE_RATIO,
    };
    return new ByteReader(
      file,
      this.#signal,
      (cause) =>
        new GpuViewError(
          'file-truncated',
          `${name} is cut short or damaged: its compressed data does not unpack. Copy or download it again.`,
          { cause },
        ),
    );
  }

  /** The next bytes, left to be read. Fewer than `count` means that the file ends there. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = this.#pending.length > 0 ? [this.#pending] : [];
    for (
      let length = this.#pending.length, chunk;
      length < count && (chunk = await this.#next());
      length += chunk.length
    )
      pieces.push(chunk);
    this.#pending = concatenate(pieces);
    return this.#pending.subarray(0, count);
  }

  /** Whatever is at hand, up to `most` bytes. None means that the file has ended. */
  async readSome(most: number): Promise<Uint8Array> {
    if (this.#pending.length === 0) await this.peek(1);
    const bytes = this.#pending.subarray(0, most);
    this.#pending = this.#pending.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  /** Passes over `count` bytes, showing each piece to `onPiece`. Resolves to how many there were. */
  async read(count: number, onPiece?: (piece: Uint8Array, offset: number) => unknown): Promise<number> {
    let done = 0;
    while (done < count) {
      const piece = await this.readSome(Math.min(count - done, 2 ** 22));
      if (piece.length === 0) break;
      await onPiece?.(piece, done);
      done += piece.length;
    }
    return done;
  }

  close(): void {
    // Cancelling a stream that has failed only repeats its error.
    this.#reader.cancel().catch(() => undefined);
  }

  async #reopenAt(position: number): Promise<ByteReader> {
    const reader = await this.#reopen();
    await reader.read(position);
    return reader;
  }

  async #next(): Promise<Uint8Array | undefined> {
    const { value } = await this.#reader.read().catch((cause: unknown) => {
      this.#signal?.throwIfAborted();
      throw cause instanceof GpuViewError ? cause : this.#explain(cause);
    });
    this.#signal?.throwIfAborted();
    return value;
  }
}

/** One array with all the pieces. A single piece is not copied. */
export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

export function cutShort(name: string): GpuViewError {
  return new GpuViewError(
    'file-truncated',
    `${name} is cut short: it holds fewer bytes than its header describes. Copy or download it again.`,
  );
}
