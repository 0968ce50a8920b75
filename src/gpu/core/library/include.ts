import { loadCode } from '../loadCode';
import type { Include } from './library';

/** As `withLibrary`, but the library is fetched only for a shader that includes any of it. */
export async function withIncluded<Source extends string | undefined>(
  source: Source,
  include: readonly Include[] | undefined,
): Promise<Source | string> {
  if (source === undefined || include === undefined) return source;
  const { withLibrary } = await loadCode('the WGSL library', import('./library'));
  return withLibrary(source, include);
}
