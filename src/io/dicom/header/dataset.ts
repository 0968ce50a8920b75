// The one place that knows dicom-parser.
import type { DataSet, Element } from 'dicom-parser';
import parser from 'virtual:bundled/dicom-parser';
import { decodeText } from './charset';
import { entryOf, type Attribute } from './dictionary';

export interface Encoding {
  explicit: boolean;
  littleEndian: boolean;
}

/** The package exports this class, and its types leave it out. */
type ParserWithDataSet = typeof parser & { DataSet: new (...parts: unknown[]) => DataSet };

const UNDEFINED_LENGTH = 0xffffffff;
const WIDTHS = { uint16: 2, uint32: 4, int32: 4, float: 4, double: 8 };
const MAX_VALUES = 2 ** 18;

/** The attributes of a data set, or of one item of a sequence. One that is missing or malformed has no values. */
export class Attributes {
  readonly #set: DataSet;

  constructor(set: DataSet) {
    this.#set = set;
  }

  has(attribute: Attribute): boolean {
    return this.#element(attribute) !== undefined;
  }

  text(attribute: Attribute, charset?: string): string | undefined {
    const { dataOffset = 0, length = 0 } = this.#element(attribute) ?? {};
    if (length === 0) return undefined;
    return (
      decodeText(this.#set.byteArray.subarray(dataOffset, dataOffset + Math.min(length, 2 ** 16)), charset)
        .replace(/\0/g, '')
        .trim() || undefined
    );
  }

  numbers(attribute: Attribute): number[] {
    if (!this.has(attribute)) return [];
    const [tag, type] = entryOf(attribute);
    if (!type) {
      // Some writers follow their locale and put a comma for the decimal point, which can mean nothing else here.
      const values =
        this.text(attribute)
          ?.split('\\')
          .map((word) => (word.trim() ? Number(word.replace(',', '.')) : NaN)) ?? [];
      return values.every((value) => Math.abs(value) < 1e30) ? values : [];
    }
    const length = Math.min(MAX_VALUES, Math.floor((this.#element(attribute)?.length ?? 0) / WIDTHS[type]));
    const values = Array.from({ length }, (_, index) => this.#set[type](`x${tag}`, index) as number);
    return values.every(Number.isFinite) ? values : [];
  }

  number(attribute: Attribute): number | undefined {
    return this.numbers(attribute)[0];
  }

  /** Of an attribute that is signed or not as the pixels are. */
  stored(attribute: Attribute, isSigned: boolean, index = 0): number | undefined {
    const word = this.numbers(attribute)[index];
    return word !== undefined && isSigned ? (word << 16) >> 16 : word;
  }

  bytes(attribute: Attribute): Uint8Array {
    const { dataOffset = 0, length = 0 } = this.#element(attribute) ?? {};
    return this.#set.byteArray.subarray(dataOffset, dataOffset + length);
  }

  items(attribute: Attribute): Attributes[] {
    const element = this.#element(attribute);
    const items = element?.items ?? (element?.length ? this.#unmarkedItems(element) : []);
    return items.flatMap(({ dataSet }) => (dataSet ? new Attributes(dataSet) : []));
  }

  /** Without its VR, a private sequence of a stated length passes for plain bytes. */
  #unmarkedItems(element: Element): Element[] {
    const sequence = { ...element };
    try {
      const stream = new parser.ByteStream(
        parser.littleEndianByteArrayParser,
        this.#set.byteArray,
        element.dataOffset,
      );
      parser.readSequenceItemsImplicit(stream, sequence);
      return sequence.items ?? [];
    } catch {
      return [];
    }
  }

  #element(attribute: Attribute): Element | undefined {
    const element = this.#set.elements[`x${entryOf(attribute)[0]}`];
    return element && element.dataOffset + element.length <= this.#set.byteArray.length ? element : undefined;
  }
}

export interface Parsed {
  attributes: Attributes;
  /** Where the first element that was not read begins. */
  end: number;
  /** That element's tag, if reading stopped for it. Otherwise the bytes ran out, or made no sense. */
  stoppedAt?: number;
}

/** Reads elements from the start of `bytes`, until one whose tag `stopsAt` accepts. It never throws. */
export function parseElements(
  bytes: Uint8Array,
  { explicit, littleEndian }: Encoding,
  stopsAt: (tag: number) => boolean,
): Parsed {
  const order = littleEndian ? parser.littleEndianByteArrayParser : parser.bigEndianByteArrayParser;
  const elements: DataSet['elements'] = {};
  const set = new (parser as ParserWithDataSet).DataSet(order, bytes, elements);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parsed: Parsed = { attributes: new Attributes(set), end: 0 };
  try {
    const stream = new parser.ByteStream(order, bytes, 0);
    for (; parsed.end < bytes.length; parsed.end = stream.position) {
      const tag =
        view.getUint16(parsed.end, littleEndian) * 0x10000 + view.getUint16(parsed.end + 2, littleEndian);
      if (stopsAt(tag)) return { ...parsed, stoppedAt: tag };
      const element = explicit
        ? parser.readDicomElementExplicit(stream, [])
        : parser.readDicomElementImplicit(stream);
      elements[element.tag] = element;
    }
  } catch {
    // It throws strings, objects and, for endless nesting, a RangeError. `end` tells the caller how far it got.
  }
  return parsed;
}

/** The length of the element at `start`, if it states one, and where its value begins. */
export function valueOf(
  bytes: Uint8Array,
  start: number,
  { explicit, littleEndian }: Encoding,
): { offset: number; length?: number; isWords: boolean } | undefined {
  const offset = start + (explicit ? 12 : 8);
  if (offset > bytes.length) return undefined;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset - 4, littleEndian);
  return {
    offset,
    length: length === UNDEFINED_LENGTH ? undefined : length,
    isWords: explicit && bytes[start + 5] === 0x57,
  };
}
