import { invalidArgument } from '../../model/errors';

/** What letters are measured at, in pixels. */
const FONT_SIZE = 256;
/** A short text may fill a large screen, so it is drawn up to this many times as large. */
const TEXT_SCALE = 3;
const LONGEST_SIDE = 4096;
const LINE_HEIGHT = 1.25;

/** White letters on nothing, each line centred. It waits for the font. */
export async function drawText(text: string, font: string, weight: number): Promise<OffscreenCanvas> {
  const context = await contextFor(text, font, weight);
  const lines = text.split('\n');
  const width = Math.max(...lines.map((line) => context.measureText(line).width)) + FONT_SIZE / 2;
  const height = lines.length * FONT_SIZE * LINE_HEIGHT;
  const scale = resize(context, width, height, TEXT_SCALE);
  context.scale(scale, scale);
  for (const [row, line] of lines.entries())
    context.fillText(line, width / 2, (row + 0.54) * FONT_SIZE * LINE_HEIGHT);
  return context.canvas;
}

/** The same, with each character in a square of its own, in one row. */
export async function drawGlyphs(characters: string, font: string): Promise<OffscreenCanvas> {
  const context = await contextFor(characters, font, 700);
  const glyphs = [...characters];
  const scale = resize(context, Math.max(1, glyphs.length) * FONT_SIZE, FONT_SIZE, 1);
  context.scale(scale, scale);
  for (const [column, glyph] of glyphs.entries())
    context.fillText(glyph, (column + 0.5) * FONT_SIZE, 0.54 * FONT_SIZE);
  return context.canvas;
}

async function contextFor(
  text: string,
  font: string,
  weight: number,
): Promise<OffscreenCanvasRenderingContext2D> {
  if (typeof text !== 'string') throw invalidArgument('text', 'a string', text);
  const shorthand = `${weight} ${FONT_SIZE}px ${font}`;
  if (!CSS.supports('font', shorthand))
    throw invalidArgument('font', 'a CSS font family, with a weight from 1 to 1000', font);
  // If it fails, the next family is used, as on a page.
  await document.fonts.load(shorthand, text).catch(() => undefined);
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.font = shorthand;
  return context;
}

/** Returns the scale that the canvas has room for. */
function resize(
  context: OffscreenCanvasRenderingContext2D,
  width: number,
  height: number,
  mostScale: number,
): number {
  const { font, canvas } = context;
  const scale = Math.min(mostScale, LONGEST_SIDE / Math.max(width, height));
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  // Resizing has reset the context.
  Object.assign(context, { font, fillStyle: '#fff', textAlign: 'center', textBaseline: 'middle' });
  return scale;
}
