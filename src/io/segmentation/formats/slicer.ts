// 3D Slicer's `.seg.nrrd`: label volumes in layers, with each segment described in the header.
import { GpuViewError } from '../../../model/errors';
import type { Mask } from '../../../model/segmentation/mask';
import { MAX_SEGMENTS, tooManySegments } from '../../../model/segmentation/stored';
import type { StoredSegment, StoredSegmentation } from '../../../model/segmentation/stored';
import type { Vec3 } from '../../../model/geometry/vector';
import { voxelAxes } from '../../../model/volume/grid';
import type { Input } from '../../files/inputs';
import { withReader } from '../../files/readAll';
import type { Progress } from '../../pacing/progress';
import { MAX_HEADER_BYTES, NrrdHeader } from '../../volumes/formats/nrrd/header';
import { inspect, MAX_LAYERS } from '../../volumes/formats/nrrd/read';
import type { Loading } from '../../volumes/types';
import { toRgb } from '../color';
import type { Images } from '../placement';
import { homeOf, masksOf } from './labels';
import { gzip, idsOf, layersOf, widthFor } from './layers';
import { detailsInTags, joinTags, parseTags, tagsFor } from './slicerTags';
import type { SavedSegment, Snapshot } from './snapshot';

interface Described extends Pick<StoredSegment, 'label' | 'color' | 'details'> {
  layer: number;
  /** Missing in files from before segments shared layers. Then every value but 0 counts. */
  value?: number;
  timePoint?: number;
}

const TYPE_NAMES = { 1: 'unsigned char', 2: 'unsigned short', 4: 'unsigned int', 8: 'unsigned long long' };
/** The format has no time. A segment is listed once for each time point, with this tag and the same value. */
const TIME_POINT = 'TimePoint';

export async function readSlicer(
  input: Input,
  loading: Loading,
  images?: Images,
): Promise<StoredSegmentation> {
  const { progress } = loading;
  const header = await withReader(input, progress.signal, (reader) => NrrdHeader.read(reader));
  const candidate = await withReader(input, progress.signal, (reader) => inspect(reader, input, loading));
  const layers = await (candidate.loadLayers ?? candidate.load)();
  const home = homeOf(layers, images);
  const described = describeSegments(header, layers.timePoints);

  const masks: Map<number, Mask>[] = [];
  for (let layer = 0; layer < layers.timePoints; layer++)
    masks.push(await progress.run(masksOf(layers, input.name, home.grid, layer), 'segments'));
  const uses = new Set(described.map(({ value, timePoint = 0 }) => `${value} ${timePoint}`));
  const valuesAreIds = uses.size === described.length && described.every(({ value }) => value);
  const segments = new Map<number, StoredSegment>();
  let [highest, timePoints] = [0, 1];
  for (const [index, { layer, value, timePoint = 0, ...looks }] of described.entries()) {
    const [first] = masks[layer].keys();
    const id = valuesAreIds && value ? value : index + 1;
    const segment = segments.get(id) ?? { ...looks, id, masks: [] };
    segment.masks[timePoint] = masks[layer].get(value ?? first);
    masks[layer].delete(value ?? first);
    segments.set(id, segment);
    [highest, timePoints] = [Math.max(highest, id), Math.max(timePoints, timePoint + 1)];
  }
  // A label that the header does not name is still somebody's work.
  for (const mask of masks.flatMap((unnamed) => [...unnamed.values()]))
    segments.set(++highest, { id: highest, label: `Segment ${highest}`, masks: [mask] });
  return { ...home, timePoints, segments: [...segments.values()], warnings: layers.warnings };
}

function describeSegments(header: NrrdHeader, layerCount: number): Described[] {
  const described: Described[] = [];
  for (let index = 0; header.pairs.has(`Segment${index}_ID`); index++) {
    if (index === MAX_SEGMENTS) throw tooManySegments();
    const field = (name: string): string | undefined => header.pairs.get(`Segment${index}_${name}`);
    const layer = Number(field('Layer') ?? (layerCount > 1 ? index : 0));
    const value = field('LabelValue') === undefined ? undefined : Number(field('LabelValue'));
    if (!Number.isInteger(layer) || layer < 0 || layer >= layerCount)
      throw header.invalid(`segment ${index} is in a layer that is none of its ${layerCount}`);
    if (value !== undefined && !(Number.isInteger(value) && value > 0))
      throw header.invalid(`the label value of segment ${index} is no whole number above 0`);
    const rgb = field('Color')?.split(/\s+/).map(Number);
    const isColor = rgb?.length === 3 && rgb.every((channel) => channel >= 0 && channel <= 1);
    const label = unescapeValue(field('Name') ?? field('ID') ?? '');
    const tags = parseTags(unescapeValue(field('Tags') ?? ''));
    const timePoint = Number(tags.get(TIME_POINT));
    const isTimed = Number.isInteger(timePoint) && timePoint >= 0 && timePoint <= layer;
    if (isTimed) tags.delete(TIME_POINT);
    const slicerId = unescapeValue(field('ID') ?? '');
    const hasOwnId = slicerId !== `Segment_${value}`;
    const details = tags.size > 0 || hasOwnId ? { ...detailsInTags(tags), slicerId } : undefined;
    described.push({
      label,
      color: isColor ? rgb : undefined,
      details,
      layer,
      value,
      timePoint: isTimed ? timePoint : 0,
    });
  }
  return described;
}

