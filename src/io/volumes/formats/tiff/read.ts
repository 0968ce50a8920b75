import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError, type Warning } from '../../../../model/errors';
import { groupBy } from '../../../../model/groupBy';
import { vec3, type Vec3 } from '../../../../model/geometry/vector';
import { assembleVolume } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import { allocate } from '../../../files/readAll';
import { cutShort, type ByteReader } from '../../../files/reader';
import { infoOf } from '../../candidate';
import { seekable } from '../../download';
import { noOrientation } from '../../placement';
import type { Candidate, Loading } from '../../types';
import { checkVoxelCount } from '../../voxels';
import { metadataOf, type Metadata } from './metadata';
import { readPages, type Page } from './pages';
import { checkPage, readPage } from './pixels';

/** Pages of one size and type, from one file or from one file each. */
interface TiffStack {
  input: Input;
  files: number;
  pages: Page[];
  metadata: Metadata;
  warnings: Warning[];
}

const WHITE_IS_ZERO = 0;
const LAST_NUMBER = /\d{1,12}(?=\D*$)/;
const kindOf = ({ width, height, samples, bits, sampleFormat }: Page): string =>
  [width, height, samples, bits, sampleFormat].join();
const planeCountOf = ({ sizes }: Metadata): number => sizes.Z * sizes.C * sizes.T;

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<TiffStack> {
  const file = await seekable(reader, input, loading);
  const [first, ...rest] = await readPages(file, input.name, loading);
  const fullSize = rest.filter(({ isThumbnail }) => !isThumbnail);
  const pages = [first, ...fullSize.filter((page) => kindOf(page) === kindOf(first))];
  const warnings = [noOrientation()];
  const metadata = metadataOf(pages, warnings);
  const leftOut = 1 + fullSize.length - Math.min(pages.length, planeCountOf(metadata));
  if (leftOut > 0)
    warnings.push({
      code: 'images-left-out',
      message: `Left out: ${leftOut} of the pages, which belong to another image.`,
    });
  return { input, files: 1, pages, metadata, warnings };
}

/** Files of one plane each are the slices of one volume, if their names differ only in their last number. */
export function gather(found: TiffStack[], loading: Loading): Candidate[] {
  const groups = groupBy(found, (stack) => {
    const pattern = stack.input.path.replace(LAST_NUMBER, '*');
    return planeCountOf(stack.metadata) === 1 ? `${pattern} ${kindOf(stack.pages[0])}` : stack;
  });
  return groups.map((group) => toCandidate(group.length > 1 ? joinSlices(group) : group[0], loading));
}

function joinSlices(slices: TiffStack[]): TiffStack {
  const numberOf = ({ input }: TiffStack): number => Number(LAST_NUMBER.exec(input.path)?.[0] ?? 0);
  const [first, second] = slices.sort((a, b) => numberOf(a) - numberOf(b));
  const step = numberOf(second) - numberOf(first);
  const warnings = [...first.warnings];
  if (slices.some((slice, index) => numberOf(slice) !== numberOf(first) + index * step))
    warnings.push({
      code: 'uneven-spacing',
      message: "The files' numbers have gaps, so slices may be missing. The gaps are closed up.",
    });
  return {
    input: first.input,
    files: slices.length,
    pages: slices.map(({ pages }) => pages[0]),
    warnings,
    metadata: { ...first.metadata, sizes: { Z: slices.length, C: 1, T: 1 }, pageOf: undefined },
  };
}

function toCandidate(stack: TiffStack, loading: Loading): Candidate {
  const {
    input,
    metadata,
    pages: [{ width, height, samples, photometric }],
  } = stack;
  const { Z, C, T } = metadata.sizes;
  const dimensions: Vec3 = [width, height, Z];
  return {
    info: { ...infoOf(input, dimensions, C * T), images: stack.files },
    async load() {
      checkVoxelCount(input.name, [...dimensions, C * T], loading);
      const planes = planesOf(stack);
      const [type] = planes.map(checkPage);
      const area = width * height * samples;
      const data = new type(
        allocate(area * planes.length * type.BYTES_PER_ELEMENT, input.name).buffer,
      ) as TypedArray;
      for (const [index, page] of planes.entries()) {
        await readPage(page, data.subarray(index * area, (index + 1) * area), loading);
        await loading.progress.step('decode', index + 1, planes.length);
      }
      const isKnown = (axis: number): boolean =>
        metadata.spacing[axis] > 1e-12 && metadata.spacing[axis] < 1e12;
      const warnings = [...stack.warnings];
      if (dimensions.some((side, axis) => side > 1 && !isKnown(axis)))
        warnings.push({
          code: 'no-spacing',
          message: 'The file lacks a spacing. That along x, or else 1 mm, stands in.',
        });
      return loading.progress.run(
        assembleVolume({
          data,
          dimensions,
          warnings,
          timePoints: C * T,
          rescale: metadata.rescale,
          spacing: vec3((axis) =>
            isKnown(axis) ? metadata.spacing[axis] : isKnown(0) ? metadata.spacing[0] : 1,
          ),
          channels: samples as 1 | 3 | 4,
          inverted: photometric === WHITE_IS_ZERO,
          fourthAxis: { kind: C === 1 ? 'time' : T === 1 ? 'channel' : 'index' },
        }),
      );
    },
  };
}

/** The pages in a volume's order: by slice, then by channel, then by time. */
function planesOf({ input, pages: stored, metadata }: TiffStack): Page[] {
  const { sizes, order, pageOf } = metadata;
  const count = planeCountOf(metadata);
  const pages =
    stored.length === 1 && stored[0].description.startsWith('ImageJ=') ? unlisted(stored[0], count) : stored;
  const missing = new GpuViewError(
    'file-missing',
    `${input.name} describes ${count} planes and holds ${pages.length}. Save the image as one file.`,
  );
  if (pages.length < count) throw missing;
  return Array.from({ length: count }, (_, plane) => {
    const at = {
      Z: plane % sizes.Z,
      C: Math.floor(plane / sizes.Z) % sizes.C,
      T: Math.floor(plane / sizes.Z / sizes.C),
    };
    const inOrder = order.reduceRight((index, axis) => index * sizes[axis] + at[axis], 0);
    const page = pages[pageOf?.get([at.Z, at.C, at.T].join()) ?? inOrder];
    if (!page) throw missing;
    return page;
  });
}

/** Above 4 GB, ImageJ lists only its first page, and the others follow it. */
function unlisted(first: Page, count: number): Page[] {
  const size = (first.width * first.height * first.samples * first.bits) / 8;
  if (
    count > 1 &&
    !(first.compression === 1 && size >= first.offsets.length && size * count <= first.file.size)
  )
    throw cutShort(first.name);
  return Array.from({ length: count }, (_, index) => ({
    ...first,
    offsets: first.offsets.map((offset) => offset + index * size),
  }));
}
