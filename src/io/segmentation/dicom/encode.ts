// Writes DICOM in explicit little-endian, with text in UTF-8.
import { concatenate } from '../../files/reader';
import { TAGS, type Name } from './tags';

type Value = string | number | readonly (string | number)[] | Uint8Array | readonly Dataset[];

/** An attribute that is `undefined` is left out, and one that is `''` is written empty. */
export type Dataset = { [Key in Name]?: Value };

const EXPLICIT_LITTLE_ENDIAN = '1.2.840.10008.1.2.1';
/** Names this writer. It is made from a UUID, as the root 2.25 allows. */
const IMPLEMENTATION = '2.25.181504392746013858127934650271893417066';
const PREAMBLE_BYTES = 128;
const ITEM = 'fffee000';
const MOST_DECIMAL_CHARACTERS = 16;

/** A whole file. The pixels come last, and their length must be even. */
export function encodeFile(dataset: Dataset, pixels: Uint8Array<ArrayBuffer>): BlobPart[] {
  const meta = encodeDataset({
    FileMetaInformationVersion: Uint8Array.of(0, 1),
    MediaStorageSOPClassUID: dataset.SOPClassUID,
    MediaStorageSOPInstanceUID: dataset.SOPInstanceUID,
    TransferSyntaxUID: EXPLICIT_LITTLE_ENDIAN,
    ImplementationClassUID: IMPLEMENTATION,
  });
  const header = concatenate([
    new Uint8Array(PREAMBLE_BYTES),
    new TextEncoder().encode('DICM'),
    encodeDataset({ FileMetaInformationGroupLength: meta.length }),
    meta,
    encodeDataset({ ...dataset, SpecificCharacterSet: 'ISO_IR 192' }),
    headOf('PixelData', pixels.length),
  ]);
  return [header as Uint8Array<ArrayBuffer>, pixels];
}

export function newUid(): string {
  const uuid = crypto.getRandomValues(new Uint8Array(16));
  // The bits that mark a random UUID.
  uuid[6] = (uuid[6] & 0x0f) | 0x40;
  uuid[8] = (uuid[8] & 0x3f) | 0x80;
  return `2.25.${uuid.reduce((number, byte) => number * 256n + BigInt(byte), 0n)}`;
}

function encodeDataset(dataset: Dataset): Uint8Array {
  const names = (Object.keys(dataset) as Name[]).filter((name) => dataset[name] !== undefined);
  names.sort((one, other) => (TAGS[one][0] < TAGS[other][0] ? -1 : 1));
  return concatenate(
    names.flatMap((name) => {
      const bytes = encodeValue(TAGS[name][1], dataset[name] as Value);
      return [headOf(name, bytes.length), bytes];
    }),
  );
}

function headOf(name: Name, length: number): Uint8Array {
  const [code, representation] = TAGS[name];
  const isLong = ['SQ', 'OB', 'UC', 'UR', 'UT'].includes(representation);
  const size = isLong ? [words([0]), longs([length])] : [words([length])];
  return concatenate([tagBytes(code), new TextEncoder().encode(representation), ...size]);
}

function encodeValue(representation: string, value: Value): Uint8Array {
  if (value instanceof Uint8Array) return value;
  const values: unknown[] = [value].flat();
  switch (representation) {
    case 'SQ':
      return concatenate(
        (values as Dataset[])
          .map(encodeDataset)
          .flatMap((item) => [tagBytes(ITEM), longs([item.length]), item]),
      );
    case 'US':
      return words(values as number[]);
    case 'UL':
    case 'SL':
      return longs(values as number[]);
    case 'AT':
      return tagBytes(TAGS[value as Name][0]);
    default: {
      const text = values.map((one) => (typeof one === 'number' ? toDecimal(one) : one)).join('\\');
      const bytes = new TextEncoder().encode(text);
      const padding = representation === 'UI' ? 0 : 0x20;
      return bytes.length % 2 === 0 ? bytes : concatenate([bytes, Uint8Array.of(padding)]);
    }
  }
}

function toDecimal(value: number): string {
  let text = String(value);
  for (let digits = 15; text.length > MOST_DECIMAL_CHARACTERS; digits--)
    text = String(Number(value.toPrecision(digits)));
  return text;
}

const words = (values: number[]): Uint8Array => new Uint8Array(Uint16Array.from(values).buffer);
const longs = (values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);
const tagBytes = (code: string): Uint8Array =>
  words([code.slice(0, 4), code.slice(4)].map((hex) => parseInt(hex, 16)));
