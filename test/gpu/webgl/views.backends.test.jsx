// Each view draws on WebGL 2 what it does on WebGPU.
import { HistogramView, ImageView, VectorscopeView, WaveformView } from 'gpu-views';
import * as kernels from 'gpu-views/kernels';
import { createTeapot, MeshView } from 'gpu-views/mesh';
import { VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { EFFECT_NAMES, Sample } from '../../../demo/effects';
import { createFish, createStillLife } from '../../../demo/models';
import { paintPhoto } from '../../../demo/photo';
import { LESION, lesionLabels, smallPhantom, uptake } from '../../../demo/volumes';
import { expectSameOnBoth, onWebGl } from '../../support/backends.jsx';
import { mount } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

const SIZE = { width: 128, height: 96 };
const photo = paintPhoto(150, 100);

test.each(EFFECT_NAMES.filter((name) => name !== 'Solid'))('the effect %s', (name) =>
  expectSameOnBoth(<Sample name={name} time={12.5} />, SIZE),
);

test.each([
  'gaussianBlur',
  'median',
  'bilateral',
  'sobel',
  'canny',
  'equalizeHistogram',
  'unsharpMask',
  'erode',
])('the kernel %s', (name) => expectSameOnBoth(<ImageView source={kernels[name](photo)} />, SIZE));

test.each([
  ['a histogram', <HistogramView source={photo} />],
  ['a parade', <WaveformView source={photo} mode="parade" />],
  ['a vectorscope', <VectorscopeView source={photo} />],
  ['a teapot with its shadow', <MeshView mesh={createTeapot()} shadow camera={{ elevation: 25 }} />],
  ['a still life', <MeshView mesh={createStillLife()} />],
  ['a skinned model', <MeshView mesh={createFish()} time={0.4} />],
])('%s', (_, element) => expectSameOnBoth(element, { width: 192, height: 128 }));

const overlays = { labels: { volume: lesionLabels() }, fusion: { volume: uptake() } };

test.each([
  ['composite', {}],
  ['composite, cast sparsely', { camera: { zoom: 6 } }],
  ['composite with overlays', { preset: 'ctSoftTissue', ...overlays }],
  ['composite with ambient occlusion', { ambientOcclusion: true }],
  ['iso', { mode: 'iso' }],
  ['mip', { mode: 'mip' }],
  ['minip', { mode: 'minip', volume: volumeOf((x, y, z) => 500 * Math.sin(x / 3) * Math.cos(y / 4) + z) }],
  ['average', { mode: 'average' }],
  ['a slice with overlays', { mode: 'slice', position: LESION, ...overlays }],
  ['a slab', { mode: 'slice', slab: { thickness: 20 } }],
])('a volume in %s', (_, props) =>
  expectSameOnBoth(<VolumeViewport volume={smallPhantom()} camera={{ azimuth: 30 }} {...props} />, SIZE),
);

test.each([{ shadows: true }, { quality: 'cinematic' }])(
  'a volume with %j is drawn lit, and warns',
  async (props) => {
    const warnings = [];
    const element = <VolumeViewport volume={smallPhantom()} onWarning={({ code }) => warnings.push(code)} />;
    const view = mount(element, { ...SIZE, wrapper: onWebGl });
    const lit = await view.read();
    expect(warnings).toEqual([]);
    expect((await view.set(props).read()).data).toEqual(lit.data);
    expect(warnings).toEqual(['needs-webgpu']);
  },
);
