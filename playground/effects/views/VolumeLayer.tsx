import { createHeadPhantom, VolumeViewport } from 'gpu-views/volume';
import type { ReactNode } from 'react';
import { once } from '../../../demo/once';
import { PHANTOM_SIZE, type ViewLayerProps } from './definitions';

const phantom = once(() => createHeadPhantom({ size: PHANTOM_SIZE }));

export default function VolumeLayer({ props, files }: ViewLayerProps): ReactNode {
  return (
    <VolumeViewport aria-label="Volume" {...props} volume={files ?? phantom()} clearColor="transparent" />
  );
}
