const MAX_LINK_LENGTH = 200_000;
const MAX_UNPACKED_BYTES = 2 ** 21;

const prefixOf = (route: string): string => `${route}?link=`;

/** Whether a fragment is a link to the page at `route`, such as `#/shader`. */
export function isLink(route: string, hash: string): boolean {
  return hash.startsWith(prefixOf(route));
}

/** A value, gzipped into the fragment, which a browser sends to no server. `undefined` if it is too large. */
export async function packLink(route: string, value: object): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(value)]);
  const packed = new Uint8Array(
    await new Response(json.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer(),
  );
  const text = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  if (text.length > MAX_LINK_LENGTH || json.size > MAX_UNPACKED_BYTES) return undefined;
  return location.href.replace(/#.*/s, '') + prefixOf(route) + text;
}

export async function unpackLink(route: string, hash: string): Promise<unknown> {
  const text = hash.slice(prefixOf(route).length);
  const tooLarge = new Error('It is too large.');
  if (text.length > MAX_LINK_LENGTH) throw tooLarge;
  try {
    const packed = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
    const pieces: BlobPart[] = [];
    let size = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      size += piece.value.length;
      if (size > MAX_UNPACKED_BYTES) throw tooLarge;
      pieces.push(piece.value);
    }
    return JSON.parse(await new Blob(pieces).text());
  } catch (cause) {
    throw cause === tooLarge ? tooLarge : new Error('It is damaged, or was cut short on the way.', { cause });
  }
}
