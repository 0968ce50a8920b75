// What a browser's decoders, encoders and canvas do, done by sharp.
import type sharp from 'sharp';
import type { Font, Letterer } from '../io/platform';
import { checkChoice } from '../model/checks';
import { GpuViewError, messageOf } from '../model/errors';
import { importPeer } from './peers';

const FORMATS = { 'image/png': 'png', 'image/jpeg': 'jpeg', 'image/webp': 'webp' } as const;

/** As much of a browser's class as the package uses. */
export class NodeImageData implements ImageData {
  readonly colorSpace = 'srgb';
  readonly data: ImageDataArray;
  readonly width: number;
  readonly height: number;

  constructor(dataOrWidth: ImageDataArray | number, side: number, height?: number) {
    const isBlank = typeof dataOrWidth === 'number';
    this.data = isBlank ? new Uint8ClampedArray(4 * dataOrWidth * side) : dataOrWidth;
    this.width = isBlank ? dataOrWidth : side;
    this.height = isBlank ? side : (height ?? this.data.length / 4 / side);
  }

  get [Symbol.toStringTag](): string {
    return 'ImageData';
  }
}

async function loadSharp(purpose: string): Promise<typeof sharp> {
  return (await importPeer<{ default: typeof sharp }>('sharp', purpose)).default;
}

export async function decodePicture(file: Blob, name: string, convertsColors: boolean): Promise<ImageData> {
  const open = await loadSharp(`Reading ${name}`);
  try {
    // A browser too shows a file that only draws a warning.
    const options = { ignoreIcc: !convertsColors, autoOrient: true, failOn: 'error' } as const;
    return await pixelsOf(open(await file.arrayBuffer(), options));
  } catch (cause) {
    const message = `${name} is not an image that Node can decode: ${messageOf(cause)}. Use PNG, JPEG, WebP, AVIF, GIF, TIFF or SVG.`;
    throw new GpuViewError('image-decode', message, { cause });
  }
}

async function pixelsOf(image: ReturnType<typeof sharp>): Promise<ImageData> {
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return new NodeImageData(
    new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length),
    info.width,
    info.height,
  );
}

export async function encodePicture(
  { data, width, height }: ImageData,
  given: string,
  quality = 0.92,
): Promise<Blob> {
  const type = checkChoice('type', given.toLowerCase(), Object.keys(FORMATS)) as keyof typeof FORMATS;
  const open = await loadSharp(`Writing ${type}`);
  const image = open(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (type === 'image/jpeg') image.flatten({ background: 'white' });
  // For a PNG, a quality would ask for a palette.
  const options = type === 'image/png' ? {} : { quality: Math.max(1, Math.round(100 * quality)) };
  return new Blob([(await image.toFormat(FORMATS[type], options).toBuffer()) as BufferSource], { type });
}

export function letterer({ family, weight, size }: Font): Letterer {
  return {
    async widthOf(text) {
      if (!text.trim()) return 0;
      const open = await loadSharp('Drawing text');
      const markup = `<span weight="${Math.round(weight)}">${escapeXml(text)}</span>`;
      const font = `${family.replace(/["']/g, '')}, ${size}px`;
      return (await open({ text: { text: markup, font } }).metadata()).width;
    },
    async draw({ width, height, scale, pieces }) {
      const open = await loadSharp('Drawing text');
      // A canvas's `middle` is this far above the baseline in most fonts.
      const texts = pieces.map(
        ({ text, x, y }) => `<text x="${x}" y="${y + 0.27 * size}">${escapeXml(text)}</text>`,
      );
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.ceil(width * scale)}" height="${Math.ceil(height * scale)}">
        <g transform="scale(${scale})" fill="#fff" text-anchor="middle" xml:space="preserve" font-size="${size}"
          font-weight="${Number(weight)}" font-family="${escapeXml(family)}">${texts.join('')}</g></svg>`;
      return pixelsOf(open(Buffer.from(svg)));
    },
  };
}

/** XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
