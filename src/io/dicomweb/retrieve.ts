// A series' instances: whole where the server gives them so, and else frame by frame.
import { GpuViewError } from '../../model/errors';
import { looksLikeDicom } from '../dicom/signature';
import { Refusal } from '../files/http';
import { checkFileCount, toInput, type Input } from '../files/inputs';
import { isEngineError } from '../files/reasons';
import { concurrently } from '../pacing/concurrently';
import type { Loading } from '../volumes/types';
import { isNotOffered, type Client } from './client';
import { valueOf, type JsonDataSet } from './json';
import { REQUESTS_AT_ONCE, type ListedSeries } from './listing';
import { onlyPartOf } from './multipart';
import { toFile } from './toFile';

const AS_STORED = '; transfer-syntax=*';
const NOT_ACCEPTABLE = [400, 406, 415];

/** The order in which instances are fetched, by their places in the listing. */
export interface Schedule {
  /** They are fetched together, and show what the server offers. */
  first: number[];
  /** Each is asked for only when a request is free. */
  rest: Iterable<number>;
  onFile?(index: number, file: Input): void;
}

/** `path` is that of the series. */
export async function retrieve(
  client: Client,
  path: string[],
  listed: ListedSeries,
  loading: Loading,
  schedule: Schedule = { first: [0], rest: [...listed.instances.keys()].slice(1) },
): Promise<Input[]> {
  const { progress, maxBytes } = loading;
  const pathOf = (instance: JsonDataSet): string[] => [
    ...path,
    'instances',
    String(valueOf(instance, 'instance')),
  ];
  /** The types that this server sends only in its default transfer syntax. */
  const byDefault = new Set<string>();
  let bytes = 0;

  async function getPart(place: string[], type: string): Promise<Blob> {
    const accept = `multipart/related; type="${type}"`;
    const isDefault = byDefault.has(type);
    let part: Blob;
    try {
      part = await client.get(place, isDefault ? accept : accept + AS_STORED, onlyPartOf);
    } catch (thrown) {
      if (isDefault || !(thrown instanceof Refusal && NOT_ACCEPTABLE.includes(thrown.status))) throw thrown;
      byDefault.add(type);
      return getPart(place, type);
    }
    return counted(part);
  }

  function counted(part: Blob): Blob {
    if ((bytes += part.size) <= maxBytes) return part;
    throw new GpuViewError(
      'limit-exceeded',
      `The series is larger than the limit of ${maxBytes} bytes. Raise limits.maxBytes if that is right.`,
    );
  }

  async function getBulkData(image: JsonDataSet, uri: string, isNeeded: boolean): Promise<Blob | undefined> {
    try {
      return counted(await client.bulkData(uri, pathOf(image)));
    } catch (thrown) {
      if (isNeeded || !isNotOffered(thrown)) throw thrown;
      const message = `${client.name} did not give a display table or a private header, which is left out.`;
      if (!loading.warnings.some((warning) => warning.message === message))
        loading.warnings.push({ code: 'data-left-out', message });
      return undefined;
    }
  }

  async function getAll<T>(items: T[], get: (item: T, index: number) => Promise<Blob>): Promise<Blob[]> {
    const blobs: Blob[] = [];
    let count = 0;
    await concurrently(items.entries(), REQUESTS_AT_ONCE, async ([index, item]) => {
      blobs[index] = await get(item, index);
      await progress.step('download', ++count, items.length);
    });
    return blobs;
  }

  async function byFrames(refusal: unknown): Promise<Blob[]> {
    if (!isNotOffered(refusal)) throw refusal;
    const all = listed.hasMetadata
      ? listed.instances
      : await client.metadata(path).catch(() => Promise.reject(refusal));
    const images = all.filter((instance) => valueOf(instance, 'rows'));
    const counts = images.map((image) => Math.max(1, Math.floor(Number(valueOf(image, 'frames'))) || 1));
    checkFileCount({ length: counts.reduce((sum, count) => sum + count, 0) });
    const places = images.flatMap((image, index) =>
      Array.from({ length: counts[index] }, (_, frame) => [...pathOf(image), 'frames', String(frame + 1)]),
    );
    const frames = await getAll(places, (place) => getPart(place, 'application/octet-stream'));
    const framesOf = counts.map((count) => frames.splice(0, count));
    const files: Blob[] = [];
    await concurrently(images.entries(), REQUESTS_AT_ONCE, async ([index, image]) => {
      try {
        files[index] = await toFile(image, framesOf[index], (...asked) => getBulkData(image, ...asked));
      } catch (thrown) {
        if (!isEngineError(thrown)) throw thrown;
        // It has no cause, whose message could quote a patient's data.
        throw new GpuViewError(
          'file-invalid',
          `${client.name} sent metadata with a value of the wrong type.`,
        );
      }
      await progress.breathe();
    });
    return files;
  }

  async function getWhole(instance: JsonDataSet): Promise<Blob> {
    const file = await getPart(pathOf(instance), 'application/dicom');
    if (looksLikeDicom(new Uint8Array(await file.slice(0, 132).arrayBuffer()))) return file;
    throw new GpuViewError('file-invalid', `${client.name} answered with something other than a DICOM file.`);
  }

  const { instances } = listed;
  const files: Input[] = [];
  let arrived = 0;

  async function fetchInstance(index: number): Promise<void> {
    files[index] = inputOf(await getWhole(instances[index]), index);
    schedule.onFile?.(index, files[index]);
    await progress.step('download', ++arrived, instances.length);
  }

  try {
    await concurrently(schedule.first, REQUESTS_AT_ONCE, fetchInstance);
  } catch (refusal) {
    return (await byFrames(refusal)).map(inputOf);
  }
  await concurrently(schedule.rest, REQUESTS_AT_ONCE, fetchInstance);
  return files;
}

function inputOf(file: Blob, index: number): Input {
  return { ...toInput(file), name: `Image ${index + 1} of the series` };
}
