// Finds the images in some TIFF files.
import { GpuViewError, shorten } from '../../../../model/errors';
import { groupBy } from '../../../../model/groupBy';
import type { Input } from '../../../files/inputs';
import type { ByteReader } from '../../../files/reader';
import { infoOf } from '../../candidate';
import { seekable } from '../../download';
import type { Candidate, Loading } from '../../types';
import { imageOf, kindOf, sizeAlong, type TiffFile, type TiffImage } from './image';
import { imageJImage } from './imageJ';
import { loadImage } from './load';
import { fileFinder, omeImages, omeXmlOf } from './ome';
import { readPages } from './pages';
import { shapedImages } from './shaped';

const LAST_NUMBER = /\d{1,12}(?=\D*$)/;

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<TiffFile> {
  return { input, pages: await readPages(await seekable(reader, input, loading), input.name, loading) };
}

export function gather(files: TiffFile[], loading: Loading): Candidate[] {
  const findFile = fileFinder(files);
  const used = new Set<TiffFile>();
  const imagesOf = new Map<TiffFile, TiffImage[]>();
  function look(file: TiffFile, find: () => TiffImage[]): void {
    try {
      if (!used.has(file)) imagesOf.set(file, find());
    } catch (thrown) {
      if (!(thrown instanceof GpuViewError)) throw thrown;
      loading.problems.push(thrown);
      used.add(file);
    }
  }
  // OME's images come first, as they may take their pages from the other files.
  for (const file of files) look(file, () => omeImages(file, findFile, used));
  for (const file of files) if (!imagesOf.get(file)?.length) look(file, () => imagesWithoutOme(file));

  // Files of one plane each are the slices of one volume, if their names differ only in their last number.
  const groups = groupBy(
    files.flatMap((file) => {
      const images = imagesOf.get(file) ?? [];
      return images.map((image) => ({ image, isSlice: images.length === 1 && isOnePage(image) }));
    }),
    ({ image, isSlice }) =>
      isSlice ? `${image.input.path.replace(LAST_NUMBER, '*')} ${kindOf(image.first)}` : image,
  );
  return groups.map((group) =>
    toCandidate(group.length > 1 ? joinSlices(group.map(({ image }) => image)) : group[0].image, loading),
  );
}

function imagesWithoutOme(file: TiffFile): TiffImage[] {
  const { input } = file;
  const fullSize = file.pages.filter(({ isThumbnail }) => !isThumbnail);
  const shaped = shapedImages(input, fullSize.length > 0 ? fullSize : file.pages.slice(0, 1));
  const others = groupBy(shaped.rest, kindOf).map(
    (pages) => imageJImage(input, pages) ?? imageOf(input, pages, [{ kind: 'Z', size: pages.length }]),
  );
  if (omeXmlOf(file)?.includes('BinaryOnly')) {
    const message = `${input.name} has its OME description in another file, which was not read.`;
    for (const { warnings } of others) warnings.push({ code: 'data-left-out', message });
  }
  return [...shaped.images, ...others];
}

function isOnePage(image: TiffImage): boolean {
  return sizeAlong(image, 'Z', 'T', 'index') === 1 && sizeAlong(image, 'C') === image.planesPerPage;
}

function joinSlices(slices: TiffImage[]): TiffImage {
  const numberOf = ({ input }: TiffImage): number => Number(LAST_NUMBER.exec(input.path)?.[0] ?? 0);
  const [first, second] = slices.sort((a, b) => numberOf(a) - numberOf(b));
  const step = numberOf(second) - numberOf(first);
  const warnings = [...first.warnings];
  if (slices.some((slice, index) => numberOf(slice) !== numberOf(first) + index * step))
    warnings.push({
      code: 'uneven-spacing',
      message: "The files' numbers have gaps, so slices may be missing. The gaps are closed up.",
    });
  return {
    ...first,
    files: slices.length,
    axes: [...first.axes, { kind: 'Z', size: slices.length }],
    pages: () => slices.map((slice) => slice.first),
    warnings,
  };
}

function toCandidate(image: TiffImage, loading: Loading): Candidate {
  const { input, title, first, files } = image;
  const info = infoOf(
    input,
    [first.width, first.height, sizeAlong(image, 'Z')],
    sizeAlong(image, 'C', 'T', 'index'),
  );
  return {
    info: { ...info, images: files, description: title ? shorten(title, 200) : info.description },
    load: () => loadImage(image, loading),
  };
}
