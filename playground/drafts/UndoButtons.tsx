import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Drafts } from './drafts';
import type { Titled } from './storage';

/** Undo and redo, with their keys. */
export function UndoButtons<T extends Titled>({ drafts }: { drafts: Drafts<T> }): ReactNode {
  const history = useStore(drafts.store).opened?.history;

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
      const key = event.key.toLowerCase();
      // A text field has an undo of its own.
      const isTyping = target instanceof HTMLInputElement && target.type === 'text' && !target.readOnly;
      const isShortcut = (key === 'z' && (ctrlKey || metaKey)) || (key === 'y' && ctrlKey);
      if (!isShortcut || altKey || isTyping) return;
      event.preventDefault();
      if (key === 'y' || shiftKey) drafts.redo();
      else drafts.undo();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [drafts]);

  return (
    <div className="undo">
      <Arrow
        label="Undo"
        path="M4.5 2L1.5 5l3 3M2 5h7a3.5 3.5 0 0 1 0 7H5"
        disabled={!history?.past.length}
        onClick={() => drafts.undo()}
      />
      <Arrow
        label="Redo"
        path="M9.5 2l3 3-3 3M12 5H5a3.5 3.5 0 0 0 0 7h4"
        disabled={!history?.future.length}
        onClick={() => drafts.redo()}
      />
    </div>
  );
}

interface ArrowProps {
  label: string;
  path: string;
  disabled: boolean;
  onClick(): void;
}

function Arrow({ label, path, ...button }: ArrowProps): ReactNode {
  return (
    <button className="icon" aria-label={label} title={label} {...button}>
      <svg aria-hidden viewBox="0 0 14 14">
        <path d={path} fill="none" stroke="currentColor" strokeWidth={1.6} />
      </svg>
    </button>
  );
}
