// tifffile gives the first page of each array a description with its shape, and perhaps its axes.
import { GpuViewError, shorten } from '../../../../model/errors';
import type { Input } from '../../../files/inputs';
import { imageOf, kindOf, unlistedPages, type Axis, type AxisKind, type TiffImage } from './image';
import { RGB, type Page } from './pages';

interface Shape {
  /** The fastest first. `letter` is empty where the file names no axes. */
  sides: { letter: string; size: number }[];
  title?: string;
  /** Only the first page is listed. */
  isTruncated: boolean;
}

const MAX_RANK = 32;
const KINDS: Record<string, AxisKind | undefined> = { Z: 'Z', C: 'C', S: 'C', E: 'C', T: 'T' };

/** The arrays among these pages, and the pages that belong to none. */
export function shapedImages(input: Input, pages: Page[]): { images: TiffImage[]; rest: Page[] } {
  const images: TiffImage[] = [];
  const rest: Page[] = [];
  for (let start = 0; start < pages.length;) {
    const first = pages[start];
    const shape = shapeOf(first);
    const values = shape?.sides.reduce((product, { size }) => product * size, 1) ?? 0;
    const count = values / (first.width * first.height * first.samples);
    const own = [first];
    while (own.length < count && isContinued(pages[start + own.length], first))
      own.push(pages[start + own.length]);
    start += own.length;
    // A program that crops an image may keep a description that no longer fits.
    const fits = shape && (own.length === count || (shape.isTruncated && Number.isInteger(count)));
    const image = fits ? toImage(input, own, shape) : undefined;
    if (image) images.push(image);
    else for (const page of own) rest.push(page);
  }
  return { images, rest };
}

function isContinued(page: Page | undefined, first: Page): boolean {
  return page !== undefined && kindOf(page) === kindOf(first);
}

function shapeOf({ descriptions }: Page): Shape | undefined {
  const text = descriptions.find((one) => /^(\{|shape=)/.test(one));
  if (!text) return undefined;
  let fields: Record<string, unknown>;
  try {
    const older = /^shape=\(([\d, ]*)\)/.exec(text)?.[1];
    fields = JSON.parse(older ? `{"shape":[${older}]}` : text) as typeof fields;
  } catch {
    return undefined;
  }
  const { shape, axes, name, truncated } = fields;
  if (!Array.isArray(shape) || shape.length > MAX_RANK) return undefined;
  if (!shape.every((size) => Number.isInteger(size) && size > 0)) return undefined;
  const letters = typeof axes === 'string' && axes.length === shape.length ? axes.toUpperCase() : '';
  return {
    sides: (shape as number[]).map((size, at) => ({ letter: letters.charAt(at), size })).reverse(),
    title: typeof name === 'string' ? name : undefined,
    isTruncated: truncated === true,
  };
}

/** Nothing for an array of one plane: written one after another, those are a plain stack. */
function toImage(input: Input, pages: Page[], { sides, title, isTruncated }: Shape): TiffImage | undefined {
  const [first] = pages;
  const long = sides.filter(({ size }) => size > 1);
  let isOfPages = true;
  /** Takes the axis that one side of a page is. */
  function take(size: number): string {
    const side = size > 1 ? long.shift() : { letter: '', size };
    isOfPages &&= side?.size === size;
    return side?.letter ?? '';
  }
  const before = first.isPlanar ? '' : take(first.samples);
  const inPlane = [take(first.width), take(first.height)];
  const sampleLetter = first.isPlanar ? take(first.samples) : before;
  if (!isOfPages) return undefined;

  // Three slices or channels may be stored as if they were colours.
  const isColor = first.photometric === RGB && !['Z', 'C', 'T'].includes(sampleLetter);
  const isSplit = first.samples > 1 && !isColor;
  if (isSplit) long.unshift({ letter: sampleLetter || (first.isPlanar ? '' : 'S'), size: first.samples });
  if (long.length === 0) return undefined;
  const axes = long.map(({ letter, size }): Axis => ({ kind: KINDS[letter] ?? 'index', size }));
  const unnamed = axes.find(({ kind }) => kind === 'index');
  if (unnamed && !axes.some(({ kind }) => kind === 'Z')) unnamed.kind = 'Z';

  const image: TiffImage = { ...imageOf(input, pages, []), axes, title };
  image.planesPerPage = isSplit ? first.samples : 1;
  if (isTruncated && pages.length === 1) image.pages = (count) => unlistedPages(first, count);
  if (inPlane.some((letter) => letter === 'C' || letter === 'T')) {
    const order = sides.map(({ letter }) => letter).reverse();
    image.pages = () => {
      throw new GpuViewError(
        'file-unsupported',
        `${input.name} has the axes ${shorten(order.join(''), 40)}, so its pages are not pictures. Save it with Y and X last.`,
      );
    };
  }
  return image;
}
