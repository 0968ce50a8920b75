// Finds the volumes that a source holds.
import { checkPositive } from '../../model/checks';
import { GpuViewError } from '../../model/errors';
import { listInputs, noneReadable, type FilesSource, type Input } from '../files/inputs';
import { Progress } from '../pacing/progress';
import { asZarr } from '../zarr/detect';
import type { ZarrStore } from '../zarr/stores/types';
import { FORMATS } from './formats';
import { scan } from './scan';
import {
  FIND_VOLUMES,
  type Candidate,
  type FindVolumes,
  type ListSeriesOptions,
  type Loading,
  type RemoteSource,
  type SeriesInfo,
} from './types';

/** Files, folders, archives or URLs, a Zarr store, a DICOMweb study, or one of what `listSeries` gave. */
export type VolumeSource = FilesSource | ZarrStore | RemoteSource | SeriesInfo;

/** Where each listed series came from. A drop can be read only once, so this holds its files and not the drop. */
const origins = new WeakMap<object, Input[] | RemoteSource>();

/** The source itself, if it is one of what `listSeries` gave. */
export function asListed(source: VolumeSource): SeriesInfo | undefined {
  return origins.has(source as object) ? (source as SeriesInfo) : undefined;
}

/** Calls `then` with the source's volumes, the best first. */
export function withCandidates<T>(
  source: VolumeSource,
  options: ListSeriesOptions,
  then: (candidates: Candidate[], loading: Loading) => Promise<T>,
): Promise<T> {
  return withLoading(options, async (loading) => {
    const origin = await originOf(source, options);
    const candidates = Array.isArray(origin)
      ? await findInFiles(origin, loading)
      : await (origin[FIND_VOLUMES] as FindVolumes)(loading);
    for (const { info } of candidates.flatMap(withStacks)) origins.set(info, origin);
    return then(withOwnIds(candidates).sort(byPreference), loading);
  });
}

/** The files of a source, or its server. */
export async function originOf(
  source: VolumeSource,
  options: ListSeriesOptions,
): Promise<Input[] | RemoteSource> {
  return (
    origins.get(source as object) ??
    asRemote(source, options) ??
    listInputs(source as FilesSource, options.headers)
  );
}

/** Runs one load, with its limits and its progress. */
export async function withLoading<T>(
  options: ListSeriesOptions,
  load: (loading: Loading) => Promise<T>,
): Promise<T> {
  const { signal, onProgress, limits, readers = [] } = options;
  signal?.throwIfAborted();
  // Whatever is still being fetched or decoded ends with the call.
  const life = new AbortController();
  const abort = (): void => life.abort(signal?.reason);
  const loading: Loading = {
    maxVoxels: checkPositive('limits.maxVoxels', limits?.maxVoxels ?? 2 ** 30),
    maxBytes: checkPositive('limits.maxBytes', limits?.maxBytes ?? 2 ** 33),
    progress: new Progress({ signal: life.signal, onProgress }),
    life: life.signal,
    readers,
    headers: options.headers,
    inputs: [],
    segmentations: [],
    warnings: [],
    problems: [],
  };
  signal?.addEventListener('abort', abort);
  try {
    return await load(loading);
  } catch (thrown) {
    signal?.throwIfAborted();
    throw thrown;
  } finally {
    signal?.removeEventListener('abort', abort);
    life.abort();
  }
}

function asRemote(source: VolumeSource, { headers }: ListSeriesOptions): RemoteSource | undefined {
  if (typeof source === 'object' && source !== null && FIND_VOLUMES in source) return source;
  const zarr = asZarr(source);
  if (!zarr) return undefined;
  const findVolumes: FindVolumes = async (loading) => {
    const { findInZarr, storeAt } = await import('../zarr/read');
    return findInZarr(storeAt(zarr, headers), loading);
  };
  return { [FIND_VOLUMES]: findVolumes };
}

async function findInFiles(inputs: Input[], loading: Loading): Promise<Candidate[]> {
  const candidates = await scan(inputs, loading);
  const [leftOut] = loading.segmentations.filter(({ isVolumeToo }) => !isVolumeToo);
  if (leftOut) {
    const message = `${leftOut.input.name} is a segmentation (${leftOut.kind}), which loadSegmentation opens.`;
    if (candidates.length === 0) {
      const code = leftOut.kind === 'SEG' ? 'file-unsupported' : 'file-unreadable';
      throw loading.problems[0] ?? new GpuViewError(code, `${message} Its images are missing.`);
    }
    loading.warnings.push({ code: 'segmentation-left-out', message });
  }
  if (candidates.length > 0) return candidates;
  const names = FORMATS.filter(({ load }) => load).map(({ name }) => name);
  const kinds = `volume in a format that is read (${names.join(', ')}, OME-Zarr)`;
  throw noneReadable(inputs, `a ${kinds}`, `holds no ${kinds}`);
}

function byPreference(a: Candidate, b: Candidate): number {
  return (
    Number(a.isSegmentation ?? false) - Number(b.isSegmentation ?? false) || voxelsOf(b) - voxelsOf(a) || 0
  );
}

/** A volume of unknown size is one that the app's own reader asked for, so it comes first. */
function voxelsOf({ info: { dimensions, timePoints } }: Candidate): number {
  return dimensions[0] * dimensions[1] * dimensions[2] * timePoints || Infinity;
}

/** Files from different folders, or with no names, can share a name. */
function withOwnIds(candidates: Candidate[]): Candidate[] {
  const uses = new Map<string, number>();
  for (const { info } of candidates) {
    const count = (uses.get(info.id) ?? 0) + 1;
    uses.set(info.id, count);
    if (count > 1) info.id += ` (${count})`;
  }
  return candidates;
}

export function withStacks(candidate: Candidate): Candidate[] {
  return [candidate, ...(candidate.stacks ?? [])];
}
