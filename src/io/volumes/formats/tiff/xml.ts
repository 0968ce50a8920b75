// As much XML as OME's needs. Node has no DOMParser.

export interface XmlElement {
  /** Without its namespace. */
  name: string;
  attributes: Map<string, string>;
  /** What follows its start tag, up to the next tag. */
  text: string;
}

const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** The elements with one of these names, in the order of their start tags. */
export function* elementsOf(xml: string, names: string[]): Generator<XmlElement> {
  const start = new RegExp(`<(?:\\w{1,16}:)?(${names.join('|')})(?=[\\s/>])([^<]*)`, 'g');
  for (const [, name, rest] of xml.matchAll(start)) {
    const pairs = rest.matchAll(/\s(\w{1,64})\s{0,8}=\s{0,8}(?:"([^"]*)|'([^']*))/g);
    yield {
      name,
      attributes: new Map(Array.from(pairs, ([, key, double, single]) => [key, unescaped(double ?? single)])),
      text: rest.slice(rest.lastIndexOf('>') + 1).trim(),
    };
  }
}

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w{1,8});/g, (written, isNumber: string, word: string) => {
    if (!isNumber) return ENTITIES.get(word) ?? written;
    const code = Number(`0${word}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : written;
  });
}
