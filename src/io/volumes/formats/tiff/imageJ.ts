import { millimetresPer } from '../../lengthUnits';
import { imageOf, secondsPer, sizeAlong, unlistedPages, type TiffImage } from './image';
import type { Input } from '../../../files/inputs';
import type { Page } from './pages';

/** The hyperstack that these pages are, if ImageJ's description is among the first one's. */
export function imageJImage(input: Input, pages: Page[]): TiffImage | undefined {
  const [first] = pages;
  const description = first.descriptions.find((text) => text.startsWith('ImageJ='));
  if (!description) return undefined;
  const fields = new Map(description.split(/[\r\n]+/).map((line) => line.split('=') as [string, string]));
  const number = (key: string, otherwise: number): number => Number(fields.get(key) ?? otherwise);
  const [channels, frames] = [number('channels', 1), number('frames', 1)];
  const image = imageOf(input, pages, [
    { kind: 'C', size: channels },
    { kind: 'Z', size: number('slices', number('images', pages.length) / channels / frames) },
    { kind: 'T', size: frames },
  ]);
  const { warnings } = image;
  if (pages.length === 1) image.pages = (count) => unlistedPages(first, count);
  const leftOut = pages.length - sizeAlong(image, 'C', 'Z', 'T') / image.planesPerPage;
  if (leftOut > 0)
    warnings.push({
      code: 'images-left-out',
      message: `Left out: ${leftOut} of the pages, which belong to another image.`,
    });

  const unit = fields.get('unit');
  // The micro sign comes as an escape, or as one byte that is no UTF-8.
  const lengthOf = (key: string): number =>
    millimetresPer((fields.get(key) ?? unit)?.replace(/\\u00b5|\ufffd/i, 'µ'), warnings);
  if (unit && !unit.startsWith('pixel')) {
    // Micro-Manager names micrometres here, and gives the resolution for each centimetre, as its tags say.
    const isByTags = image.spacing[0] > 0 && lengthOf('unit') === 1e-3;
    const [across, down] = isByTags
      ? image.spacing
      : [lengthOf('unit') / first.resolution[0], lengthOf('yunit') / first.resolution[1]];
    image.spacing = [across, down, lengthOf('zunit') * Math.abs(number('spacing', 1))];
  }

  // Calibration function 0 is a straight line, which is also how ImageJ stores signed values.
  const rescale = { slope: number('c1', 1), intercept: number('c0', 0) };
  const isLinear =
    fields.get('cf') === '0' && rescale.slope !== 0 && Object.values(rescale).every(Number.isFinite);
  if (fields.has('cf') && !isLinear)
    warnings.push({
      code: 'data-left-out',
      message: "ImageJ's calibration curve is not applied, so values are as stored.",
    });
  const interval = number('finterval', NaN) * secondsPer(fields.get('tunit'));
  return {
    ...image,
    keepsValues: true,
    rescale: isLinear ? rescale : undefined,
    timeOf: (timePoint) => timePoint * interval,
  };
}
