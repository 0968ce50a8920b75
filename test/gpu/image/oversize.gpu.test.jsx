import { GpuProvider, HistogramView, ImageView, ShaderView, WaveformView } from 'gpu-views';
import { Picture } from 'gpu-views/effects';
import { exposure } from 'gpu-views/kernels';
import { createMesh, MeshView } from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { requestPlainDevice } from '../../support/gpu.js';
import { writePng } from '../../support/imageFiles.js';
import { countOnCpu, imageOf } from '../../support/images.js';
import { expectNear, mount, pixel, shaderOf } from '../../support/views.jsx';

const device = await requestPlainDevice();
const wrapper = ({ children }) => <GpuProvider device={device}>{children}</GpuProvider>;
const width = 2 * device.limits.maxTextureDimension2D + 808;
// Every other column is black, which any skipping of columns would show.
const panorama = imageOf(width, 3, (x) =>
  x % 2 ? [0, 0, 0, 255] : x < width / 2 ? [200, 0, 0, 255] : [0, 0, 200, 255],
);
const file = writePng(panorama);
const SOURCES = [
  ['a file', file],
  ['a graph', exposure(file)],
];

const quad = createMesh({
  positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0],
  uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  indices: [0, 1, 2, 0, 2, 3],
  material: { unlit: true },
});
const sampling = shaderOf(
  'textureSample(photo, smoothly, in.uv)',
  'var photo: texture_2d<f32>; var smoothly: sampler;',
);

test.each([
  ['ImageView', <ImageView source={file} fit="fill" />, 100],
  ['ImageView, through a kernel', <ImageView source={exposure(file)} fit="fill" />, 100],
  ['ShaderView', <ShaderView shader={sampling} input={{ photo: { source: file, mipmaps: true } }} />, 100],
  ['an effect', <Picture source={panorama} fit="fill" />, 100],
  // Its mip levels are means of light.
  ['MeshView', <MeshView mesh={quad} texture={file} camera={{ azimuth: 0, elevation: 0 }} />, 146],
])('a photo that is wider than any texture shows in %s', async (_, element, level) => {
  const picture = await mount(element, { wrapper, width: 32, height: 32 }).read();
  expectNear([...pixel(picture, 10, 16), ...pixel(picture, 22, 16)], [level, 0, 0, 255, 0, 0, level, 255], 6);
});

test('it shows in a scope', () => mount(<WaveformView source={file} />, { wrapper }).ready());

test.each(SOURCES)('a histogram counts all the pixels of %s', async (_, source) => {
  const { red, blue } = await new Promise((resolve) =>
    mount(<HistogramView source={source} onHistogram={resolve} />, { wrapper }),
  );
  const expected = countOnCpu(panorama.data);
  expect([[...red], [...blue]]).toEqual([[...expected.red], [...expected.blue]]);
});

test.each(SOURCES)('zooming shows the single pixels of %s', async (_, source) => {
  const viewport = { zoom: width / 8, center: [(width - 100) / width, 0.5] };
  const picture = await mount(<ImageView source={source} viewport={viewport} />, { wrapper }).read();
  expect([2, 6, 10].map((x) => pixel(picture, x, 8)[2])).toEqual([200, 0, 200]);
});
