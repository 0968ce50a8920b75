// RTSTRUCT: structures, their contours, and the images that those were drawn on.
import { GpuViewError, type Warning } from '../../../model/errors';
import { clamp, vec3, type Vec3 } from '../../../model/geometry/vector';
import { identityAt, tooManySegments, MAX_SEGMENTS } from '../../../model/segmentation/stored';
import type { StoredSegment, StoredSegmentation } from '../../../model/segmentation/stored';
import { identityOf, imageFinder, type SourceImage } from '../../../model/volume/identity';
import type { Attributes } from '../../dicom/header/dataset';
import type { DicomHeader } from '../../dicom/header/file';
import { cutShort } from '../../files/reader';
import type { Loading } from '../../volumes/types';
import type { Images } from '../placement';
import { fillContours, type Drawing, type Outline } from './contours';
import { findReferenced, referencesIn, stacksAmong } from './references';
import { tag } from './tags';

interface Structure extends Omit<StoredSegment, 'masks'> {
  frameOfReference?: string;
  /** It has contours, and none is closed. */
  isOpen: boolean;
  contours: { outline: Outline; image?: SourceImage }[];
}

export async function readStructures(
  name: string,
  { attributes, isWhole }: DicomHeader,
  loading: Loading,
  images: Images,
): Promise<StoredSegmentation> {
  if (!isWhole) throw cutShort(name);
  const all = await listStructures(name, attributes, loading);
  const find = imageFinder(images.slices);
  const listed = referencesIn(
    attributes,
    'ReferencedFrameOfReferenceSequence',
    'RTReferencedStudySequence',
    'RTReferencedSeriesSequence',
    'ContourImageSequence',
  );
  // One file may hold structures for several scans. Some writers name these very images, and a new frame of reference.
  const ofImages =
    all.find(({ contours }) => contours.some(({ image }) => find(image))) ??
    all.find((one) => one.frameOfReference === images.frameOfReference);
  const { frameOfReference } = ofImages ?? all[0] ?? {};
  const isKept = (one: Structure): boolean => one.frameOfReference === frameOfReference && !one.isOpen;
  const contours = all.filter(isKept).flatMap((one) => one.contours);
  const named = contours.flatMap(({ image }) => image ?? []);
  const references = named.length > 0 ? named : listed;
  const isOfThese = references.some(find);
  const isOfOthers = !isOfThese && references.length > 0;
  const others = isOfOthers ? findReferenced(await stacksAmong(loading), references) : undefined;
  const drawing: Drawing = {
    // A NIfTI that was made from the images has their slices, and not their names.
    isOfOthers: isOfOthers && (images.slices !== undefined || others !== undefined),
    slices: others?.stack.slices.flatMap(([{ plane }]) => (plane ? [plane.position] : [])),
    starts: contours.flatMap(({ outline }) => outline.slice(0, 1)),
  };

  const times = [...new Set(named.flatMap((image) => find(image)?.timePoint ?? []))];
  const timePoints = times.length > 1 ? images.timePoints : 1;
  const segments: StoredSegment[] = [];
  for (const { id, label, color, details, contours: own } of all.filter(isKept)) {
    const segment: StoredSegment = { id, label, color, details, masks: [] };
    for (let timePoint = 0; timePoint < timePoints; timePoint++) {
      const ofTime = own.filter(
        ({ image }) => timePoints === 1 || (find(image)?.timePoint ?? 0) === timePoint,
      );
      const outlines = ofTime.map(({ outline }) => outline);
      segment.masks.push(await loading.progress.run(fillContours(images, outlines, drawing), 'segments'));
    }
    segments.push(segment);
  }
  const leftOut = all.filter((one) => !isKept(one)).map(({ label }) => label);
  const message = `Left out of ${name}, as they are points or lines, or of another scan: ${leftOut.join(', ')}.`;
  const warnings: Warning[] = leftOut.length > 0 ? [{ code: 'structures-left-out', message }] : [];
  const identity = { ...identityOf(images), ...(!isOfThese && { frameOfReference }) };
  return {
    grid: images,
    identity: timePoints > 1 ? identity : identityAt(identity, times[0] ?? 0),
    timePoints,
    segments,
    warnings,
  };
}

async function listStructures(
  name: string,
  attributes: Attributes,
  { progress }: Loading,
): Promise<Structure[]> {
  const items = attributes.items(tag('StructureSetROISequence'));
  if (items.length > MAX_SEGMENTS) throw tooManySegments();
  const drawings = new Map<number | undefined, Attributes[]>();
  for (const drawing of attributes.items(tag('ROIContourSequence'))) {
    const number = drawing.number(tag('ReferencedROINumber'));
    if (!drawings.get(number)?.push(drawing)) drawings.set(number, [drawing]);
  }
  const structures = new Map<number, Structure>();
  let highest = 0;
  for (const item of items) {
    const number = item.number(tag('ROINumber'));
    const own = drawings.get(number) ?? [];
    const listed = own.flatMap((drawing) => drawing.items(tag('ContourSequence')));
    const contours: Structure['contours'] = [];
    for (const contour of listed.filter((one) =>
      one.text(tag('ContourGeometricType'))?.startsWith('CLOSED'),
    )) {
      contours.push({
        outline: pointsOf(name, contour),
        image: referencesIn(contour, 'ContourImageSequence')[0],
      });
      await progress.breathe();
    }
    const rgb = own[0]?.numbers(tag('ROIDisplayColor')).map((byte) => clamp(byte / 255, 0, 1));
    const id =
      number && Number.isInteger(number) && number > 0 && !structures.has(number) ? number : highest + 1;
    const algorithmType = item.text(tag('ROIGenerationAlgorithm'));
    highest = Math.max(highest, id);
    structures.set(id, {
      id,
      label: item.text(tag('ROIName'), attributes.text('SpecificCharacterSet')) ?? `Structure ${number}`,
      color: rgb?.length === 3 ? rgb : undefined,
      details: algorithmType ? { algorithmType } : undefined,
      frameOfReference: item.text(tag('ReferencedFrameOfReferenceUID')),
      isOpen: contours.length === 0 && listed.length > 0,
      contours,
    });
  }
  return [...structures.values()];
}

/** A contour is often longer than the text that `Attributes` reads. */
function pointsOf(name: string, contour: Attributes): Vec3[] {
  const text = new TextDecoder()
    .decode(contour.bytes(tag('ContourData')))
    .replaceAll('\0', '')
    .trim();
  const numbers = text
    ? text.split('\\').map((word) => (word.trim() ? Number(word.replace(',', '.')) : NaN))
    : [];
  if (numbers.length % 3 !== 0 || !numbers.every(Number.isFinite))
    throw new GpuViewError('file-invalid', `${name} has a contour whose points are not three numbers each.`);
  return Array.from({ length: numbers.length / 3 }, (_, point) => vec3((axis) => numbers[3 * point + axis]));
}
