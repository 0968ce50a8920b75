import { listSettings, readSetting } from '../parts/settings';

export interface Titled {
  title: string;
}

/** What a page edits, and where it keeps it. */
export interface DraftFormat<T extends Titled> {
  /** Each draft is the setting of this name followed by its id. */
  folder: string;
  /** The setting that names what is open: a draft's id, an example's title or a link. */
  openedSetting: string;
  /** The page's fragment, which its links begin with. */
  route: string;
  examples: T[];
  firstShown: T;
  /** Reads a draft's JSON. It throws a message for the person at the screen, as does `checkLink`. */
  checkDraft(given: unknown): T;
  checkLink(given: unknown): T;
  /** The ids of its dropped files. */
  filesOf(value: T): string[];
}

/** With a `value`, or else the `problem` that keeps it from opening. */
export interface StoredDraft<T> {
  id: string;
  text: string;
  value?: T;
  problem?: string;
}

export function readDraft<T extends Titled>(format: DraftFormat<T>, id: string): StoredDraft<T> | undefined {
  const text = readSetting(format.folder + id);
  if (text === undefined) return undefined;
  try {
    return { id, text, value: format.checkDraft(JSON.parse(text)) };
  } catch (error) {
    return { id, text, problem: error instanceof SyntaxError ? 'It is damaged.' : (error as Error).message };
  }
}

export function listDraftIds({ folder }: { folder: string }): string[] {
  return listSettings(folder).map((name) => name.slice(folder.length));
}

/** Ids sort by the time at which they were made. */
export function newId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

export function dateOfId(id: string): Date | undefined {
  const digits = /^([\da-z]{8,9})-/.exec(id)?.[1];
  return digits ? new Date(parseInt(digits, 36)) : undefined;
}
