// @vitest-environment jsdom
import { afterEach, expect, test, vi } from 'vitest';
import { Drafts } from '../../playground/drafts/drafts';
import { record, redo, startHistory, undo } from '../../playground/drafts/history';
import { labelOf } from '../../playground/drafts/labels';
import { checkDraft, FIRST_STACK } from '../../playground/effects/stack';

const FORMAT = {
  folder: 'test/',
  openedSetting: 'test-opened',
  route: '#/test',
  examples: [FIRST_STACK],
  firstShown: FIRST_STACK,
  checkDraft,
  filesOf: () => [],
};

const openedIn = (drafts) => drafts.store.getState().opened;
const titleIn = (drafts) => openedIn(drafts).history.present.title;
const titlesIn = (drafts) => drafts.list().map(({ title }) => title);
const retitle = (drafts, title) => drafts.change(() => ({ title }));
const warnsOnLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

afterEach(() => {
  vi.restoreAllMocks();
  localStorage.clear();
  sessionStorage.clear();
});

test('a drag is one step to undo, and a pause or another control begins the next', () => {
  const changes = [
    [1, 'size', 0],
    [2, 'size', 20],
    [3, 'size', 5000],
    [4, 'weight', 5020],
    [5, undefined, 5040],
    [6, undefined, 5060],
  ];
  const history = changes.reduce((before, change) => record(before, ...change), startHistory(0));
  expect(history.past).toEqual([0, 2, 3, 4, 5]);
  expect(redo(undo(undo(history))).present).toBe(5);
  expect(record(undo(history), 7).future).toEqual([]);
});

test('a draft keeps its undo steps while another is open', () => {
  const drafts = new Drafts(FORMAT);
  retitle(drafts, 'One');
  retitle(drafts, 'Two');
  const { id } = openedIn(drafts);
  drafts.openExample(FIRST_STACK);
  drafts.openDraft(id);
  drafts.undo();
  expect(titleIn(new Drafts(FORMAT))).toBe('One');
});

test('with no locks, a tab still does not overwrite what another has changed', () => {
  const one = new Drafts(FORMAT);
  retitle(one, 'Shared');
  const other = new Drafts(FORMAT);
  retitle(other, 'Other');
  retitle(one, 'One');
  retitle(one, 'One again');
  expect(titlesIn(one).sort()).toEqual(['One again', 'Other']);
});

test('a tab does not delete work that it has not seen', () => {
  const one = new Drafts(FORMAT);
  retitle(one, 'Seen');
  retitle(new Drafts(FORMAT), 'Unseen');
  one.remove();
  expect([titleIn(one), titlesIn(one)]).toEqual(['Unseen', ['Unseen']]);
  one.remove();
  expect(titlesIn(one)).toEqual([]);
});

test('a draft that does not fit stays in the list, warns on leaving, and is stored once there is room', () => {
  const drafts = new Drafts(FORMAT);
  const large = 'x'.repeat(3e6);
  retitle(drafts, large);
  const first = openedIn(drafts).id;
  drafts.add({ ...FIRST_STACK, title: `${large}y` });
  expect([openedIn(drafts).unstored, warnsOnLeaving()]).toEqual(['draft', true]);

  drafts.openDraft(first);
  expect([drafts.list().length, warnsOnLeaving()]).toEqual([2, true]);
  drafts.remove();
  expect([titleIn(new Drafts(FORMAT)).at(-1), warnsOnLeaving()]).toEqual(['y', false]);
});

test('with storage blocked, drafts last as long as the page', () => {
  for (const method of ['getItem', 'setItem', 'removeItem'])
    vi.spyOn(Storage.prototype, method).mockImplementation(() => {
      throw new DOMException('Blocked', 'SecurityError');
    });
  const drafts = new Drafts(FORMAT);
  retitle(drafts, 'Mine');
  drafts.openExample(FIRST_STACK);
  drafts.openDraft(drafts.list()[0].id);
  expect([titleIn(drafts), openedIn(drafts).unstored]).toEqual(['Mine', 'draft']);
  drafts.remove();
  expect(drafts.list()).toEqual([]);
});

test.each([
  ['{"version":1,"tit', 'damaged'],
  ['null', 'damaged'],
  ['{"version":1,"title":"","layers":[],"picture":null}', 'damaged'],
  ['{"version":1,"title":"","layers":[{"effect":"Future"}]}', 'an effect that this version does not'],
  ['{"version":2}', 'newer version'],
])('the stored text %s is told of, listed and left alone', (text, words) => {
  localStorage.setItem('gpu-views/test/a', text);
  localStorage.setItem('gpu-views/test-opened', 'a');
  const drafts = new Drafts(FORMAT);
  expect(drafts.store.getState().notice.message).toContain(words);
  retitle(drafts, 'New');
  expect(titlesIn(drafts)).toEqual(['New', undefined]);
  expect(localStorage.getItem('gpu-views/test/a')).toBe(text);
});

test('drafts of one title have different labels, even from one minute', () => {
  const begun = new Date(2026, 2, 14, 9, 26).getTime();
  const drafts = [2, 1, 0].map((later) => ({ id: `${(begun + later).toString(36)}-x`, title: 'Marble' }));
  const labels = drafts.map((draft) => labelOf(draft, drafts).split(' · '));
  expect(labels.map(([name]) => name)).toEqual(['Marble (3)', 'Marble (2)', 'Marble']);
  expect(labels[0][1]).toMatch(/14.*9.26/);
});
