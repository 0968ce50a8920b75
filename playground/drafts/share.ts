import { copyText } from '../parts/copyText';
import { packLink } from '../parts/links';
import type { Drafts } from './drafts';
import type { Titled } from './storage';

/** Copies a link to `value`, which holds `contents`, and shows it until the next change. */
export async function share<T extends Titled>(drafts: Drafts<T>, value: T, contents: object): Promise<void> {
  const { route, filesOf } = drafts.format;
  const link = await packLink(route, contents);
  if (!link) {
    const message = 'This is too large for a link. Take it with you as a component.';
    return drafts.tell({ message, isProblem: true, about: value });
  }
  const outcome = (await copyText(link)) ? 'The link is copied.' : 'Copy this link.';
  const caveat = filesOf(value).length > 0 ? ' Dropped files stay on this computer.' : '';
  drafts.tell({ message: outcome + caveat, link, about: value });
}
