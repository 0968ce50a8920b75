import type { Meta, StoryObj } from '@storybook/react-vite';
import { GpuView, HistogramView, ImageView, ShaderView, type ViewProps } from 'gpu-views';
import { getGpuStatus } from 'gpu-views/gpu';
import { gaussianBlur, sobel, threshold } from 'gpu-views/kernels';
import { createTeapot, MeshView } from 'gpu-views/mesh';
import { VolumeViewport } from 'gpu-views/volume';
import type { ReactNode } from 'react';
import { once } from '../demo/once';
import { paintPhoto } from '../demo/photo';
import aurora from '../demo/shaders/aurora.wgsl?raw';
import { LESION, smallPhantom, uptake } from '../demo/volumes';
import { makeCube } from './drawing/cube';
import { makeDeferred } from './drawing/deferred';
import { makeReflection } from './drawing/reflection';

export default { title: 'Gallery', tags: ['!autodocs'], parameters: { width: 1000 } } satisfies Meta;

const [photo, teapot] = [once(() => paintPhoto(480, 320)), once(createTeapot)];
// A thumbnail is a link, so it takes no gestures of its own.
const view: ViewProps = {
  inert: true,
  clearColor: '#14161c',
  maxFps: 30,
  style: { aspectRatio: '3 / 2', borderRadius: 10 },
};

type Tile = [title: string, page: string, render: () => ReactNode];

const TILES: Tile[] = [
  ['Shaders', 'shaderview--docs', () => <ShaderView {...view} shader={aurora} />],
  [
    'Volumes',
    'volumeviewport--docs',
    () => <VolumeViewport {...view} volume={smallPhantom()} camera={{ azimuth: 30, zoom: 1.5 }} />,
  ],
  [
    'Meshes',
    'meshview--docs',
    () => (
      <MeshView {...view} mesh={teapot()} color="#4f9dd9" camera={{ elevation: 18, zoom: 1.3 }} autoRotate />
    ),
  ],
  [
    'Image kernels',
    'imageview--docs',
    () => (
      <ImageView
        {...view}
        fit="cover"
        source={threshold(sobel(gaussianBlur(photo(), { sigma: 1.5 })), { level: 0.1 })}
      />
    ),
  ],
  ['Histograms', 'histogramview--docs', () => <HistogramView {...view} source={photo()} />],
  [
    'A medical viewer',
    'mprgrid--docs',
    () => (
      <VolumeViewport
        {...view}
        volume={smallPhantom()}
        mode="slice"
        plane="sagittal"
        position={LESION}
        fusion={{ volume: uptake() }}
      />
    ),
  ],
  [
    'Your own coordinator',
    'gpuview--docs',
    () => <GpuView {...view} make={makeCube} depth sampleCount={4} />,
  ],
];

/** These run compute shaders. */
const WEBGPU_TILES: Tile[] = [
  [
    'Cube maps',
    'gpuview-drawing--docs',
    () => <GpuView {...view} make={makeReflection} depth sampleCount={4} />,
  ],
  ['Deferred shading', 'gpuview-drawing--docs', () => <GpuView {...view} make={makeDeferred} />],
];

export const Gallery: StoryObj = {
  loaders: [async () => ({ gpu: await getGpuStatus() })],
  render: (_, { loaded }) => (
    <>
      <h1 style={{ margin: '0 0 4px' }}>gpu-views</h1>
      <p style={{ margin: '0 0 20px' }}>
        GPU viewports for React. Every picture here is live, and all share one device.
      </p>
      <div
        style={{
          display: 'grid',
          gridTemplateColumns: 'repeat(auto-fill, minmax(min(270px, 100%), 1fr))',
          gap: 18,
        }}
      >
        {[...TILES, ...(loaded.gpu.backend === 'webgl2' ? [] : WEBGPU_TILES)].map(([title, page, render]) => (
          <a
            key={title}
            href={`./?path=/docs/${page}`}
            target="_top"
            style={{ display: 'grid', gap: 6, color: 'inherit', fontWeight: 600, textDecoration: 'none' }}
          >
            {render()}
            {title}
          </a>
        ))}
      </div>
    </>
  ),
};
