import { GpuViewError } from '../../model/errors';
import type { Volume } from '../../model/volume/volume';
import type { HeadersSource } from '../files/http';
import { scan } from '../volumes/scan';
import {
  FIND_VOLUMES,
  type Candidate,
  type Loading,
  type RemoteSource,
  type SeriesInfo,
} from '../volumes/types';
import { checkVoxelCount } from '../volumes/voxels';
import { PyramidVolume } from '../streaming/pyramidVolume';
import { ArrivingSeries, foretell } from './arrivingSeries';
import { Client } from './client';
import { valueOf } from './json';
import { listStudy, type ListedSeries } from './listing';
import { retrieve } from './retrieve';
import { orderOfSlices, SliceQueue } from './sliceQueue';

/** A study on a DICOMweb server. */
export interface DicomWebOptions {
  /** The root of the service, such as `https://pacs.example/dicom-web`. */
  url: string | URL;
  /** A Study Instance UID. */
  study: string;
  /** A Series Instance UID. Default: all of the study's. */
  series?: string;
  /** Sent with each request, to this server only. A function is called each time, so that it can renew a token. */
  headers?: HeadersSource;
}

const NO_PIXELS = /^(SR|PR|KO|DOC|REG|ECG|RT(STRUCT|PLAN|RECORD))$/;

/** A study on a DICOMweb server, as a source for `loadVolume`, `listSeries` and the views. */
export function dicomWeb({ url, study, series, headers }: DicomWebOptions): RemoteSource {
  // A plain object, so that a view sees equal options as no change.
  const source = { url: String(url), study, series, headers, [FIND_VOLUMES]: findVolumes };
  return source;
}

async function findVolumes(this: DicomWebOptions, loading: Loading): Promise<Candidate[]> {
  const client = new Client(this.url, this.headers ?? loading.headers, loading.progress.signal);
  const { listed, isCapped } = await listStudy(client, this.study, this.series, loading.progress);
  if (isCapped)
    loading.warnings.push({
      code: 'series-left-out',
      message: `${client.name} has more series than it would list.`,
    });
  const candidates = listed.filter(hasImages).map((series): Candidate => {
    const info = infoOf(series);
    const path = ['studies', this.study, 'series', info.id];
    const loadStack = (id?: string): Promise<Volume> => load(client, path, series, id, loading);
    return { info, isSegmentation: info.modality === 'SEG', load: loadStack, loadStack };
  });
  if (candidates.length < listed.length) {
    const message = `Left out: ${listed.length - candidates.length} series with no images, such as reports or structure sets.`;
    loading.warnings.push({ code: 'series-left-out', message });
  }
  if (candidates.length > 0) return candidates;
  throw new GpuViewError(
    this.series === undefined ? 'file-unreadable' : 'series-unknown',
    `${client.name} has no images in that ${this.series === undefined ? 'study' : 'series'}.`,
  );
}

/** A search need not report sizes, so an instance without one may well be an image. */
function hasImages({ series, instances, hasMetadata }: ListedSeries): boolean {
  if (instances.some((instance) => valueOf(instance, 'rows'))) return true;
  return instances.length > 0 && !hasMetadata && !NO_PIXELS.test(valueOf(series, 'modality') ?? '');
}

/** A search tells no positions, so time points and localizers count as slices until the series is loaded. */
function infoOf({ series, instances }: ListedSeries): SeriesInfo {
  const sized = instances.filter((instance) => valueOf(instance, 'rows'));
  const [columns, rows] = (['columns', 'rows'] as const).map(
    (name) => Number(valueOf(sized[sized.length >> 1] ?? {}, name)) || 1,
  );
  const slices = instances.reduce((sum, instance) => sum + (Number(valueOf(instance, 'frames')) || 1), 0);
  const seriesNumber = Number(valueOf(series, 'number'));
  return {
    id: String(valueOf(series, 'series')),
    description: valueOf(series, 'description') ?? '',
    modality: valueOf(series, 'modality'),
    seriesNumber: Number.isFinite(seriesNumber) ? seriesNumber : undefined,
    images: instances.length,
    dimensions: [columns, rows, slices],
    timePoints: 1,
  };
}

async function load(
  client: Client,
  path: string[],
  series: ListedSeries,
  stackId: string | undefined,
  loading: Loading,
): Promise<Volume> {
  const info = infoOf(series);
  checkVoxelCount('The series', info.dimensions, loading);
  const order = loading.onPreview && stackId === undefined ? orderOfSlices(series) : undefined;
  const queue = order && new SliceQueue(order);
  // Whatever is wrong with a slice is reported with the whole series.
  if (queue) offerPreview(queue, loading).catch(() => undefined);
  const inputs = await retrieve(client, path, series, loading, queue);
  const [candidate] = await scan(inputs, { ...loading, inputs: [], problems: [] });
  if (!candidate)
    throw new GpuViewError('file-unreadable', `${client.name} sent no DICOM image for the series.`);
  const chosen =
    stackId === undefined ? candidate : candidate.stacks?.find((stack) => stack.info.id === stackId);
  if (!chosen)
    throw new GpuViewError(
      'series-unknown',
      `series is none of the ${candidate.stacks?.length ?? 1} stacks of that series.`,
    );
  const volume = await chosen.load();
  if (series.isIncomplete) {
    const message = `${client.name} has more images in the series than the ${info.images} that it would list.`;
    volume.warnings.push({ code: 'images-left-out', message });
  }
  return volume;
}

async function offerPreview(queue: SliceQueue, loading: Loading): Promise<void> {
  const forecast = await foretell(queue, loading);
  if (!forecast) return;
  loading.onPreview?.(
    (whole, memoryBudget) =>
      new PyramidVolume(new ArrivingSeries(forecast, queue, loading, whole), memoryBudget),
  );
}
