import { sameItems } from '../../model/equality';
import { GpuViewError } from '../../model/errors';
import { findMismatch } from '../../model/segmentation/fit';
import { SegmentStore } from '../../model/segmentation/segmentation';
import type { StoredSegmentation } from '../../model/segmentation/stored';
import type { Segmentation } from '../../model/segmentation/types';
import { isMostlyFlat, mayBeLabels } from '../../model/volume/appearance/overlays';
import { productOf } from '../../model/volume/box';
import { isStreamed, type StreamedVolume } from '../../model/volume/streamedVolume';
import { isVolume, notAVolume, type Volume } from '../../model/volume/volume';
import { withReader } from '../files/readAll';
import { originOf, withLoading, type VolumeSource } from '../volumes/candidates';
import { scan } from '../volumes/scan';
import type { Candidate, ListSeriesOptions, Loading, SegmentationFile } from '../volumes/types';
import { notLabels, readLabels } from './formats/labels';
import { mergeStored } from './merge';

/** What a segmentation is opened for, and how to follow, cancel and limit that. */
export interface LoadSegmentationOptions extends Pick<
  ListSeriesOptions,
  'signal' | 'onProgress' | 'limits' | 'headers'
> {
  /** The images that it was drawn on. An RTSTRUCT needs them, and any other is checked against them. Default: none. */
  volume?: Volume | StreamedVolume;
}

type Images = LoadSegmentationOptions['volume'];

const MOST_SCATTERED_LABELS = 100;

/** A file that may be a segmentation. It gives nothing if it turns out to be images. */
interface Lead {
  name: string;
  read(): Promise<StoredSegmentation | undefined>;
}

/** Finds a DICOM SEG, an RTSTRUCT, a `.seg.nrrd` or a label volume among some files, and reads it. */
export async function readSegmentation(
  source: VolumeSource | Volume,
  options: LoadSegmentationOptions = {},
): Promise<Segmentation> {
  const found = await searchFor(source, options, { takesAnyLabels: true });
  if (found) return found;
  throw new GpuViewError(
    'file-unreadable',
    'The source holds no segmentation: no DICOM SEG, RTSTRUCT, .seg.nrrd or label volume.',
  );
}

/** As `readSegmentation`, but for files that may be only images. Then it gives nothing. */
export function readAnySegmentation(
  source: VolumeSource,
  options: LoadSegmentationOptions = {},
): Promise<Segmentation | undefined> {
  return searchFor(source, options, { takesAnyLabels: false });
}

function searchFor(
  source: VolumeSource | Volume,
  options: LoadSegmentationOptions,
  { takesAnyLabels }: { takesAnyLabels: boolean },
): Promise<Segmentation | undefined> {
  const { volume } = options;
  return withLoading(options, async (loading) => {
    if (volume !== undefined && !isVolume(volume) && !isStreamed(volume)) throw notAVolume('volume', volume);
    const leads = isVolume(source)
      ? [{ name: 'The volume', read: () => loading.progress.run(readLabels(source, 'The volume', volume)) }]
      : await leadsIn(source, loading, volume, takesAnyLabels);
    const stored = await readAll(leads, volume);
    if (!stored) return undefined;
    const frameOfReference = stored.identity.frameOfReference ?? volume?.frameOfReference;
    return new SegmentStore({ ...stored, identity: { ...stored.identity, frameOfReference } });
  });
}

