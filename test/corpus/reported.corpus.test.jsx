import { ImageView } from 'gpu-views';
import { encodeImageFile, exposure, loadLut, readImage, resize } from 'gpu-views/kernels';
import { loadMesh, MeshView } from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { filesOf, reported } from '../support/corpus.js';
import { decode, expectNear, mount, pixel } from '../support/views.jsx';

const { pictures, meshes } = reported;
const pictureOf = async (name) => (await filesOf('pictures', name, 'reported'))[0];

async function levelsAt(source, [x, y] = [0, 0]) {
  return pixel(await readImage(source), x, y).map((value) => value * 255);
}

test('an Adobe RGB photo is right through a kernel, shown and saved', async () => {
  const { rgb, tolerance } = pictures['profile-through-kernel'];
  const node = exposure(await pictureOf('profile-through-kernel'), { stops: 0 });
  const shown = await mount(<ImageView source={node} fit="fill" />).color();
  expectNear(shown.slice(0, 3), rgb, tolerance);
  expectNear(pixel(await decode(await encodeImageFile(node)), 0, 0).slice(0, 3), rgb, tolerance);
});

test.each(['shrink-default-filter', 'shrink-cut-out'])('%s', async (name) => {
  const { rgb, rgba = [...rgb, 255], at, tolerance } = pictures[name];
  expectNear(await levelsAt(resize(await pictureOf(name), { width: 32, height: 32 }), at), rgba, tolerance);
});

test('a saved PNG is exact under soft alpha, and a JPEG lies on white', async () => {
  const png = await encodeImageFile(await pictureOf('png-soft-alpha'));
  expectNear(await levelsAt(png), pictures['png-soft-alpha'].rgba, 0.01);
  const jpeg = await encodeImageFile(await pictureOf('jpeg-of-cut-out'), { type: 'image/jpeg' });
  expectNear(await levelsAt(jpeg, pictures['jpeg-of-cut-out'].at), [255, 255, 255, 255]);
});

test.each([
  ['lut-hald', 16],
  ['lut-3dl', 2],
])('%s is an identity cube of %i a side', async (name, size) => {
  const [{ values }] = (await loadLut(await pictureOf(name))).tables;
  const stepOf = (at) => Math.floor(at / 3 / size ** (at % 3)) % size;
  const identity = Array.from({ length: 3 * size ** 3 }, (_, at) => stepOf(at) / (size - 1));
  expectNear(values, identity, 1.001 / 255);
});

const BLUE = meshes['variant-pruned'].rgb;
const isBlue = (color) => BLUE.every((value, channel) => Math.abs(value - color[channel]) <= 2);

async function pictureOfModel(name, props) {
  const mesh = await loadMesh(await filesOf('meshes', name, 'reported'));
  const view = mount(<MeshView mesh={mesh} camera={{ azimuth: 0, elevation: 0 }} {...props} />, {
    width: 96,
    height: 96,
  });
  return [await view.read(), mesh];
}

test('what plays stays in the frame, and in front of the far plane', async () => {
  const [aside] = await pictureOfModel('animation-leaves-frame', { animation: true, time: 1 });
  expect(Array.from({ length: 96 }, (_, x) => pixel(aside, x, 48)).some(isBlue)).toBe(true);
  const [away] = await pictureOfModel('animation-far-plane', { animation: true, time: 1 });
  expect(isBlue(pixel(away, 48, 48))).toBe(true);
});

test('a model with a stale variant loads, with a warning', async () => {
  const [picture, { triangleCount, warnings }] = await pictureOfModel('variant-pruned');
  expect([triangleCount, warnings.map(({ code }) => code)]).toEqual([2, ['variant-pruned']]);
  expect(isBlue(pixel(picture, 48, 48))).toBe(true);
});
