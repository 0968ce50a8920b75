import { createStore } from 'zustand';
import { isLink, unpackLink } from '../parts/links';
import { readSetting, readTabSetting, writeSetting, writeTabSetting } from '../parts/settings';
import { claim, type Claim } from './claim';
import { forgetFiles, wasRefused } from './files';
import { record, redo, startHistory, undo, type History } from './history';
import type { ListedDraft } from './labels';
import { listDraftIds, newId, readDraft, type DraftFormat, type Titled } from './storage';

/** With no `id` it is an example or a link. Its first change makes it a new draft, so none is ever overwritten. */
export interface Opened<T> {
  /** Changes when something else is opened, and not when this is edited. */
  key: string;
  id?: string;
  history: History<T>;
  /** What this tab last read or wrote under `id`. */
  storedText?: string;
  /** What the browser would not store. */
  unstored?: 'draft' | 'picture';
}

export interface Notice {
  message: string;
  isProblem?: boolean;
  link?: string;
  /** It shows only while this is the value that is open. */
  about?: Titled;
}

/** A page's drafts, and the one that is open. It outlives the page's effects, which end while another page shows. */
export class Drafts<T extends Titled> {
  /** Nothing is open while the first link is unpacked. */
  readonly store = createStore<{ opened?: Opened<T>; notice?: Notice }>(() => ({}));
  readonly format: DraftFormat<T>;
  /** The drafts that this tab has had open, with their undo steps and what the browser would not store. */
  readonly #visited = new Map<string, Opened<T>>();
  #claim: Claim | undefined;
  #wantedLink: string | undefined;

  constructor(format: DraftFormat<T>) {
    this.format = format;
    if (isLink(format.route, location.hash)) this.#openLink(location.hash);
    else this.#reopen();
    addEventListener('hashchange', () => {
      if (isLink(format.route, location.hash)) this.#openLink(location.hash);
    });
    addEventListener('beforeunload', (event) => {
      if ([...this.#visited.values()].some(({ unstored }) => unstored)) event.preventDefault();
    });
  }

  get #opened(): Opened<T> {
    return this.store.getState().opened as Opened<T>;
  }

  /** Newest first. */
  list(): ListedDraft[] {
    const unstored = [...this.#visited].filter(([, draft]) => draft.unstored).map(([id]) => id);
    const ids = [...new Set([...listDraftIds(this.format), ...unstored])].sort().reverse();
    return ids.map((id) => {
      const isUnstored = unstored.includes(id);
      const value = isUnstored ? this.#visited.get(id)?.history.present : readDraft(this.format, id)?.value;
      return { id, title: value?.title, isUnstored };
    });
  }

  /** With no notice, it takes away the one that shows. */
  tell(notice?: Notice): void {
    this.store.setState({ notice });
  }

  openExample(example: T): void {
    this.#show({ key: newId(), history: startHistory(example) }, example.title);
  }

  /** Returns whether it opened. One that cannot be read is left as it is. */
  openDraft(id: string): boolean {
    const visited = this.#visited.get(id);
    const stored = readDraft(this.format, id);
    if (visited?.unstored) this.#save(visited);
    else if (visited && visited.storedText === stored?.text) this.#show(visited, id);
    else if (stored?.value)
      this.#show({ key: newId(), id, history: startHistory(stored.value), storedText: stored.text }, id);
    else return false;
    return true;
  }

  /** Opens what exists nowhere else, such as pasted JSON, as a new draft. */
  add(value: T): void {
    this.#save({ key: newId(), history: startHistory(value) });
  }

  /** Quick changes of one `group` are undone together. */
  change(patchOf: (value: T) => Partial<T>, group?: string): void {
    const { history } = this.#opened;
    this.#moveTo(record(history, { ...history.present, ...patchOf(history.present) }, group));
  }

  undo(): void {
    this.#moveTo(undo(this.#opened.history));
  }

  redo(): void {
    this.#moveTo(redo(this.#opened.history));
  }

  /** Deletes the open draft, and opens the newest that is left. */
  remove(): void {
    const { id, history } = this.#opened;
    if (!id) return;
    if (this.#isContested(this.#opened)) {
      this.openDraft(id);
      return this.tell({
        message: 'Another tab has this draft open or has changed it, so it is not deleted.',
      });
    }
    writeSetting(this.format.folder + id);
    this.#visited.delete(id);
    forgetFiles([...history.past, history.present, ...history.future].flatMap(this.format.filesOf));
    const newest = this.list().find(({ title }) => title !== undefined);
    if (newest) this.openDraft(newest.id);
    else this.openExample(this.format.firstShown);
  }

  #moveTo(history: History<T>): void {
    if (history !== this.#opened.history) this.#save({ ...this.#opened, history });
  }

  /** Shows it and stores it: under a new id, if that would replace another tab's work. */
  #save(opened: Opened<T>): void {
    const { folder, filesOf } = this.format;
    const isContested = this.#isContested(opened);
    if (opened.id && isContested) this.#visited.delete(opened.id);
    const { id = newId(), storedText } = isContested ? {} : opened;

    const value = opened.history.present;
    const text = JSON.stringify(value);
    const saved: Opened<T> = writeSetting(folder + id, text)
      ? { ...opened, id, storedText: text, unstored: filesOf(value).some(wasRefused) ? 'picture' : undefined }
      : { ...opened, id, storedText, unstored: 'draft' };
    this.#show(saved, id);
    if (isContested) this.tell({ message: 'Another tab uses that draft, so this tab goes on in a copy.' });
  }

  #isContested({ id, storedText }: Opened<T>): boolean {
    if (!id) return false;
    const name = this.format.folder + id;
    const isOpenElsewhere = this.#claim?.name === name && this.#claim.isTaken;
    const text = readSetting(name);
    return isOpenElsewhere || (text !== undefined && text !== storedText);
  }

