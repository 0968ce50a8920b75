import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Drafts } from './drafts';
import type { Titled } from './storage';

const UNSTORED = {
  draft:
    "This draft is not stored, because the browser's storage is full or blocked. Keep it as a link, or delete another draft.",
  picture:
    "A dropped file is not stored, because the browser's storage is full or blocked. It lasts until this page is closed.",
};

/** The latest notice, and for as long as it is true, that the open draft is not stored. */
export function Notices<T extends Titled>({ drafts }: { drafts: Drafts<T> }): ReactNode {
  const { opened, notice } = useStore(drafts.store);
  const isCurrent = notice && (!notice.about || notice.about === opened?.history.present);
  return (
    <div role="status">
      {opened?.unstored && <p className="notice urgent">{UNSTORED[opened.unstored]}</p>}
      {isCurrent && (
        <div className={notice.isProblem ? 'notice urgent' : 'notice'}>
          <span role={notice.isProblem ? 'alert' : undefined}>{notice.message}</span>
          {notice.link && (
            <input
              className="spacer"
              aria-label="Link"
              readOnly
              value={notice.link}
              onFocus={({ target }) => target.select()}
            />
          )}
          <button aria-label="Dismiss" onClick={() => drafts.tell()}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}
