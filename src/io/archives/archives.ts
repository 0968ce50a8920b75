import { GpuViewError } from '../../model/errors';
import { hasMagic } from '../files/text';
import type { ListArchive } from './entries';

/** An archive may hold archives, as model sites put the author's inside theirs, but these no more. */
export const MAX_ARCHIVE_DEPTH = 2;
/** A ZIP is packed already, so one that shrinks by more than this inside another is a trap. */
export const MAX_NESTED_RATIO = 20;

export function nestedTooDeep(name: string): GpuViewError {
  return new GpuViewError(
    'file-unreadable',
    `${name} is an archive beyond the nesting limit of ${MAX_ARCHIVE_DEPTH} archives deep. Unpack it first.`,
  );
}

export function nestedTooLarge(name: string): GpuViewError {
  return new GpuViewError(
    'limit-exceeded',
    `${name} is a nested archive, and unpacks to more than the nesting limit of ${MAX_NESTED_RATIO} times the archive around it. Unpack it first.`,
  );
}

/** How to list a file, if its first bytes are those of an archive. */
export function archiveOf(head: Uint8Array, name: string): ListArchive | undefined {
  if (hasMagic(head, 'PK\x03') || hasMagic(head, 'PK\x05'))
    return async (...given) => (await import('./zip')).listZip(...given);
  // The oldest form of tar has no magic.
  if (hasMagic(head, 'ustar', 257) || /\.(tar|tar\.gz|tgz)$/i.test(name))
    return async (...given) => (await import('./tar')).listTar(...given);
  return undefined;
}
