import { Drafts } from '../drafts/drafts';
import { checkDraft, checkLink, FIRST_STACK, type Stack } from './stack';

export const drafts = new Drafts<Stack>({
  folder: 'effects-draft/',
  openedSetting: 'effects-opened',
  route: '#/effects',
  examples: [FIRST_STACK],
  firstShown: FIRST_STACK,
  checkDraft,
  checkLink,
  filesOf: ({ picture }) => (picture ? [picture.id] : []),
});
