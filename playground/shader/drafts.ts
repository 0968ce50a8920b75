import { Drafts } from '../drafts/drafts';
import { EXAMPLES, FIRST_SHOWN } from './examples';
import { checkSketch, type Sketch } from './sketch';

export const drafts = new Drafts<Sketch>({
  folder: 'draft/',
  openedSetting: 'opened',
  route: '#/shader',
  examples: EXAMPLES,
  firstShown: FIRST_SHOWN,
  checkDraft: checkSketch,
  checkLink: checkSketch,
  filesOf: ({ pictures }) =>
    Object.values(pictures).flatMap((picture) => (picture.kind === 'file' ? picture.id : [])),
});
