import { loadCode } from '../../../gpu/core/loadCode';
import { useAsync } from '../../../hooks/useAsync';
import type { Opened } from '../../../hooks/volume/useOpenedVolume';
import type { SeriesInfo } from '../../../io/volumes/types';
import type { GpuViewError } from '../../../model/errors';
import type { Segmentation } from '../../../model/segmentation/types';
import type { Volume } from '../../../model/volume/volume';

const loadParts = () => loadCode('MprGrid', import('../../segmentation/gridParts'));

async function findAmong(
  [files, volume]: [SeriesInfo, Volume],
  signal: AbortSignal,
): Promise<Segmentation | undefined> {
  const { findSegmentation } = await loadCode('MprGrid', import('../../../gpu/volume/segments/drawable'));
  return findSegmentation(files, { volume, signal });
}

/** The parts that draw and annotate. Their code is loaded only once they are wanted. */
export function useDrawingParts(isWanted: boolean) {
  return useAsync(isWanted || undefined, loadParts);
}

/** The segmentation that came with a grid's images, if any did. */
export function useFoundSegmentation({ company, whole }: Opened): {
  value?: Segmentation;
  error?: GpuViewError;
  isSearching: boolean;
} {
  const wanted: [SeriesInfo, Volume] | undefined = company && whole && [company, whole];
  const outcome = useAsync(wanted, findAmong);
  return { ...outcome, isSearching: wanted !== undefined && !('value' in outcome) && !outcome.error };
}
