import { lazy, Suspense, use, type ReactNode } from 'react';
import { findFile } from '../../drafts/files';
import type { KeptFile, Layer } from '../stack';
import type { ViewName } from './definitions';

const COMPONENTS = {
  MeshView: lazy(() => import('./ModelLayer')),
  ShaderView: lazy(() => import('./ShaderLayer')),
  VolumeViewport: lazy(() => import('./VolumeLayer')),
};

interface ViewLayerProps {
  name: ViewName;
  layer: Layer;
}

/** Each render would otherwise make new files, which the view would read again. */
const found = new WeakMap<KeptFile[], Promise<File[] | undefined>>();

/** A view as a layer. It suspends for its code and its files, so that an export waits for them. */
export function ViewLayer(props: ViewLayerProps): ReactNode {
  return (
    <Suspense>
      <LoadedLayer {...props} />
    </Suspense>
  );
}

function LoadedLayer({ name, layer: { props, files: kept } }: ViewLayerProps): ReactNode {
  const files = kept && use(filesOf(kept));
  const Component = COMPONENTS[name];
  return kept && !files ? null : <Component props={props} files={files} />;
}

/** Storage keeps no names, by which a model finds its textures. Gives nothing if a file is missing. */
function filesOf(kept: KeptFile[]): Promise<File[] | undefined> {
  const finding =
    found.get(kept) ??
    Promise.all(kept.map(({ id }) => findFile(id))).then((blobs) =>
      blobs.every(Boolean)
        ? kept.map(({ name }, index) => new File([blobs[index] as Blob], name))
        : undefined,
    );
  found.set(kept, finding);
  return finding;
}
