import { useEffect, useReducer, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { download } from '../parts/download';
import type { Drafts } from './drafts';
import { labelOf } from './labels';
import { readDraft, type Titled } from './storage';

/** Opens an example or a draft, and renames or deletes the open one. */
export function DraftPicker<T extends Titled>({ drafts }: { drafts: Drafts<T> }): ReactNode {
  const { opened } = useStore(drafts.store);
  // Other tabs add and delete drafts.
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);
  if (!opened) return null;

  const { id, history } = opened;
  const { title } = history.present;
  const { examples } = drafts.format;
  const listed = drafts.list();
  const isListed = id ? listed.some((draft) => draft.id === id) : examples.includes(history.present);

  function rename(): void {
    const next = prompt('A name for this draft', title)?.trim();
    if (next) drafts.change((value) => ({ ...value, title: next }));
  }

  function rescue(unreadableId: string): void {
    const stored = readDraft(drafts.format, unreadableId);
    if (!stored) return;
    download(new Blob([stored.text], { type: 'text/plain' }), 'draft.txt');
    const message = `That draft could not be opened. ${stored.problem} Its text is saved as draft.txt.`;
    drafts.tell({ message, isProblem: true });
  }

  function choose(value: string): void {
    const example = examples.find((one) => one.title === value);
    if (example) drafts.openExample(example);
    else if (value === 'rename') rename();
    else if (value === 'delete') {
      if (confirm(`Delete the draft "${title}"?`)) drafts.remove();
    } else if (!drafts.openDraft(value)) rescue(value);
  }

  return (
    <select
      aria-label="Examples and drafts"
      className="spacer"
      value={isListed ? (id ?? title) : ''}
      onChange={({ target }) => choose(target.value)}
    >
      {!isListed && <option value="">{`${title} (${id ? 'deleted in another tab' : 'shared'})`}</option>}
      <optgroup label="Examples">
        {examples.map((example) => (
          <option key={example.title}>{example.title}</option>
        ))}
      </optgroup>
      {listed.length > 0 && (
        <optgroup label="Your drafts">
          {listed.map((draft) => (
            <option key={draft.id} value={draft.id}>
              {labelOf(draft, listed)}
            </option>
          ))}
        </optgroup>
      )}
      {id && (
        <optgroup label="This draft">
          <option value="rename">Rename…</option>
          <option value="delete">Delete…</option>
        </optgroup>
      )}
    </select>
  );
}
