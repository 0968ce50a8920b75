// Finds the images that a segmentation was drawn on. This is the only place that reads who the patient is.
import { GpuViewError } from '../../../model/errors';
import { groupBy } from '../../../model/groupBy';
import { worldToVoxel } from '../../../model/volume/grid';
import { readDicomFile, readDicomHeader, type DicomHeader } from '../../dicom/header/file';
import { looksLikeDicom, PREAMBLE_BYTES } from '../../dicom/signature';
import type { DicomImage, Frame } from '../../dicom/types';
import type { Input } from '../../files/inputs';
import { withReader } from '../../files/readAll';
import { scan } from '../../volumes/scan';
import type { Loading } from '../../volumes/types';
import type { Snapshot } from '../formats/layers';
import type { Dataset } from './encode';
import { tag, type Name } from './tags';

export interface SourceImages {
  /** The patient, the study and the frame of reference. */
  identity: Dataset;
  series: DicomImage[];
  /** The picture that each slice of the grid lies on, where there is one. */
  framesBySlice: Map<number, Frame>;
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
  'FrameOfReferenceUID',
  'PositionReferenceIndicator',
];
const OPTIONAL: Name[] = [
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
  const allSeries = groupBy(await imagesAmong(inputs, loading), ({ seriesId }) => seriesId);
  if (allSeries.length === 0)
    throw new GpuViewError(
      'file-missing',
      'A DICOM SEG needs the DICOM images that it was drawn on, and source has none.',
    );
  const { frameOfReference } = snapshot;
  const [best] = allSeries
    .filter(([first]) => !frameOfReference || first.frameOfReference === frameOfReference)
    .map((series) => ({ series, framesBySlice: framesOnGrid(snapshot, series) }))
    .sort((one, other) => other.framesBySlice.size - one.framesBySlice.size);
  // Without a frame of reference, only slices in the same places show that these are the right images.
  if (!best || (!frameOfReference && best.framesBySlice.size === 0))
    throw new GpuViewError(
      'frame-mismatch',
      'The images in source are in another frame of reference than the segmentation. Give those that it was drawn on.',
    );

  const { input } = best.series[0];
  const { attributes } = (await withReader(input, loading.progress.signal, readDicomHeader)) as DicomHeader;
  const read = (name: Name): string | undefined =>
    attributes.text(tag(name), attributes.text('SpecificCharacterSet'));
  const identity: Dataset = {};
  for (const name of REQUIRED) identity[name] = read(name) ?? '';
  for (const name of OPTIONAL) identity[name] = read(name);
  for (const name of ['StudyInstanceUID', 'FrameOfReferenceUID'] as const) {
    if (!identity[name])
      throw new GpuViewError(
        'file-invalid',
        `${input.name} has no ${name}, which a DICOM SEG needs. Save it as nrrd.`,
      );
  }
  return { identity, ...best };
}

async function imagesAmong(inputs: Input[], loading: Loading): Promise<DicomImage[]> {
  // This unpacks archives, whose files then join the inputs.
  await scan(inputs, loading);
  const images: DicomImage[] = [];
  for (const input of loading.inputs) {
    const file = await withReader(input, loading.progress.signal, async (reader) =>
      looksLikeDicom(await reader.peek(PREAMBLE_BYTES)) ? readDicomFile(reader, input, loading) : undefined,
    ).catch(() => undefined);
    if (file?.image && file.image.modality !== 'SEG') images.push(file.image);
    await loading.progress.breathe();
  }
  return images;
}

function framesOnGrid({ grid }: Snapshot, series: DicomImage[]): Map<number, Frame> {
  const framesBySlice = new Map<number, Frame>();
  for (const frame of series.flatMap(({ frames }) => frames)) {
    if (!frame.plane) continue;
    const height = worldToVoxel(grid, frame.plane.position)[2];
    const slice = Math.round(height);
    const isOnSlice = Math.abs(height - slice) < TOLERANCE && slice >= 0 && slice < grid.dimensions[2];
    if (isOnSlice && !framesBySlice.has(slice)) framesBySlice.set(slice, frame);
  }
  return framesBySlice;
}
