// A DICOM file from a server's metadata and frames, so that one reader serves both.
import { DICTIONARY } from '../dicom/header/dictionary';
import { OVERLAY_TAG } from '../dicom/header/overlays';
import { EXPLICIT, IMPLICIT } from '../dicom/header/syntaxes';
import { hasMagic } from '../files/text';
import { valueOf, type JsonDataSet } from './json';

type Part = Blob | Uint8Array<ArrayBuffer>;

/** Gives what a `BulkDataURI` holds. It may give nothing for an attribute that the values do not depend on. */
export type FetchBulkData = (uri: string, isNeeded: boolean) => Promise<Blob | undefined>;

/** Only what the reader looks at is carried over, and so no name of a patient. */
const READ = /* @__PURE__ */ new Set<string>(Object.values(DICTIONARY).map(([tag]) => tag));
const BINARY = new Map<unknown, { from(values: number[]): { buffer: ArrayBuffer } }>([
  ['US', Uint16Array],
  ['SS', Int16Array],
  ['UL', Uint32Array],
  ['SL', Int32Array],
  ['FL', Float32Array],
  ['FD', Float64Array],
]);
const [ITEM, END_OF_ITEMS, UNDEFINED_LENGTH] = ['fffee000', 'fffee0dd', 0xffffffff];
const MAX_DEPTH = 8;
const [[VOI_TABLES], [SIEMENS_HEADER], [IMAGE_TYPE]] = [
  DICTIONARY.VOILUTSequence,
  DICTIONARY.SiemensCsaImageHeader,
  DICTIONARY.ImageType,
];
const PLAIN_FRAGMENTS = `${EXPLICIT}.98`;
const [RLE, JPEG, JPEG_LOSSLESS, JPEG_LS, JPEG_2000] = ['5', '4.50', '4.70', '4.80', '4.90'].map(
  (ending) => `${IMPLICIT}.${ending}`,
);

export async function toFile(set: JsonDataSet, frames: Blob[], fetchBulkData: FetchBulkData): Promise<Blob> {
  const meta = element('00020010', textOf(await syntaxOf(set, frames[0])));
  const header = await elements({ ...set, '00080005': { Value: ['ISO_IR 192'] } }, [], fetchBulkData);
  const pixelTag = ['7FE00008', '7FE00009'].find((tag) => tag in set) ?? '7fe00010';
  const fragments = [new Uint8Array(), ...frames].flatMap((frame) => element(ITEM, frame));
  return new Blob([
    ...[new Uint8Array(128), 'DICM', ...meta, ...header],
    ...[start(pixelTag, UNDEFINED_LENGTH), ...fragments, start(END_OF_ITEMS, 0)],
  ]);
}

/** As the answer says, and else as its first bytes show. The metadata tells how frames are stored, not how they are sent. */
async function syntaxOf(set: JsonDataSet, frame: Blob): Promise<string> {
  const stated = /transfer-syntax="?([\d.]+)/.exec(frame.type)?.[1];
  if (stated) return [IMPLICIT, EXPLICIT, `${EXPLICIT}.99`].includes(stated) ? PLAIN_FRAGMENTS : stated;
  const head = new Uint8Array(await frame.slice(0, 2 ** 12).arrayBuffer());
  const stored = valueOf(set, 'availableSyntax') ?? valueOf(set, 'transferSyntax');
  if (hasMagic(head, '\xff\x4f\xff\x51') || hasMagic(head, 'jP  ', 4)) return JPEG_2000;
  if (hasMagic(head, '\xff\xd8\xff')) {
    const marker = head.find((byte, at) => head[at - 1] === 0xff && [0xc0, 0xc1, 0xc3, 0xf7].includes(byte));
    if (marker) return marker === 0xf7 ? JPEG_LS : marker === 0xc3 ? JPEG_LOSSLESS : JPEG;
  }
  // The first segment of RLE follows a header of 64 bytes.
  const isRle = frame.type.includes('rle') || (stored === RLE && hasMagic(head, '\x40\0\0\0', 4));
  return isRle ? RLE : PLAIN_FRAGMENTS;
}

/** With implicit VRs, which put no bound on a value's length. `parents` are the tags of the sequences around the set. */
async function elements(set: JsonDataSet, parents: string[], fetchBulkData: FetchBulkData): Promise<Part[]> {
  async function valueAt(tag: string): Promise<Part | undefined> {
    const { vr, Value, InlineBinary, BulkDataURI } = set[tag] ?? {};
    const values = Array.isArray(Value) ? Value : [];
    const binary = BINARY.get(vr);
    // That an overlay has data is all that is read of it.
    if (OVERLAY_TAG.test(tag) && tag.endsWith('3000')) return new Uint8Array();
    if (InlineBinary)
      return Uint8Array.from(atob(String(InlineBinary)), (character) => character.charCodeAt(0));
    if (typeof BulkDataURI === 'string') {
      // Every Siemens image has this header, and only a mosaic is worth a request for it.
      if (tag === SIEMENS_HEADER && !String(set[IMAGE_TYPE]?.Value).includes('MOSAIC')) return undefined;
      const isPrivate = parseInt(tag[3], 16) % 2 === 1;
      return fetchBulkData(BulkDataURI, !isPrivate && !parents.includes(VOI_TABLES));
    }
    if (binary) return new Uint8Array(binary.from(values.map(Number)).buffer);
    if (vr !== 'SQ') return textOf(values.join('\\'));
    const items: Part[] = [];
    for (const item of parents.length < MAX_DEPTH ? (values as JsonDataSet[]) : [])
      items.push(...element(ITEM, new Blob(await elements(item, [...parents, tag], fetchBulkData))));
    return new Blob(items);
  }

  const isRead = (tag: string): boolean =>
    (READ.has(tag.toLowerCase()) && !tag.startsWith('0002')) || OVERLAY_TAG.test(tag);
  const parts: Part[] = [];
  for (const tag of Object.keys(set ?? {})
    .filter(isRead)
    .sort()) {
    const value = await valueAt(tag);
    if (value) parts.push(...element(tag, value));
  }
  return parts;
}

function element(tag: string, value: Part): Part[] {
  const length = value instanceof Blob ? value.size : value.length;
  return [start(tag, length + (length % 2)), value, new Uint8Array(length % 2)];
}

function start(tag: string, length: number): Part {
  const [group, number] = [tag.slice(0, 4), tag.slice(4)].map((half) => parseInt(half, 16));
  return new Uint8Array(Uint16Array.of(group, number, length & 0xffff, length >>> 16).buffer);
}

function textOf(text: string): Part {
  return new TextEncoder().encode(text);
}
