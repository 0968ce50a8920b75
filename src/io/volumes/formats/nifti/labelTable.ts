// The names and colours of a label map, in the header extension that TotalSegmentator and Connectome Workbench write.
import { vec3, clamp } from '../../../../model/geometry/vector';
import type { LabelInfo } from '../../../../model/volume/volume';

type LabelTable = ReadonlyMap<number, LabelInfo>;

const CHANNELS = ['Red', 'Green', 'Blue'];
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** An extension begins with its size and its code, and its size is a multiple of 16. */
const [HEAD_BYTES, UNIT] = [8, 16];
/** The code of this kind of extension. TotalSegmentator's own have none. */
const CARET = 30;

/** `extensions` is all that lies between the header and the voxels. */
export function readLabelTable(extensions: Uint8Array): LabelTable | undefined {
  const text = new TextDecoder().decode(extensions);
  const start = text.indexOf('<LabelTable');
  if (start < 0) return undefined;
  const table = new Map<number, LabelInfo>();
  for (const element of text.slice(start).split('</Label>').slice(0, -1)) {
    const from = element.indexOf('<Label ');
    const to = element.indexOf('>', from);
    const numberOf = (name: string): number =>
      Number(new RegExp(`\\s${name}=["']([^"']{1,40})`).exec(element.slice(from, to))?.[1]);
    const [key, rgb] = [numberOf('Key'), CHANNELS.map(numberOf)];
    if (from < 0 || !(Number.isSafeInteger(key) && key > 0)) continue;
    // Colours come as bytes too.
    const most = rgb.some((channel) => channel > 1) ? 255 : 1;
    table.set(key, {
      label: textOf(element.slice(to + 1)) || undefined,
      color: rgb.every(Number.isFinite) ? vec3((at) => clamp(rgb[at] / most, 0, 1)) : undefined,
      isEmpty: numberOf('Empty') === 1,
    });
  }
  return table.size > 0 ? table : undefined;
}

function textOf(content: string): string {
  const [before, ...sections] = content.trim().split('<![CDATA[');
  return sections.reduce((text, section) => {
    const end = section.lastIndexOf(']]>');
    return text + section.slice(0, end) + unescapeXml(section.slice(end + 3));
  }, unescapeXml(before));
}

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(lt|gt|amp|quot|apos));/gi,
    (whole, code?: string, name = '') =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}

/** One extension, to follow the four bytes that say that there is one. */
export function writeLabelTable(table: Map<number, Required<LabelInfo>>): Uint8Array {
  const labels = [...table].map(([key, { label, color, isEmpty }]) => {
    const channels = CHANNELS.map((name, at) => `${name}="${color[at]}"`).join(' ');
    const name = label.replace(/\p{Cc}/gu, ' ').replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    return `<Label Key="${key}" ${channels} Alpha="1"${isEmpty ? ' Empty="1"' : ''}>${name}</Label>\n`;
  });
  const xml = new TextEncoder().encode(
    '<?xml version="1.0" encoding="UTF-8"?>\n<CaretExtension><VolumeInformation Index="0"><LabelTable>\n' +
      `${labels.join('')}</LabelTable><VolumeType>Label</VolumeType></VolumeInformation></CaretExtension>`,
  );
  const bytes = new Uint8Array(Math.ceil((HEAD_BYTES + xml.length) / UNIT) * UNIT).fill(0x20);
  bytes.set(new Uint8Array(Int32Array.of(bytes.length, CARET).buffer));
  bytes.set(xml, HEAD_BYTES);
  return bytes;
}
