// Writes an ICC profile of under 64 kB into a PNG, a JPEG or a WebP, where each format wants it.
import { joinBytes } from '../../model/bytes';
import type { Size } from '../../model/geometry/size';
import { chunksOfJpeg, chunksOfWebp, finishWebp, viewOf, WEBP_HEADER_BYTES, type FileBytes } from './chunks';
import { JPEG_ICC_MARK, splitOffProfile } from './embeddedProfile';
import { pngChunk } from './pngEncoder';

const PNG_HEADER_END = 33;

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The file with this profile in place of any that the browser gave it. */
export async function withProfile(file: Blob, icc: FileBytes, size: Size): Promise<Blob> {
  const { type } = file;
  const whole = new Uint8Array(await file.arrayBuffer());
  const bytes = splitOffProfile(whole)?.rest ?? whole;
  if (type === 'image/png') return new Blob([await intoPng(bytes, icc)], { type });
  return new Blob([type === 'image/jpeg' ? intoJpeg(bytes, icc) : intoWebp(bytes, icc, size)], { type });
}

function inserted(file: FileBytes, at: number, ...parts: Uint8Array[]): FileBytes {
  return joinBytes([file.subarray(0, at), ...parts, file.subarray(at)]);
}

async function intoPng(file: FileBytes, icc: FileBytes): Promise<FileBytes> {
  const packing = new Blob([icc]).stream().pipeThrough(new CompressionStream('deflate'));
  const packed = new Uint8Array(await new Response(packing).arrayBuffer());
  return inserted(file, PNG_HEADER_END, pngChunk('iCCP', joinBytes([ascii('Profile\0\0'), packed])));
}

/** JFIF's segment has to stay first. */
function intoJpeg(file: FileBytes, icc: FileBytes): FileBytes {
  const [first] = chunksOfJpeg(file);
  const content = joinBytes([ascii(`${JPEG_ICC_MARK}\x01\x01`), icc]);
  const length = content.length + 2;
  const marker = Uint8Array.of(0xff, 0xe2, length >> 8, length);
  return inserted(file, 2 + (first.type === 'e0' ? first.bytes.length : 0), marker, content);
}

/** A profile follows the chunk of features, which a simple file lacks. That has flags, and each side less one. */
function intoWebp(file: FileBytes, icc: FileBytes, { width, height }: Size): FileBytes {
  const [first] = chunksOfWebp(file);
  const sides = [width - 1, height - 1].flatMap((side) => [side, side >> 8, side >> 16]);
  const profile = webpChunk('ICCP', icc);
  const result =
    first.type === 'VP8X'
      ? inserted(file, WEBP_HEADER_BYTES + first.bytes.length, profile)
      : inserted(file, WEBP_HEADER_BYTES, webpChunk('VP8X', Uint8Array.of(0, 0, 0, 0, ...sides)), profile);
  finishWebp(result, true);
  return result;
}

function webpChunk(type: string, content: Uint8Array): FileBytes {
  const header = new Uint8Array(8);
  header.set(ascii(type));
  viewOf(header).setUint32(4, content.length, true);
  return joinBytes([header, content, new Uint8Array(content.length % 2)]);
}
