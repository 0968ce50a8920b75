import { createCube, createSphere, createTeapot, createTorusKnot, MeshView } from 'gpu-views/mesh';
import { useMemo, type ReactNode } from 'react';
import { modelMakerOf, type ViewLayerProps } from './definitions';

const MAKERS = { createCube, createSphere, createTeapot, createTorusKnot };

export default function ModelLayer({ props: { sample, ...props }, files }: ViewLayerProps): ReactNode {
  const mesh = useMemo(() => files ?? MAKERS[modelMakerOf(sample)](), [files, sample]);
  return <MeshView aria-label="Model" {...props} mesh={mesh} />;
}
