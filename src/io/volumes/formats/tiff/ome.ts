// OME-TIFF: the XML in a file's first description lists images, and which page of which file each plane is.
import { GpuViewError, shorten, type Warning } from '../../../../model/errors';
import type { ChannelInfo } from '../../../../model/volume/appearance/channels';
import { baseName, resolvePath } from '../../../files/references';
import { millimetresPer } from '../../lengthUnits';
import {
  imageOf,
  kindOf,
  missingPlanes,
  secondsPer,
  type Axis,
  type TiffFile,
  type TiffImage,
} from './image';
import type { Page } from './pages';
import { elementsOf, type XmlElement } from './xml';

/** What one `Image` element holds. */
interface Described {
  title?: string;
  pixels: XmlElement;
  channels: XmlElement[];
  planes: XmlElement[];
  /** Each `TiffData`, with the `UUID` in it if its pages may be in another file. */
  data: { element: XmlElement; uuid?: XmlElement }[];
}

/** Pages that follow each other, in a file and in an image. */
interface Run {
  /** Missing if that file was not given. */
  file?: TiffFile;
  firstPage: number;
  /** Missing for all that the image needs. */
  count?: number;
  element?: XmlElement;
}

/** Finds the file that a `UUID` element of `from` names. */
export type FindFile = (from: TiffFile, uuid: XmlElement) => TiffFile | undefined;

export function omeXmlOf({ pages: [{ descriptions }] }: TiffFile): string | undefined {
  return descriptions.find((text) => /<(\w{1,16}:)?OME[\s>]/.test(text));
}

/** A file is known by its own UUID, which outlives a renaming, or else by its name. */
export function fileFinder(files: TiffFile[]): FindFile {
  const byPath = new Map(files.map((file) => [resolvePath('', file.input.path), file]));
  const byUuid = new Map<string | undefined, TiffFile>();
  const uuids = new Map<TiffFile, string | undefined>();
  for (const file of files) {
    const [root] = elementsOf(omeXmlOf(file) ?? '', ['OME']);
    const uuid = root?.attributes.get('UUID');
    uuids.set(file, uuid);
    if (uuid) byUuid.set(uuid, file);
  }
  return (from, { text, attributes }) => {
    if (text === uuids.get(from)) return from;
    const name = attributes.get('FileName');
    return byUuid.get(text) ?? (name ? byPath.get(resolvePath(from.input.path, baseName(name))) : undefined);
  };
}

/** The images that a file describes and that have pages here. It adds the files that they use to `used`. */
export function omeImages(file: TiffFile, findFile: FindFile, used: Set<TiffFile>): TiffImage[] {
  const described = describedIn(omeXmlOf(file) ?? '');
  const uuids = described.flatMap(({ data }) => data.flatMap(({ uuid }) => uuid ?? []));
  // An image in one file means that file, whatever it is called now.
  const isOneFile =
    new Set(uuids.map(({ text, attributes }) => text || attributes.get('FileName'))).size === 1;

  const images: TiffImage[] = [];
  let nextPage = 0;
  for (const one of described) {
    const runs = one.data.map(({ element, uuid }): Run => {
      const { attributes } = element;
      const count = attributes.get('PlaneCount') ?? attributes.get('NumPlanes');
      const isPlaced = attributes.has('IFD');
      return {
        element,
        file: uuid && !isOneFile ? findFile(file, uuid) : file,
        firstPage: isPlaced ? Number(attributes.get('IFD')) : uuid && !isOneFile ? 0 : nextPage,
        count: count === undefined ? (isPlaced ? 1 : undefined) : Number(count),
      };
    });
    if (runs.length === 0) runs.push({ file, firstPage: nextPage });
    const image = toImage(file, one, runs);
    if (!image) continue;
    images.push(image);
    for (const run of runs) if (run.file) used.add(run.file);
    nextPage += image.axes.slice(1).reduce((product, { size }) => product * size, 1);
  }
  const spare = file.pages.filter(({ isThumbnail }) => !isThumbnail).length - nextPage;
  if (spare > 0) {
    const message = `Left out: ${spare} of the pages, which belong to no image that the file describes.`;
    for (const { warnings } of images) warnings.push({ code: 'images-left-out', message });
  }
  if (images.length < described.length) {
    const message = `Left out: ${described.length - images.length} of the ${described.length} images that ${file.input.name} describes, whose pages are not in the given files.`;
    if (images.length === 0) throw new GpuViewError('file-missing', message);
    for (const { warnings } of images) warnings.push({ code: 'images-left-out', message });
  }
  return images;
}

