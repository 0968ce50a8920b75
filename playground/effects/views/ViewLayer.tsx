import { lazy, Suspense, useMemo, type ReactNode } from 'react';
import { useFiles } from '../../drafts/useFiles';
import type { KeptFile, Layer } from '../stack';
import type { ViewName } from './definitions';

const COMPONENTS = {
  MeshView: lazy(() => import('./ModelLayer')),
  ShaderView: lazy(() => import('./ShaderLayer')),
  VolumeViewport: lazy(() => import('./VolumeLayer')),
};

/** A view as a layer. Its code is fetched when it is first shown. */
export function ViewLayer({ name, layer }: { name: ViewName; layer: Layer }): ReactNode {
  const { props, files: kept } = layer;
  const blobs = useFiles(kept?.map(({ id }) => id) ?? []);
  // Each render would otherwise make new files, which the view would read again.
  const files = useMemo(() => kept && namedFiles(kept, blobs), [kept, blobs]);
  if (kept && !files) return null;
  const Component = COMPONENTS[name];
  return (
    <Suspense>
      <Component props={props} files={files} />
    </Suspense>
  );
}

/** Storage keeps no names, by which a model finds its textures. Gives nothing until every file is there. */
function namedFiles(kept: KeptFile[], blobs: ReadonlyMap<string, Blob | undefined>): File[] | undefined {
  if (!kept.every(({ id }) => blobs.get(id))) return undefined;
  return kept.map(({ id, name }) => new File([blobs.get(id) as Blob], name));
}