export async function writeSlicer(snapshot: Snapshot, progress: Progress): Promise<File> {
  const { grid, segments } = snapshot;
  const layers = await progress.run(layersOf(snapshot));
  const width = widthFor(segments);
  const vector = (parts: Vec3): string => `(${parts.join(',')})`;
  const withLayers = (ofLayers: string | number, ofSpace: readonly (string | number)[]): string =>
    (layers.length > 1 ? [ofLayers, ...ofSpace] : ofSpace).join(' ');
  const slicerIds = new Set<string>();

  function describe({ id, label, color, details }: SavedSegment, layer: number): string[] {
    const { timePoint } = layers[layer];
    const tags = tagsFor(details);
    if (snapshot.timePoints > 1) tags.set(TIME_POINT, String(timePoint));
    let slicerId = details?.slicerId ?? `Segment_${id}`;
    if (slicerIds.has(slicerId)) slicerId = `Segment_${id}_${timePoint}`;
    slicerIds.add(slicerId);
    return [
      `Color:=${toRgb(color).join(' ')}`,
      'ColorAutoGenerated:=0',
      `Extent:=${grid.dimensions.map((side) => `0 ${side - 1}`).join(' ')}`,
      `ID:=${escapeValue(slicerId)}`,
      `LabelValue:=${id}`,
      `Layer:=${layer}`,
      `Name:=${escapeValue(label)}`,
      'NameAutoGenerated:=0',
      ...(tags.size > 0 ? [`Tags:=${escapeValue(joinTags(tags))}`] : []),
    ];
  }

  const layersById = new Map(segments.map(({ id }) => [id, [] as number[]]));
  for (const [layer, { members }] of layers.entries())
    for (const { id } of members) layersById.get(id)?.push(layer);
  const entries = segments.flatMap((segment) =>
    (layersById.get(segment.id) ?? []).map((layer) => describe(segment, layer)),
  );
  const lines = [
    'NRRD0004',
    `type: ${TYPE_NAMES[width]}`,
    `dimension: ${layers.length > 1 ? 4 : 3}`,
    'space: left-posterior-superior',
    `sizes: ${withLayers(layers.length, grid.dimensions)}`,
    `space directions: ${withLayers('none', voxelAxes(grid).map(vector))}`,
    `kinds: ${withLayers('list', ['domain', 'domain', 'domain'])}`,
    'endian: little',
    'encoding: gzip',
    `space origin: ${vector(grid.origin)}`,
    ...entries.flatMap((fields, index) => fields.map((field) => `Segment${index}_${field}`)),
    'Segmentation_ContainedRepresentationNames:=Binary labelmap|',
    'Segmentation_MasterRepresentation:=Binary labelmap',
    'Segmentation_ReferenceImageExtentOffset:=0 0 0',
  ];
  const header = new Blob([`${lines.join('\n')}\n\n`]);
  if (header.size > MAX_HEADER_BYTES || layers.length > MAX_LAYERS || entries.length > MAX_SEGMENTS)
    throw new GpuViewError(
      'limit-exceeded',
      'A .seg.nrrd of so many segments or layers would not open again. Save it as nifti.',
    );
  const voxels = await gzip(idsOf(grid.dimensions, layers, width), progress);
  return new File([header, voxels], 'segmentation.seg.nrrd', {
    type: 'application/octet-stream',
  });
}

/** NRRD has escapes for a backslash and a new line, and none for other breaks. */
function escapeValue(text: string): string {
  return text
    .replaceAll('\\', '\\\\')
    .replace(/\r?\n/g, '\\n')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

function unescapeValue(text: string): string {
  return text.replace(/\\([\\n])/g, (_, letter: string) => (letter === 'n' ? '\n' : '\\'));
}