  /** `name` is what a reload opens it by. */
  #show(opened: Opened<T>, name: string): void {
    const { folder, route, openedSetting } = this.format;
    const { id, key } = opened;
    if (id) this.#visited.set(id, opened);
    const claimed = id && folder + id;
    if (claimed !== this.#claim?.name) {
      this.#claim?.release();
      this.#claim = claimed ? claim(claimed) : undefined;
    }

    this.#wantedLink = undefined;
    // A draft that was refused from the start has nothing for a reload to find.
    if (!id || opened.storedText !== undefined) writeTabSetting(openedSetting, name);
    const before = this.store.getState();
    // A link that fails as the page starts stays in the address, for a newer playground to open.
    if (before.opened && isLink(route, location.hash) && location.hash !== name)
      window.history.replaceState(null, '', route);
    this.store.setState({ opened, notice: before.opened?.key === key ? before.notice : undefined });
  }

  async #reopen(): Promise<void> {
    const { route, openedSetting, examples, firstShown } = this.format;
    const name = readTabSetting(openedSetting) ?? '';
    if (isLink(route, name)) return this.#openLink(name);
    if (this.openDraft(name)) return;
    this.openExample(examples.find(({ title }) => title === name) ?? firstShown);
    const problem = readDraft(this.format, name)?.problem;
    if (problem) {
      const message = `Your last draft could not be opened. ${problem} Choose it in the list to save its text.`;
      this.tell({ message, isProblem: true });
    }
  }

  async #openLink(hash: string): Promise<void> {
    const { route, openedSetting, checkLink, firstShown } = this.format;
    this.#wantedLink = hash;
    try {
      const value = checkLink(await unpackLink(route, hash));
      if (this.#wantedLink === hash) this.#show({ key: newId(), history: startHistory(value) }, hash);
    } catch (error) {
      if (this.#wantedLink !== hash) return;
      const isEmpty = !this.store.getState().opened;
      if (isEmpty && readTabSetting(openedSetting) === hash) this.openExample(firstShown);
      else if (isEmpty) await this.#reopen();
      this.tell({ message: `This link could not be opened. ${(error as Error).message}`, isProblem: true });
    }
  }
}
