import { Drafts } from '../drafts/drafts';
import { checkDraft, checkLink, FIRST_STACK, GLOWING_MODEL, keptFilesOf, type Stack } from './stack';

export const drafts = new Drafts<Stack>({
  folder: 'effects-draft/',
  openedSetting: 'effects-opened',
  route: '#/effects',
  examples: [FIRST_STACK, GLOWING_MODEL],
  firstShown: FIRST_STACK,
  checkDraft,
  checkLink,
  filesOf: (stack) => keptFilesOf(stack).map(({ id }) => id),
});
