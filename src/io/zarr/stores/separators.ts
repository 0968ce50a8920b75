import { Refusal } from '../../files/http';
import type { ZarrStore } from './types';

/**
 * For an array of version 2 that does not say how its chunks are named. Zarr joins their indices with dots, but OME-Zarr
 * 0.2 and 0.3 put them in folders, from before Zarr could say so. Both are tried until a chunk is found.
 */
export function withEitherSeparator(store: ZarrStore, isLikelyNested: boolean): ZarrStore {
  let separators = isLikelyNested ? ['/', '.'] : ['.', '/'];
  return {
    async get(path, options) {
      const folderEnd = path.lastIndexOf('/') + 1;
      const refusals: Refusal[] = [];
      for (const separator of separators) {
        const key = path.slice(0, folderEnd) + path.slice(folderEnd).replaceAll('.', separator);
        try {
          const bytes = await store.get(key as `/${string}`, options);
          if (!bytes) continue;
          separators = [separator];
          return bytes;
        } catch (thrown) {
          // A bucket that may not be listed answers 403 for a file that is not there.
          if (!(thrown instanceof Refusal)) throw thrown;
          refusals.push(thrown);
        }
      }
      if (refusals.length > 0) throw refusals[0];
      return undefined;
    },
  };
}