function describedIn(xml: string): Described[] {
  const described: Described[] = [];
  let title: string | undefined;
  for (const element of elementsOf(xml, ['Image', 'Pixels', 'Channel', 'TiffData', 'UUID', 'Plane'])) {
    const { name, attributes } = element;
    const last = described.at(-1);
    if (name === 'Image') title = attributes.get('Name');
    else if (name === 'Pixels')
      described.push({ title, pixels: element, channels: [], planes: [], data: [] });
    else if (name === 'Channel') last?.channels.push(element);
    else if (name === 'Plane') last?.planes.push(element);
    else if (name === 'TiffData') last?.data.push({ element });
    else if (last?.data.length) last.data[last.data.length - 1].uuid = element;
  }
  return described.filter(({ pixels }) =>
    /^XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)$/.test(pixels.attributes.get('DimensionOrder') ?? ''),
  );
}

function toImage({ input }: TiffFile, described: Described, runs: Run[]): TiffImage | undefined {
  const pixels = described.pixels.attributes;
  const held = runs.find(({ file, firstPage, count }) => count !== 0 && file?.pages[firstPage]);
  const first = held?.file?.pages[held.firstPage];
  if (!first) return undefined;
  const axes = [...(pixels.get('DimensionOrder') ?? '').slice(2)].map((letter) => {
    const size = Number(pixels.get(`Size${letter}`) ?? 1);
    return { kind: letter, size: letter === 'C' ? Math.ceil(size / first.samples) : size } as Axis;
  });
  const image = imageOf(input, [first], axes);

  function pages(count: number): (Page | undefined)[] {
    const found = new Array<Page | undefined>(count).fill(undefined);
    let listed = 0;
    for (const { file, firstPage, element, count: length = count } of runs) {
      const placeOf = ({ kind }: Axis): number => Number(element?.attributes.get(`First${kind}`) ?? 0);
      const start = axes.reduceRight((index, axis) => index * axis.size + placeOf(axis), 0);
      const isInside = axes.every(
        (axis) => Number.isInteger(placeOf(axis)) && placeOf(axis) >= 0 && placeOf(axis) < axis.size,
      );
      const end = Math.min(count, start + length);
      // Runs that overlap again and again would make a small file a long read.
      if (!isInside || (listed += Math.max(0, end - start)) > 2 * count)
        throw new GpuViewError('file-invalid', `${input.name} lists planes that its image does not have.`);
      for (let plane = start; plane < end; plane++) {
        const page = file?.pages[firstPage + plane - start];
        if (!page || kindOf(page) !== kindOf(image.first))
          throw missingPlanes(input, count, found.filter(Boolean).length);
        found[plane] = page;
      }
    }
    return found;
  }

  return {
    ...image,
    title: described.title,
    files: new Set(runs.map(({ file }) => file)).size,
    pages,
    spacing: spacingOf(pixels, image.warnings),
    timeOf: clockOf(described),
    channels: channelsOf(described.channels),
  };
}

function spacingOf(pixels: XmlElement['attributes'], warnings: Warning[]): number[] {
  return ['X', 'Y', 'Z'].map((axis) => {
    const unit = pixels.get(`PhysicalSize${axis}Unit`)?.replace('\ufffd', 'µ') ?? 'µm';
    if (unit === 'pixel' || unit === 'reference frame') return NaN;
    return Number(pixels.get(`PhysicalSize${axis}`)) * millimetresPer(unit, warnings);
  });
}

/** A time point's time is that of its earliest plane, and else follows from the stated interval. */
function clockOf({ pixels: { attributes }, planes }: Described): TiffImage['timeOf'] {
  const times = new Map<number, number>();
  for (const { attributes: plane } of planes) {
    const timePoint = Number(plane.get('TheT'));
    const time = Number(plane.get('DeltaT')) * secondsPer(plane.get('DeltaTUnit'));
    if (time < (times.get(timePoint) ?? Infinity)) times.set(timePoint, time);
  }
  const isComplete = times.size === Number(attributes.get('SizeT'));
  if (isComplete && times.get(0) !== times.get(1))
    return (timePoint) => (times.get(timePoint) ?? NaN) - (times.get(0) ?? NaN);
  const interval = Number(attributes.get('TimeIncrement')) * secondsPer(attributes.get('TimeIncrementUnit'));
  return (timePoint) => timePoint * interval;
}

function channelsOf(elements: XmlElement[]): Partial<ChannelInfo>[] {
  const channels = elements.map(({ attributes }) => {
    const name = attributes.get('Name') || attributes.get('Fluor');
    // A signed 32-bit number of red, green, blue and alpha. Black would show nothing.
    const rgb = Number(attributes.get('Color')) >>> 8;
    return {
      name: name ? shorten(name, 100) : undefined,
      color: rgb > 0 ? `#${rgb.toString(16).padStart(6, '0')}` : undefined,
    };
  });
  // White is the schema's default, which writers spell out.
  const isUnset = channels.every(({ color }) => color === '#ffffff');
  return isUnset ? channels.map(({ name }) => ({ name })) : channels;
}
