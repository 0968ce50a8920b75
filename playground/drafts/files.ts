// Dropped pictures are too large for a draft, so it names them and they lie in the browser's cache storage.
import { isMentionedInSettings } from '../parts/settings';
import { newId } from './storage';

const NAME = 'gpu-views/pictures';
const FOLDER = '/picture/';

const inMemory = new Map<string, Promise<Blob | undefined>>();
const refused = new Set<string>();
const openCache = async (): Promise<Cache> => caches.open(NAME);
const keyOf = (id: string): string => FOLDER + encodeURIComponent(id);

/** If the browser will not store it, it lasts until the page is closed. */
export async function keepFile(file: File): Promise<string> {
  const id = newId();
  inMemory.set(id, Promise.resolve(file));
  await openCache()
    .then((cache) => cache.put(keyOf(id), new Response(file)))
    .catch(() => refused.add(id));
  return id;
}

export function wasRefused(id: string): boolean {
  return refused.has(id);
}

export function findFile(id: string): Promise<Blob | undefined> {
  if (!inMemory.has(id))
    inMemory.set(
      id,
      openCache()
        .then(async (cache) => (await cache.match(keyOf(id)))?.blob())
        .catch(() => undefined),
    );
  return inMemory.get(id) as Promise<Blob | undefined>;
}

/** Deletes those of these files that no draft names, even one that cannot be read. */
export function forgetFiles(ids: string[]): void {
  for (const id of ids.filter((one) => !isMentionedInSettings(one)))
    openCache()
      .then((cache) => cache.delete(keyOf(id)))
      .catch(() => undefined);
}

/** Undo in any open tab may bring a replaced file back, so those are deleted only by a tab that starts alone. */
async function sweepFiles(): Promise<void> {
  await navigator.locks.request(NAME, { ifAvailable: true }, async (isAlone) => {
    if (!isAlone) return;
    const requests = await (await openCache()).keys();
    const ids = requests.map(({ url }) => decodeURIComponent(new URL(url).pathname.slice(FOLDER.length)));
    forgetFiles(ids.filter((id) => !inMemory.has(id)));
  });
  await navigator.locks.request(NAME, { mode: 'shared' }, () => new Promise(() => undefined));
}

// Where there are no locks there is no cache either.
sweepFiles().catch(() => undefined);
