import { GpuViewError, shorten } from '../../../../model/errors';
import type { ByteReader } from '../../../files/reader';
import type { Datatype } from '../../voxels';

/** A `.seg.nrrd` takes about 350 bytes for each segment. */
export const MAX_HEADER_BYTES = 2 ** 26;
const TYPES: [RegExp, Datatype][] = [
  [/^(signed char|int8(_t)?)$/, Int8Array],
  [/^(uchar|unsigned char|uint8(_t)?)$/, Uint8Array],
  [/^((signed )?short( int)?|int16(_t)?)$/, Int16Array],
  [/^(ushort|unsigned short( int)?|uint16(_t)?)$/, Uint16Array],
  [/^((signed )?int|int32(_t)?)$/, Int32Array],
  [/^(uint|unsigned int|uint32(_t)?)$/, Uint32Array],
  [/^(longlong|(signed )?long long( int)?|int64(_t)?)$/, BigInt64Array],
  [/^(ulonglong|unsigned long long( int)?|uint64(_t)?)$/, BigUint64Array],
  [/^float$/, Float32Array],
  [/^double$/, Float64Array],
];

/** The fields of a NRRD file, by their names in lower case and without spaces. */
export class NrrdHeader {
  readonly #fields = new Map<string, string>();
  /** The `key:=value` lines, which a writer may use as it likes. */
  readonly pairs = new Map<string, string>();
  /** The names that follow `data file: LIST`. */
  readonly listedFiles: string[] = [];
  /** In bytes, with the blank line that ends it. */
  length = 0;

  private constructor(readonly name: string) {}

  static async read(reader: ByteReader): Promise<NrrdHeader> {
    const header = new NrrdHeader(reader.name);
    for (let wanted = 4096; wanted <= MAX_HEADER_BYTES; wanted *= 4) {
      const bytes = await reader.peek(wanted);
      if (bytes.subarray(0, 8).includes(0)) throw header.invalid('it is saved as UTF-16. Save it as UTF-8');
      // This encoding has one character for each byte, so places in the text are places in the file.
      const blank = /\n[ \t]*\r?\n|\r\r(?!\n)/.exec(new TextDecoder('windows-1252').decode(bytes));
      if (!blank && bytes.length === wanted) continue;
      header.length = blank ? blank.index + blank[0].length : bytes.length;
      header.#parse(new TextDecoder().decode(bytes.subarray(0, header.length)));
      return header;
    }
    throw header.invalid(`its header is longer than ${MAX_HEADER_BYTES} bytes`);
  }

  get(field: string): string | undefined {
    return this.#fields.get(field.replaceAll(' ', ''));
  }

  word(field: string): string | undefined {
    return this.get(field)?.toLowerCase().replace(/\s+/g, ' ');
  }

  need(field: string): string {
    const value = this.word(field);
    if (value) return value;
    throw this.invalid(`it has no "${field}" field`);
  }

  get type(): Datatype {
    const name = this.need('type');
    const type = TYPES.find(([pattern]) => pattern.test(name))?.[1];
    if (type) return type;
    throw new GpuViewError(
      'file-unsupported',
      `${this.name} has the type "${shorten(name, 40)}", which is not read.`,
    );
  }

  get sizes(): number[] {
    const sizes = this.need('sizes').split(' ').map(Number);
    if (
      sizes.length === Number(this.need('dimension')) &&
      sizes.every((size) => Number.isInteger(size) && size > 0)
    )
      return sizes;
    throw this.invalid(
      `its sizes are "${shorten(this.need('sizes'), 80)}", for a dimension of ${shorten(this.need('dimension'), 20)}`,
    );
  }

  invalid(problem: string): GpuViewError {
    return new GpuViewError('file-invalid', `${this.name} is no valid NRRD: ${problem}.`);
  }

  #parse(text: string): void {
    for (const line of text
      .split(/\r\n?|\n/)
      .slice(1)
      .map((one) => one.trim())) {
      const [, field, value] = /^([^#:][^:]*):(?!=)(.*)$/.exec(line) ?? [];
      const [, key, text] = /^([^#:][^:]*):=(.*)$/.exec(line) ?? [];
      if (this.get('data file')?.startsWith('LIST')) this.listedFiles.push(...(line ? [line] : []));
      else if (key) this.pairs.set(key.trim(), text.trim());
      else if (field) this.#fields.set(field.toLowerCase().replace(/\s/g, ''), value.trim());
    }
  }
}
