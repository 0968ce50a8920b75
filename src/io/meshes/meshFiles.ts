import { GpuViewError, shorten, type Warning } from '../../model/errors';
import { withoutQuery } from '../files/fetch';
import type { Input } from '../files/inputs';
import type { Progress } from '../pacing/progress';
import { readRest, withReader } from '../files/readAll';
import { baseName, findReferenced, unescapeUri } from '../files/references';

const IMAGE_SIGNATURES = /^(\x89PNG|\xff\xd8\xff|GIF8|BM|RIFF....WEBP|....ftypavi|\xabKTX 20)/s;

/** An MTL writes paths, and a glTF writes URIs, which have escapes and may have a query. */
type Spelling = 'path' | 'uri';

/** The files of one mesh, and what reading them has come to so far. */
export class MeshFiles {
  readonly warnings: Warning[] = [];
  readonly #textures = new Map<string, Promise<File | undefined>>();
  #reservedBytes = 0;

  constructor(
    public inputs: readonly Input[],
    readonly progress: Progress,
    readonly limits: { maxBytes: number; maxTriangles: number },
  ) {}

  warn(code: string, message: string): void {
    if (this.warnings.length < 100 && !this.warnings.some((warning) => warning.message === message))
      this.warnings.push({ code, message });
  }

  checkTriangles(name: string, count: number): void {
    if (count <= this.limits.maxTriangles) return;
    throw new GpuViewError(
      'limit-exceeded',
      `${name} has more than the limit of ${this.limits.maxTriangles} triangles. Raise limits.maxTriangles if that is right.`,
    );
  }

  /** Call it before allocating what a file only claims. */
  reserve(name: string, bytes: number): void {
    this.checkRoom(name, bytes);
    this.#reservedBytes += bytes;
  }

  /** Refuses at once what would be refused once it had been reserved piece by piece. */
  checkRoom(name: string, bytes: number): void {
    if (this.#reservedBytes + bytes <= 2 * this.limits.maxBytes) return;
    throw new GpuViewError(
      'limit-exceeded',
      `${name} takes the decoded model past ${2 * this.limits.maxBytes} bytes. Raise limits.maxBytes if that is right.`,
    );
  }

  read(input: Input): Promise<Uint8Array<ArrayBuffer>> {
    return withReader(input, this.progress.signal, (reader) =>
      readRest(reader, this.limits.maxBytes, this.progress),
    );
  }

  /** A file that another refers to, or `undefined` if it is not to be had. */
  async readReferenced(
    from: Input,
    reference: string,
    spelling: Spelling = 'path',
  ): Promise<{ input: Input; bytes: Uint8Array<ArrayBuffer> } | undefined> {
    const input =
      spelling === 'uri'
        ? findByUri(this.inputs, from, reference)
        : findReferenced(this.inputs, from, reference);
    try {
      return input && { input, bytes: await this.read(input) };
    } catch (thrown) {
      if ((thrown as GpuViewError).code === 'fetch-failed') return undefined;
      throw thrown;
    }
  }

  readTexture(from: Input, reference: string, spelling?: Spelling): Promise<File | undefined> {
    const texture = this.#textures.get(reference) ?? this.#fetchTexture(from, reference, spelling);
    this.#textures.set(reference, texture);
    return texture;
  }

  async #fetchTexture(from: Input, reference: string, spelling?: Spelling): Promise<File | undefined> {
    const file = await this.readReferenced(from, reference, spelling);
    const name = spelling === 'uri' ? withoutQuery(reference) : reference;
    if (file) return this.asTexture(file.bytes, baseName(name));
    this.warn(
      'texture-missing',
      `The texture ${shorten(name, 200)} was not found. Give it together with the model.`,
    );
    return undefined;
  }

  asTexture(bytes: Uint8Array<ArrayBuffer>, name: string): File | undefined {
    if (isImage(bytes)) return new File([bytes], name);
    this.warn(
      'texture-unreadable',
      `The texture ${shorten(name, 200)} is not a PNG, JPEG, WebP, AVIF, KTX2, GIF or BMP, and is left out.`,
    );
    return undefined;
  }
}

function findByUri(inputs: readonly Input[], from: Input, uri: string): Input | undefined {
  // Some exporters leave a name as it is, with any %, # or ? in it.
  const asWritten = findReferenced(inputs, { ...from, url: undefined }, unescapeUri(uri));
  const query = /\?[^#]*/.exec(uri)?.[0];
  return asWritten ?? findReferenced(inputs, from, unescapeUri(uri.replace(/\?.*/s, '')), query);
}

function isImage(bytes: Uint8Array): boolean {
  return IMAGE_SIGNATURES.test(String.fromCharCode(...bytes.subarray(0, 12)));
}
