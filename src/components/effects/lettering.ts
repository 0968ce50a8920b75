import { platform, type Font, type Letterer } from '../../io/platform';
import { invalidArgument } from '../../model/errors';

/** What letters are measured at, in pixels. */
const FONT_SIZE = 256;
/** A short text may fill a large screen, so it is drawn up to this many times as large. */
const TEXT_SCALE = 3;
const LONGEST_SIDE = 4096;
const LINE_HEIGHT = 1.25;

type Lettering = OffscreenCanvas | ImageData;

/** White letters on nothing, each line centred. It waits for the font. */
export async function drawText(text: string, font: string, weight: number): Promise<Lettering> {
  const { widthOf, draw } = await lettererFor(text, font, weight);
  const lines = text.split('\n');
  const width = Math.max(...(await Promise.all(lines.map(widthOf)))) + FONT_SIZE / 2;
  const height = lines.length * FONT_SIZE * LINE_HEIGHT;
  const pieces = lines.map((line, row) => ({
    text: line,
    x: width / 2,
    y: (row + 0.54) * FONT_SIZE * LINE_HEIGHT,
  }));
  return draw({ width, height, pieces, scale: Math.min(TEXT_SCALE, LONGEST_SIDE / Math.max(width, height)) });
}

/** The same, with each character in a square of its own, in one row. */
export async function drawGlyphs(characters: string, font: string): Promise<Lettering> {
  const { draw } = await lettererFor(characters, font, 700);
  const pieces = [...characters].map((text, column) => ({
    text,
    x: (column + 0.5) * FONT_SIZE,
    y: 0.54 * FONT_SIZE,
  }));
  const width = Math.max(1, pieces.length) * FONT_SIZE;
  return draw({ width, height: FONT_SIZE, pieces, scale: Math.min(1, LONGEST_SIDE / width) });
}

async function lettererFor(text: string, family: string, weight: number): Promise<Letterer> {
  if (typeof text !== 'string') throw invalidArgument('text', 'a string', text);
  const font = { family, weight, size: FONT_SIZE };
  return platform.letterer?.(font) ?? canvasLetterer(font, text);
}

async function canvasLetterer({ family, weight, size }: Font, text: string): Promise<Letterer> {
  const font = `${weight} ${size}px ${family}`;
  if (globalThis.CSS?.supports('font', font) === false)
    throw invalidArgument('font', 'a CSS font family, with a weight from 1 to 1000', family);
  // If it fails, the next family is used, as on a page.
  await globalThis.document?.fonts.load(font, text).catch(() => undefined);
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.font = font;
  return {
    widthOf: (line) => context.measureText(line).width,
    draw({ width, height, scale, pieces }) {
      canvas.width = Math.ceil(width * scale);
      canvas.height = Math.ceil(height * scale);
      // Resizing has reset the context.
      Object.assign(context, { font, fillStyle: '#fff', textAlign: 'center', textBaseline: 'middle' });
      context.scale(scale, scale);
      for (const piece of pieces) context.fillText(piece.text, piece.x, piece.y);
      return canvas;
    },
  };
}
