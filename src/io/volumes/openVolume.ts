import { checkPositive } from '../../model/checks';
import { isA } from '../../model/classes';
import { productOf } from '../../model/volume/box';
import { isStreamed, type StreamedVolume } from '../../model/volume/streamedVolume';
import { isVolume, type Volume } from '../../model/volume/volume';
import { withoutQuery } from '../files/fetch';
import type { HeadersSource } from '../files/http';
import { asZarr } from '../zarr/detect';
import { asListed, withCandidates, type VolumeSource } from './candidates';
import { choose, loadAmong } from './loadVolume';
import type { Candidate, Loading, SeriesInfo } from './types';

const MOST_LABEL_VOXELS = 2 ** 27;

/** How a streamed volume is fetched, and how much it may hold. */
export interface OpenVolumeOptions {
  /** In bytes: the GPU memory for all its views together. As much of its chunks is kept on the heap, up to 256 MiB. Default: 512 MiB. */
  memoryBudget?: number;
  /** Sent with each request, to the origin of the given URL only. A function is called each time. Default: none. */
  headers?: HeadersSource;
  /** Cancels the opening, and the rest of a DICOMweb series. Default: none. */
  signal?: AbortSignal;
}

/**
 * Opens an OME-Zarr by reading only its metadata, or a DICOMweb series by its first slices. Views then fetch what they
 * show. Any other source is loaded whole, and streams from memory to the GPU.
 */
export async function openVolume(
  source: Volume | VolumeSource,
  options: OpenVolumeOptions = {},
): Promise<StreamedVolume> {
  const { memoryBudget } = options;
  if (memoryBudget !== undefined) checkPositive('memoryBudget', memoryBudget);
  const opened = await openForView(isBareAddress(source) ? metadataUnder(String(source)) : source, options);
  if (isStreamed(opened)) return opened;
  const [{ PyramidVolume }, { MemoryPyramid }] = await Promise.all([
    import('../streaming/pyramidVolume'),
    import('../streaming/memoryPyramid'),
  ]);
  return new PyramidVolume(new MemoryPyramid(opened), memoryBudget);
}

/** The first that a view can show of a source: a stream where it has one, and otherwise all of it. */
export async function openForView(
  source: Volume | StreamedVolume | VolumeSource,
  { memoryBudget, headers, signal }: OpenVolumeOptions,
  /** Called where the source may hold a segmentation too, with what stands for all its files. */
  onCompany?: (files: SeriesInfo) => void,
): Promise<Volume | StreamedVolume> {
  if (isVolume(source) || isStreamed(source)) return source;
  const zarr = asZarr(source);
  if (zarr) {
    const { openZarr, storeAt } = await import('../zarr/read');
    return openZarr(storeAt(zarr, headers), memoryBudget, signal);
  }

  const series = asListed(source);
  return new Promise((resolve, reject) => {
    const whole = withCandidates<Volume | StreamedVolume>(
      source,
      { signal, headers },
      async (candidates, loading) => {
        const { open } = series ? choose(candidates, series) : candidates[0];
        if (open ? hasSmallLabels(candidates) : mayHoldSegmentation(candidates, loading))
          onCompany?.(candidates[0].info);
        if (open) return open(memoryBudget);
        loading.onPreview = (preview) => resolve(preview(whole as Promise<Volume>, memoryBudget));
        return loadAmong(candidates, series, loading);
      },
    );
    whole.then(resolve, reject);
  });
}

/** Whether a file beside the images says that it is a segmentation, or may be their labels. */
function mayHoldSegmentation([images, ...others]: Candidate[], { inputs, segmentations }: Loading): boolean {
  if (segmentations.length > 0) return others.length > 0 || !images.isSegmentation;
  return inputs.length > 0 && others.some((other) => !(other.info.modality && images.info.modality));
}

/** Labels are read whole, so beside a stream only those are looked for that say what they are, and are not huge. */
function hasSmallLabels([, ...others]: Candidate[]): boolean {
  const sizes = others
    .filter(({ isSegmentation }) => isSegmentation)
    .map(({ info }) => productOf(info.dimensions) * info.timePoints);
  return sizes.length > 0 && sizes.every((size) => size <= MOST_LABEL_VOXELS);
}

/** Whether a source is an address whose last part has no extension, which for `openVolume` means a folder. */
function isBareAddress(source: unknown): boolean {
  if (typeof source !== 'string' && !isA(source, 'URL')) return false;
  const path = withoutQuery(String(source));
  return !/^(data|blob):|\.[a-z]\w*$/i.test(path);
}

function metadataUnder(address: string): string {
  return address.replace(/\/?([?#]|$)/, '/zarr.json$1');
}