async function leadsIn(
  source: VolumeSource,
  loading: Loading,
  images: Images,
  takesAnyLabels: boolean,
): Promise<Lead[]> {
  const inputs = await originOf(source, { headers: loading.headers });
  if (!Array.isArray(inputs)) {
    if (!takesAnyLabels) return [];
    throw new GpuViewError(
      'file-unsupported',
      'A segmentation is read from files. For labels on a server, give what loadVolume returns.',
    );
  }
  const candidates = await scan(inputs, loading);
  // Files finish in any order, and the result must not depend on that.
  const declared = loading.inputs.flatMap(
    (input) => loading.segmentations.find((one) => one.input === input) ?? [],
  );
  if (declared.length > 0)
    return declared.map((file) => ({
      name: file.input.name,
      read: () => readDeclared(file, loading, images),
    }));
  const plain = candidates.filter(({ info }) => !info.modality);
  const isAlone = takesAnyLabels && candidates.length === 1;
  // A search that nobody asked for reads only the files that have the images' size.
  const hasTheirSize = ({ info: { dimensions }, isSegmentation }: Candidate): boolean =>
    !images || !!isSegmentation || sizesOf(images).includes(productOf(dimensions));
  // Beside what says that it is labels, a Zarr that does not is the images, and need not be read.
  const hasLabels = plain.some(({ isSegmentation }) => isSegmentation);
  return plain
    .filter(({ info, isSegmentation }) => isSegmentation || !(hasLabels && info.levels))
    .filter((candidate) => takesAnyLabels || hasTheirSize(candidate))
    .map((candidate) => ({
      name: candidate.info.description,
      read: () => readIfLabels(candidate, isAlone, loading, images),
    }));
}

/** In voxels: with the blended layers, and without. */
function sizesOf({ dimensions: [columns, rows, layers], slices }: NonNullable<Images>): number[] {
  return [layers, slices?.length ?? layers].map((count) => columns * rows * count);
}

async function readDeclared(
  { input, kind }: SegmentationFile,
  loading: Loading,
  images: Images,
): Promise<StoredSegmentation> {
  if (kind === 'NRRD') return (await import('./formats/slicer')).readSlicer(input, loading, images);
  const { readDicomHeader, readSeg, readStructures } = await import('./dicom/read');
  const header = await withReader(input, loading.progress.signal, readDicomHeader);
  if (!header) throw new GpuViewError('read-failed', `${input.name} changed while it was read.`);
  if (kind === 'SEG') return readSeg(input, header, loading, images);
  if (images) return readStructures(input.name, header, loading, images);
  throw new GpuViewError(
    'invalid-argument',
    `${input.name} is an RTSTRUCT, which has contours and no voxels. Give its images as the option volume.`,
  );
}

/** Among others, a file must say that it is labels, or look like them. By itself, it must only not look like a scan. */
async function readIfLabels(
  candidate: Candidate,
  isAlone: boolean,
  { progress }: Loading,
  images: Images,
): Promise<StoredSegmentation | undefined> {
  const labels = await candidate.load();
  const { info, isSegmentation } = candidate;
  const isTheImages = isVolume(images) && sameItems(labels.data, images.data);
  if (!isAlone && (isTheImages || !(isSegmentation || mayBeLabels(labels)))) return undefined;
  const stored = await progress.run(readLabels(labels, info.description, images), 'segments');
  if (isSegmentation || stored.segments.length <= MOST_SCATTERED_LABELS || isMostlyFlat(labels))
    return stored;
  throw notLabels(info.description, `its ${stored.segments.length} values are scattered, as a scan's are`);
}

/** Joins all that can be read. If none can, the first one's error is thrown. */
async function readAll(leads: Lead[], images: Images): Promise<StoredSegmentation | undefined> {
  const found: { name: string; stored: StoredSegmentation }[] = [];
  const failures: GpuViewError[] = [];
  for (const { name, read } of leads) {
    try {
      const stored = await read();
      const mismatch = stored && images && findMismatch({ ...stored.identity, grid: stored.grid }, images);
      if (mismatch) throw new GpuViewError(mismatch.code, `${name}: ${mismatch.message}`);
      if (stored) found.push({ name, stored });
    } catch (thrown) {
      if (!(thrown instanceof GpuViewError)) throw thrown;
      failures.push(thrown);
    }
  }
  if (found.length === 0 && failures.length > 0) throw failures[0];
  if (found.length === 0) return undefined;
  const merged = mergeStored(found);
  const leftOut = failures.map(({ message }) => ({ code: 'files-left-out', message }));
  return { ...merged, warnings: [...merged.warnings, ...leftOut] };
}
