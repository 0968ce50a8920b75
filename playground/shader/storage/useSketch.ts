import { useEffect, useRef, useState } from 'react';
import { readSetting, writeSetting } from '../../parts/settings';
import { EXAMPLES, FIRST_SHOWN } from '../examples';
import type { Sketch } from '../sketch';
import { listDrafts, newId, writeDraft } from './drafts';
import { forgetFiles } from './files';
import { fromLink, isLink } from './links';

/** A sketch with no `id` is an example or a link. Its first change makes it a new draft, so none is ever overwritten. */
export interface Opened {
  sketch: Sketch;
  id?: string;
  /** Changes when another sketch is opened, and not when this one is edited. */
  key: string;
}

function lastOpened(): Opened {
  const last = readSetting('opened');
  return {
    key: newId(),
    ...(listDrafts().find(({ id }) => id === last) ?? {
      sketch: EXAMPLES.find(({ title }) => title === last) ?? FIRST_SHOWN,
    }),
  };
}

const fileIdsOf = ({ pictures }: Sketch): string[] =>
  Object.values(pictures).flatMap((picture) => (picture.kind === 'file' ? picture.id : []));

export function useSketch(onProblem: (message: string) => void) {
  const [opened, setOpened] = useState(() => (isLink(location.hash) ? undefined : lastOpened()));
  const latest = useRef(opened);

  function show(next: Opened): void {
    setOpened((latest.current = next));
    writeSetting('opened', next.id ?? next.sketch.title);
    if (isLink(location.hash)) history.replaceState(null, '', '#/shader');
  }

  useEffect(() => {
    async function follow(): Promise<void> {
      const { hash } = location;
      if (!isLink(hash)) return;
      const next = await fromLink(hash).then(
        (sketch) => ({ sketch, key: hash }),
        ({ message }: Error) => {
          onProblem(`This link could not be opened. ${message}`);
          return latest.current ?? lastOpened();
        },
      );
      if (location.hash === hash || !latest.current) setOpened((latest.current = next));
    }
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [onProblem]);

  return {
    opened,
    open: (sketch: Sketch, id?: string): void => show({ sketch, id, key: newId() }),
    change(patchOf: (sketch: Sketch) => Partial<Sketch>): void {
      const { sketch: before, id = newId(), key } = latest.current as Opened;
      const sketch = { ...before, ...patchOf(before) };
      if (!writeDraft(id, sketch))
        onProblem('This browser will not store the draft. Share it as a link to keep it.');
      if (sketch.pictures !== before.pictures) forgetFiles(fileIdsOf(before));
      show({ sketch, id, key });
    },
    remove(): void {
      const { id, sketch } = latest.current as Opened;
      if (id) writeDraft(id);
      forgetFiles(fileIdsOf(sketch));
      show({ key: newId(), ...(listDrafts()[0] ?? { sketch: FIRST_SHOWN }) });
    },
  };
}
