import { Activity, lazy, Suspense, useState, useSyncExternalStore, type ReactNode } from 'react';
import { Header } from './parts/Header';

const PAGES = [
  { title: 'Shader', hash: '#/shader', Page: lazy(() => import('./pages/ShaderPage')) },
  { title: 'Effects', hash: '#/effects', Page: lazy(() => import('./pages/EffectsPage')) },
  { title: 'Image', hash: '#/image', Page: lazy(() => import('./pages/ImagePage')) },
  { title: 'Mesh', hash: '#/mesh', Page: lazy(() => import('./pages/MeshPage')) },
  { title: 'Volume', hash: '#/volume', Page: lazy(() => import('./pages/VolumePage')) },
  {
    title: (
      <>
        Check<span className="wide-only"> this browser</span>
      </>
    ),
    hash: '#/check',
    Page: lazy(() => import('./pages/CheckPage')),
  },
];

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function App(): ReactNode {
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  const current = PAGES.find((page) => hash.startsWith(page.hash)) ?? PAGES[0];
  // A page that has been opened stays, hidden, so that its edits and files are there on return.
  const [opened, setOpened] = useState([current]);
  if (!opened.includes(current)) setOpened([...opened, current]);

  return (
    <>
      <Header>
        {PAGES.map((page) => (
          <a key={page.hash} href={page.hash} aria-current={page === current ? 'page' : undefined}>
            {page.title}
          </a>
        ))}
      </Header>
      {opened.map((page) => (
        <Activity key={page.hash} mode={page === current ? 'visible' : 'hidden'}>
          <Suspense>
            <page.Page />
          </Suspense>
        </Activity>
      ))}
    </>
  );
}
