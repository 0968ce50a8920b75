import { shorten } from '../../model/errors';
import { productOf } from '../../model/volume/box';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import type { HeadersSource } from '../files/http';
import type { Input } from '../files/inputs';
import { baseName } from '../files/references';
import { DEFAULT_MEMORY_BUDGET, PyramidVolume } from '../streaming/pyramidVolume';
import type { Candidate, Loading, SeriesInfo } from '../volumes/types';
import { MAX_IMAGES } from './limits';
import { loadLevel } from './loadLevel';
import type { ZarrNode } from './metadata';
import { omeOf, readImage, type OmeImage } from './ome/image';
import { labelTableOf } from './ome/labelTable';
import { findImages, findLabels } from './ome/layout';
import { ZarrPyramid } from './pyramid';
import { FileStore } from './stores/fileStore';
import { HttpStore } from './stores/httpStore';
import type { NamedStore, ZarrStore } from './stores/types';

/** The most that a volume keeps of its chunks, on the JavaScript heap. It keeps no more than its `memoryBudget`. */
const MOST_CACHE_BYTES = 2 ** 28;
/** A view of the whole must read a level's every chunk. */
const MOST_VOXELS_AT_A_GLANCE = 2 ** 28;

export function storeAt(place: string | ZarrStore, headers?: HeadersSource): NamedStore {
  if (typeof place !== 'string') return { name: 'The store', store: place };
  const store = new HttpStore(place, headers);
  return { name: store.name, store };
}

/** `root` is the folder that the Zarr's files are in, with its last slash. */
export function storeOf(root: string, inputs: Input[]): NamedStore {
  const files = new Map(inputs.map((input) => [`/${input.path.slice(root.length)}`, input]));
  return { name: shorten(baseName(root.slice(0, -1)), 200) || 'The Zarr', store: new FileStore(files) };
}

/** The store's first image, of which only the metadata is read. */
export async function openZarr(
  source: NamedStore,
  memoryBudget?: number,
  signal?: AbortSignal,
): Promise<StreamedVolume> {
  const [node] = await findImages(source, 1, signal);
  return stream(await readImage(source, node, signal), memoryBudget);
}

/** One candidate for each image, and for each of their label images. */
export async function findInZarr(source: NamedStore, loading: Loading): Promise<Candidate[]> {
  const { signal } = loading.progress;
  const candidates: Candidate[] = [];
  for (const node of await findImages(source, MAX_IMAGES, signal)) {
    const image = candidateOf(await readImage(source, node, signal), node, loading);
    candidates.push(omeOf(node)['image-label'] ? asLabels(image, node) : image);
    for (const labels of await findLabels(source, node, signal))
      candidates.push(
        asLabels(candidateOf(await readImage(source, labels, signal), labels, loading), labels),
      );
  }
  return candidates;
}

function asLabels(candidate: Candidate, node: ZarrNode): Candidate {
  const load = async (): Promise<Volume> => ({ ...(await candidate.load()), labelTable: labelTableOf(node) });
  return { ...candidate, isSegmentation: true, load };
}

function stream(image: OmeImage, memoryBudget = DEFAULT_MEMORY_BUDGET): StreamedVolume {
  const { dimensions } = image.levels[image.levels.length - 1];
  const warnings = [...image.warnings];
  if (productOf(dimensions) > MOST_VOXELS_AT_A_GLANCE) {
    const message = `The coarsest level is ${dimensions.join(' × ')}, so a view of the whole takes long to fill. Write the file with more levels.`;
    warnings.push({ code: 'no-coarse-level', message });
  }
  return new PyramidVolume(
    new ZarrPyramid({ ...image, warnings }, Math.min(memoryBudget, MOST_CACHE_BYTES)),
    memoryBudget,
  );
}

function candidateOf(image: OmeImage, { path }: ZarrNode, loading: Loading): Candidate {
  const { name, title, levels, channels, timePoints } = image;
  const id = path.slice(1) || name;
  const info: SeriesInfo = {
    id,
    description: shorten(title ?? id, 200),
    images: 1,
    dimensions: levels[0].dimensions,
    timePoints: timePoints > 1 ? timePoints : channels.length,
    levels: levels.length,
  };
  const open = (memoryBudget?: number): StreamedVolume => stream(image, memoryBudget);
  if (timePoints === 1 || channels.length === 1)
    return { info, open, load: () => loadLevel(image, 0, loading) };

  // A loaded volume has one fourth axis, so each channel of a film is a stack.
  const stacks = channels.map((channel, index) => ({
    info: { ...info, id: `${id}#${index + 1}`, description: `${info.description}, ${channel.name}` },
    load: () => loadLevel(image, index, loading),
  }));
  async function load(): Promise<Volume> {
    const volume = await stacks[0].load();
    const message = `Left out: ${channels.length - 1} of the ${channels.length} channels. The series' stacks has them all.`;
    volume.warnings.push({ code: 'images-left-out', message });
    return volume;
  }
  return { info: { ...info, stacks: stacks.map((stack) => stack.info) }, stacks, open, load };
}
