import { dateOfId } from './storage';

export interface ListedDraft {
  id: string;
  /** Left out if it cannot be read. */
  title?: string;
  isUnstored?: boolean;
}

const WHEN: Intl.DateTimeFormatOptions = {
  day: 'numeric',
  month: 'short',
  hour: 'numeric',
  minute: 'numeric',
};

/** Tells drafts apart: by when each was begun, and by a number among those of one title, from the oldest. */
export function labelOf({ id, title, isUnstored }: ListedDraft, all: ListedDraft[]): string {
  const number = all.filter((other) => other.title === title && other.id <= id).length;
  const name = `${title ?? 'Cannot be opened'}${number > 1 ? ` (${number})` : ''}`;
  const begun = dateOfId(id)?.toLocaleString(undefined, WHEN) ?? 'draft';
  return `${name} · ${isUnstored ? 'not stored' : begun}`;
}
