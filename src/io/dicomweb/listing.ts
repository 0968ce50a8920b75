// What a study holds: by searching where the server can, and else from its metadata.
import { groupBy } from '../../model/groupBy';
import { concurrently } from '../pacing/concurrently';
import type { Progress } from '../pacing/progress';
import { isNotOffered, type Client, type Matches } from './client';
import { TAGS, valueOf, type JsonDataSet } from './json';

export interface ListedSeries {
  series: JsonDataSet;
  instances: JsonDataSet[];
  /** `instances` are whole headers, and not the few attributes of a search. */
  hasMetadata: boolean;
  /** The server has more instances than it would list. */
  isIncomplete: boolean;
}

export const REQUESTS_AT_ONCE = 6;

/** `isCapped` is set if the server has more series than it would list. */
export async function listStudy(
  client: Client,
  study: string,
  wanted: string | undefined,
  progress: Progress,
): Promise<{ listed: ListedSeries[]; isCapped: boolean }> {
  const path = ['studies', study];
  const isWanted = (set: JsonDataSet): boolean => wanted === undefined || valueOf(set, 'series') === wanted;
  const metadata = (): Promise<JsonDataSet[]> =>
    client.metadata(wanted === undefined ? path : [...path, 'series', wanted]);
  const found = await searchOrMetadata(
    () =>
      client.search(
        [...path, 'series'],
        'series',
        [TAGS.description, TAGS.number, TAGS.instanceCount],
        (matches) => wanted !== undefined && matches.some(isWanted),
      ),
    ({ matches, isUnpaged, isCapped }) =>
      wanted === undefined ? isCapped : (isCapped || isUnpaged) && !matches.some(isWanted),
    metadata,
  );
  if (Array.isArray(found)) return { listed: bySeries(found), isCapped: false };

  const matches = found.matches.filter(isWanted);
  const listed = new Map<JsonDataSet, ListedSeries>();
  await concurrently(matches, REQUESTS_AT_ONCE, async (series) => {
    listed.set(
      series,
      await listSeries(client, [...path, 'series', String(valueOf(series, 'series'))], series),
    );
    await progress.step('scan', listed.size, matches.length);
  });
  return {
    listed: matches.map((series) => listed.get(series)!),
    isCapped: wanted === undefined && found.isCapped,
  };
}

async function listSeries(client: Client, path: string[], series: JsonDataSet): Promise<ListedSeries> {
  const count = Number(valueOf(series, 'instanceCount'));
  const found = await searchOrMetadata(
    () =>
      client.search(
        [...path, 'instances'],
        'instance',
        [TAGS.rows, TAGS.columns, TAGS.frames, TAGS.instanceNumber],
        (matches) => matches.length === count,
      ),
    ({ matches, isUnpaged, isCapped }) => isCapped || (count > 0 ? matches.length < count : isUnpaged),
    () => client.metadata(path),
  );
  if (Array.isArray(found))
    return { series, instances: found, hasMetadata: true, isIncomplete: found.length < count };
  const { matches, isCapped } = found;
  return {
    series,
    instances: matches,
    hasMetadata: false,
    isIncomplete: count > 0 ? matches.length < count : isCapped,
  };
}

/** A search's matches, or the metadata where there is no search or it may have left something out. */
async function searchOrMetadata(
  search: () => Promise<Matches>,
  isInDoubt: (found: Matches) => boolean,
  metadata: () => Promise<JsonDataSet[]>,
): Promise<Matches | JsonDataSet[]> {
  const ifOffered = (): Promise<JsonDataSet[] | undefined> =>
    metadata().catch((thrown: unknown) => (isNotOffered(thrown) ? undefined : Promise.reject(thrown)));
  let found: Matches;
  try {
    found = await search();
  } catch (thrown) {
    const sets = isNotOffered(thrown) ? await ifOffered() : undefined;
    if (sets) return sets;
    throw thrown;
  }
  const sets = isInDoubt(found) ? await ifOffered() : undefined;
  return sets && sets.length >= found.matches.length ? sets : found;
}

function bySeries(sets: JsonDataSet[]): ListedSeries[] {
  return groupBy(sets, (set) => valueOf(set, 'series')).map((instances) => ({
    series: instances[0],
    instances,
    hasMetadata: true,
    isIncomplete: false,
  }));
}
