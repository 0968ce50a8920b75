import { loadCode } from '../../../gpu/core/loadCode';
import { useAsync } from '../../../hooks/useAsync';
import type { Opened } from '../../../hooks/volume/useOpenedVolume';
import type { SeriesInfo } from '../../../io/volumes/types';
import type { GpuViewError } from '../../../model/errors';
import type { Segmentation } from '../../../model/segmentation/types';

type Search = [files: SeriesInfo, images: NonNullable<Opened['volume']>];

const loadParts = () => loadCode('MprGrid', import('../../segmentation/gridParts'));

async function findAmong([files, volume]: Search, signal: AbortSignal): Promise<Segmentation | undefined> {
  const { findSegmentation } = await loadCode('MprGrid', import('../../../gpu/volume/segments/drawable'));
  return findSegmentation(files, { volume, signal });
}

/** The parts that draw and annotate. Their code is loaded only once they are wanted. */
export function useDrawingParts(isWanted: boolean) {
  return useAsync(isWanted || undefined, loadParts);
}

/** The segmentation that came with a grid's images, if any did. */
export function useFoundSegmentation({ company, whole, volume }: Opened): {
  value?: Segmentation;
  error?: GpuViewError;
  isSearching: boolean;
} {
  const images = whole ?? volume;
  const wanted: Search | undefined = company && images && [company, images];
  const outcome = useAsync(wanted, findAmong);
  return { ...outcome, isSearching: wanted !== undefined && !('value' in outcome) && !outcome.error };
}
