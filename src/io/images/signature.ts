/** What the start of a picture file tells. */
export interface Signature {
  /** Its media type, if it is of a kind that may be animated and shows a sign of it. */
  animatedType?: string;
  isDeepPng: boolean;
  /** It shows a sign of a colour profile, or is of a kind that states its colours in some other way. */
  mayHaveProfile: boolean;
}

/** A profile and a PNG's animation chunk come before the pixels, but may follow Exif, a thumbnail and XMP. */
const HEAD_BYTES = 2 ** 18;

export function isSvg(blob: Blob): boolean {
  return blob.type.startsWith('image/svg');
}

/** A browser draws an SVG only under its media type, and a video is told by it. A file or a server may leave it out. */
export async function withMediaType(blob: Blob): Promise<Blob> {
  if (/^(image|video)\//.test(blob.type)) return blob;
  const head = new TextDecoder().decode(await headOf(blob));
  const isMarkup = head.trimStart().startsWith('<');
  if (isMarkup && head.includes('<svg') && !/<html/i.test(head))
    return new Blob([blob], { type: 'image/svg+xml' });
  const start = head.slice(0, 64);
  if (/^.E.*(webm|matroska)/s.test(start)) return new Blob([blob], { type: 'video/webm' });
  // AVIF and HEIF are in the same kind of container.
  return /^.{2,4}ftyp(?!avi|hei|hev|mif|msf)/s.test(start) ? new Blob([blob], { type: 'video/mp4' }) : blob;
}

export async function readSignature(blob: Blob): Promise<Signature> {
  const bytes = await headOf(blob);
  const head = new TextDecoder('latin1').decode(bytes);
  const isPng = head.startsWith('PNG\r\n', 1);
  const ANIMATION_FLAG = 2;
  const signs = {
    'image/gif': head.startsWith('GIF8'),
    'image/png': isPng && head.split('IDAT', 1)[0].includes('acTL'),
    'image/webp': head.startsWith('WEBPVP8X', 8) && (bytes[20] & ANIMATION_FLAG) !== 0,
    'image/avif': head.startsWith('ftypavis', 4),
  };
  const animatedType = Object.entries(signs).find(([, isShown]) => isShown)?.[0];
  const mayHaveProfile = /ICC_PROFILE|iCCP|cICP|gAMA|ICCP|^.{4}ftyp/s.test(head);
  return { animatedType, isDeepPng: isPng && bytes[24] === 16, mayHaveProfile };
}

/** A file that cannot be read gives no bytes. Its decoder says what is wrong. */
async function headOf(blob: Blob): Promise<Uint8Array> {
  const buffer = await blob
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return new Uint8Array(buffer);
}
