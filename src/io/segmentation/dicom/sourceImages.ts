// Finds the images that a segmentation was drawn on. This is the only place that reads who the patient is.
import { GpuViewError } from '../../../model/errors';
import { worldToVoxel } from '../../../model/volume/grid';
import type { SourceImage } from '../../../model/volume/identity';
import { slabsOf, slabThrough } from '../../../model/volume/slabs';
import { sourceImageOf } from '../../dicom/frames/frames';
import type { Attributes } from '../../dicom/header/dataset';
import { readDicomHeader, type DicomHeader } from '../../dicom/header/file';
import type { Stack } from '../../dicom/series/stacks';
import type { Frame } from '../../dicom/types';
import type { Input } from '../../files/inputs';
import { withReader } from '../../files/readAll';
import { scan } from '../../volumes/scan';
import type { Loading } from '../../volumes/types';
import type { Snapshot } from '../formats/snapshot';
import type { Dataset } from './encode';
import { findReferenced, stacksAmong } from './references';
import { tag, type Name } from './tags';

/** What one layer of the grid was drawn on. */
export interface Source {
  image: SourceImage;
  /** Missing where the image is not among the files. */
  frame?: Frame;
}

export interface SourceImages {
  /** The patient, the study and the frame of reference. */
  identity: Dataset;
  series: string;
  /** One of the pictures, and its file's header. */
  first: Frame;
  header: Attributes;
  /** By time point and layer. */
  sources: Map<number, Source>[];
}

/** A SEG has these even where they are empty. */
const REQUIRED: Name[] = [
  'PatientName',
  'PatientID',
  'PatientBirthDate',
  'PatientSex',
  'StudyInstanceUID',
  'StudyDate',
  'StudyTime',
  'StudyID',
  'AccessionNumber',
  'ReferringPhysicianName',
];
const OPTIONAL: Name[] = [
  'FrameOfReferenceUID',
  'IssuerOfPatientID',
  'StudyDescription',
  'LossyImageCompression',
  'LossyImageCompressionRatio',
  'LossyImageCompressionMethod',
];
/** In voxels. */
const TOLERANCE = 0.1;

export async function findSourceImages(
  snapshot: Snapshot,
  inputs: Input[],
  loading: Loading,
): Promise<SourceImages> {
  // This unpacks archives, whose files then join the inputs.
  await scan(inputs, loading);
  const stacks = await stacksAmong(loading);
  if (stacks.length === 0)
    throw new GpuViewError(
      'file-missing',
      'A DICOM SEG needs the DICOM images that it was drawn on, and source has none.',
    );
  const { slices = [], series } = snapshot.identity;
  const named = Array.from({ length: snapshot.timePoints }, (_, timePoint) =>
    slices.flatMap(({ layer, images }) => (images[timePoint] ? { layer, image: images[timePoint] } : [])),
  );
  const found = named.map((sources) =>
    findReferenced(
      stacks,
      sources.map(({ image }) => image),
    ),
  );
  const referenced = found.find(Boolean)?.stack;
  const stack = referenced ?? likeliestOf(stacks, snapshot);
  // Images that it names stay its sources, even where others in their place were given.
  const keepsNames = !referenced && series !== undefined && named.flat().length > 0;
  const sources = named.map((own, timePoint) =>
    keepsNames
      ? new Map(own.map(({ layer, image }) => [layer, { image }]))
      : sourcesIn(stack, found[timePoint]?.timePoint ?? timePoint, snapshot),
  );

  const [[first]] = stack.slices;
  const { input, seriesId } = first.image;
  const { attributes: header } = (await withReader(
    input,
    loading.progress.signal,
    readDicomHeader,
  )) as DicomHeader;
  const read = (name: Name): string | undefined =>
    header.text(tag(name), header.text('SpecificCharacterSet'));
  const identity: Dataset = {};
  for (const name of REQUIRED) identity[name] = read(name) ?? '';
  for (const name of OPTIONAL) identity[name] = read(name);
  if (identity.FrameOfReferenceUID)
    identity.PositionReferenceIndicator = read('PositionReferenceIndicator') ?? '';
  for (const name of [
    'StudyInstanceUID',
    ...(first.plane ? (['FrameOfReferenceUID'] as const) : []),
  ] as const) {
    if (!identity[name])
      throw new GpuViewError(
        'file-invalid',
        `${input.name} has no ${name}, which a DICOM SEG needs. Save it as nrrd.`,
      );
  }
  return { identity, series: keepsNames ? series : seriesId, first, header, sources };
}

/** For a segmentation that names none of the images: those in its frame of reference with the most slices on its grid. */
function likeliestOf(stacks: Stack[], snapshot: Snapshot): Stack {
  const { frameOfReference, series, slices } = snapshot.identity;
  const isNamed = slices?.some(({ images }) => images.some(Boolean));
  const [best] = stacks
    .filter(({ slices: [[{ image }]] }) => !frameOfReference || image.frameOfReference === frameOfReference)
    .map((stack) => ({
      stack,
      count: sourcesIn(stack, 0, snapshot).size,
      isOwn: stack.slices[0][0].image.seriesId === series,
    }))
    .sort((one, other) => Number(other.isOwn) - Number(one.isOwn) || other.count - one.count);
  // Without a frame of reference, only slices in the same places show that these are the right images.
  if (best && (frameOfReference || (best.count > 0 && !isNamed))) return best.stack;
  throw new GpuViewError(
    'frame-mismatch',
    'The images in source are in another frame of reference than the segmentation. Give those that it was drawn on.',
  );
}

function sourcesIn({ slices }: Stack, timePoint: number, { grid, identity }: Snapshot): Map<number, Source> {
  const slabs = slabsOf(grid, identity);
  const [columns, rows, depth] = grid.dimensions;

  function layerOf(frame: Frame, index: number): number | undefined {
    if (!frame.plane)
      return frame.columns === columns && frame.rows === rows && slices.length === depth ? index : undefined;
    if (slabs) return slabThrough(grid, slabs, frame.plane.position)?.layer;
    const height = worldToVoxel(grid, frame.plane.position)[2];
    return Math.abs(height - Math.round(height)) < TOLERANCE ? Math.round(height) + 0 : undefined;
  }

  const sources = new Map<number, Source>();
  for (const [index, moments] of slices.entries()) {
    const frame = moments[timePoint] as Frame | undefined;
    const [image, layer] = frame ? [sourceImageOf(frame), layerOf(frame, index)] : [];
    if (image && layer !== undefined && layer >= 0 && layer < depth) sources.set(layer, { image, frame });
  }
  return sources;
}
