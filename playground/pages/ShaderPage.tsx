import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { drafts } from '../shader/drafts';
import { Workbench } from '../shader/Workbench';

export default function ShaderPage(): ReactNode {
  const opened = useStore(drafts.store, (state) => state.opened);
  return opened && <Workbench key={opened.key} sketch={opened.history.present} />;
}
