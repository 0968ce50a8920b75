import { checkInteger } from '../../../model/checks';
import { isPlainObject } from '../../../model/equality';
import { describe, GpuViewError, messageOf, shorten } from '../../../model/errors';
import { withoutQuery } from '../../files/fetch';
import type { Input } from '../../files/inputs';
import type { MeshFiles } from '../meshFiles';
import { hasMagic, startOfText } from '../../files/text';
import type { Accessor, BufferRange, Gltf, GltfPrimitive } from './schema';

export type Bytes = Uint8Array<ArrayBuffer>;
type ListName = { [Key in keyof Gltf]-?: Required<Gltf>[Key] extends object[] ? Key : never }[keyof Gltf];

const BINARY_CHUNK = 0x004e4942;

/** A glTF file, with checked access to its lists and bytes. */
export class GltfDocument {
  readonly json: Gltf;
  /** What meshopt has decoded, by the index of its buffer view. */
  readonly unpackedViews = new Map<unknown, Bytes>();
  /** What Draco has decoded. */
  readonly unpackedPrimitives = new Map<
    GltfPrimitive,
    { indices: Uint32Array; attributes: Map<string, Float32Array> }
  >();
  readonly readAccessors = new Map<Accessor, Float32Array | Uint32Array>();
  readonly #binary: Bytes | undefined;
  readonly #buffers = new Map<number, Promise<Bytes>>();

  constructor(
    bytes: Bytes,
    readonly input: Input,
    readonly files: MeshFiles,
  ) {
    const [text, binary] = hasMagic(bytes, 'glTF') ? splitGlb(bytes) : [bytes];
    this.json = parseJson(text);
    this.#binary = binary;
    const version = this.json.asset?.version;
    if (!String(version).startsWith('2'))
      throw new GpuViewError(
        'file-unsupported',
        `Its glTF version is ${describe(version)}, and only 2.0 is read.`,
      );
  }

  item<Name extends ListName>(list: Name, index: unknown): Required<Gltf>[Name][number] {
    const item = typeof index === 'number' ? this.json[list]?.[index] : undefined;
    if (isPlainObject(item)) return item;
    throw new GpuViewError(
      'file-invalid',
      `${list}[${describe(index)}] is out of range: there are ${this.json[list]?.length ?? 0}.`,
    );
  }

  async bufferView(index: unknown): Promise<Bytes> {
    return (
      this.unpackedViews.get(index) ?? this.slice(this.item('bufferViews', index), `bufferViews[${index}]`)
    );
  }

  async slice({ buffer, byteOffset = 0, byteLength }: BufferRange, name: string): Promise<Bytes> {
    const reading = this.#buffers.get(buffer) ?? this.#readBuffer(buffer);
    this.#buffers.set(buffer, reading);
    const bytes = await reading;
    const end = checkInteger('byteOffset', byteOffset, 0) + checkInteger('byteLength', byteLength, 0);
    if (end <= bytes.length) return bytes.subarray(byteOffset, end);
    throw new GpuViewError(
      'file-truncated',
      `${name} ends at byte ${end}, but buffers[${buffer}] has ${bytes.length}. It may be cut short.`,
    );
  }

  async #readBuffer(index: number): Promise<Bytes> {
    const { uri } = this.item('buffers', index);
    const bytes =
      uri === undefined
        ? this.#binary
        : (decodeDataUri(uri) ?? (await this.files.readReferenced(this.input, uri, 'uri'))?.bytes);
    if (bytes) return bytes;
    const name = shorten(withoutQuery(uri ?? String(index)), 200);
    throw new GpuViewError(
      'file-missing',
      `Its buffer ${name} was not found. Give it together with the model.`,
    );
  }
}

export function decodeDataUri(uri: string): Bytes | undefined {
  if (!uri.startsWith('data:')) return undefined;
  let text: string;
  try {
    text = atob(uri.slice(uri.indexOf(',') + 1));
  } catch (cause) {
    throw new GpuViewError('file-invalid', 'It has a data URI that is not in base64.', { cause });
  }
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function splitGlb(bytes: Bytes): [json: Bytes, binary?: Bytes] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const within = (end: number): number => {
    if (end <= bytes.length) return end;
    throw new GpuViewError(
      'file-truncated',
      `It is cut short: it describes ${end} bytes and has ${bytes.length}. Copy or download it again.`,
    );
  };
  const wordAt = (offset: number): number => view.getUint32(within(offset + 4) - 4, true);
  if (wordAt(4) !== 2)
    throw new GpuViewError('file-unsupported', `Its GLB version is ${wordAt(4)}, and only 2 is read.`);
  const [length, jsonEnd] = [within(wordAt(8)), within(20 + wordAt(12))];
  const hasBinary = jsonEnd < length && wordAt(jsonEnd + 4) === BINARY_CHUNK;
  return [
    bytes.subarray(20, jsonEnd),
    hasBinary ? bytes.subarray(jsonEnd + 8, within(jsonEnd + 8 + wordAt(jsonEnd))) : undefined,
  ];
}

function parseJson(bytes: Bytes): Gltf {
  // Old exporters pad with zeros, where the standard has spaces.
  const text = startOfText(bytes, bytes.length).replaceAll('\0', ' ').trim();
  try {
    return JSON.parse(text) as Gltf;
  } catch (cause) {
    const isCut = /end of|unterminated/i.test(messageOf(cause)) || !text.endsWith('}');
    const position = /position \d+|line \d+ column \d+/.exec(messageOf(cause))?.[0];
    throw new GpuViewError(
      isCut ? 'file-truncated' : 'file-invalid',
      `Its JSON is ${isCut ? 'cut short' : 'damaged'}${position ? ` at ${position}` : ''}.`,
      { cause },
    );
  }
}
