import { render } from '@testing-library/react';
import { HistogramView, ImageView, ShaderView } from 'gpu-views';
import { Picture } from 'gpu-views/effects';
import * as kernels from 'gpu-views/kernels';
import { createMesh, MeshView } from 'gpu-views/mesh';
import { afterEach, describe, expect, inject, test, vi } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { IS_WEBKIT } from '../../support/gpu.js';
import {
  profileChunks,
  WIDE_GAMUT_CHUNKS,
  writeJpeg,
  writePng,
  writeStillWebp,
} from '../../support/imageFiles.js';
import { flat, imageOf, noise } from '../../support/images.js';
import { colorOnScreen, decode, expectNear, mount, pixel, shaderOf } from '../../support/views.jsx';

const { encodeImageFile, exposure, readImage } = kernels;
const hasP3Canvas = inject('browser') === 'chromium';

afterEach(() => vi.restoreAllMocks());

const urlOf = (blob) => URL.createObjectURL(blob);
const elementOf = (blob) => Object.assign(new Image(), { src: urlOf(blob) });
const show = (source, props) => mount(<ImageView source={source} fit="fill" {...props} />);
const levelsOf = async (source, options) =>
  [...(await readImage(source, options)).data].map((value) => value * 255);
const firstOf = async (source, options) => (await levelsOf(source, options)).slice(0, 4);
const tagged = (color, space) => writePng(flat(color, 16, 16), { chunks: profileChunks(space) });

async function inAnImg(file) {
  const { container } = render(<img src={urlOf(file)} alt="" width="16" height="16" />);
  await container.firstChild.decode();
  return colorOnScreen(container.firstChild);
}

// Both by the matrices of CSS Color 4.
const IN_ADOBE = [101, 168, 88, 255];
const IN_SRGB = [42, 170, 82, 255];
const P3_RED_IN_SRGB = [1.0931, -0.2267, -0.1501, 1].map((value) => value * 255);
const P3_RED = [255, 0, 0, 255];

describe('an embedded profile', () => {
  const photo = tagged(IN_ADOBE, 'adobe');
  /** WebKitGTK's <img> leaves these as they are, so it has no answer to give. */
  const OTHER_FILES = [
    ['a WebP', () => writeStillWebp(IN_ADOBE, 'adobe')],
    [
      'a PNG that states its gamma and primaries',
      () => writePng(flat(IN_ADOBE), { chunks: WIDE_GAMUT_CHUNKS }),
    ],
  ];

  test.each([
    ['a PNG', () => photo],
    ['a JPEG', () => writeJpeg(flat(IN_ADOBE, 16, 16), 'adobe')],
    ...(IS_WEBKIT ? [] : OTHER_FILES),
  ])('of %s is applied as in an <img>, in each form and through a kernel', async (_, create) => {
    const file = await create();
    const expected = await inAnImg(file);
    expect(expected[0]).toBeLessThan(IN_ADOBE[0] - 20);
    for (const source of [file, urlOf(file), elementOf(file)]) {
      expectNear(await show(source).color(), expected, 3);
      expectNear(await show(exposure(source, { stops: 0 })).color(), expected, 3);
    }
  });

  const square = (material) =>
    createMesh({
      positions: [-1, -1, 0, 3, -1, 0, -1, 3, 0],
      material: { unlit: true, color: [1, 1, 1, 1], ...material },
    });
  const textured = (value) => (
    <ShaderView
      shader={shaderOf('textureLoad(photo, vec2u(), 0)', 'var photo: texture_2d<f32>;')}
      input={{ photo: value }}
    />
  );

  test.each([
    ['a shader', textured(photo), IN_SRGB],
    ['an effect', <Picture source={photo} />, IN_SRGB],
    [
      "a mesh's texture prop",
      <MeshView mesh={square()} texture={photo} camera={{ zoom: 4, pan: [0.2, 0.2] }} />,
      IN_SRGB,
    ],
    [
      'a material',
      <MeshView mesh={square({ texture: photo })} camera={{ zoom: 4, pan: [0.2, 0.2] }} />,
      IN_SRGB,
    ],
    ['a shader that ignores it', textured({ source: photo, colorProfile: 'ignore' }), IN_ADOBE],
    [
      'a graph that ignores it',
      <ImageView source={exposure(photo)} fit="fill" colorProfile="ignore" />,
      IN_ADOBE,
    ],
  ])('counts as it should in %s', async (_, element, expected) => {
    expectNear(await mount(element).color(16, 8), expected, 2);
  });

  test('is applied before a histogram counts', async () => {
    const { green } = await new Promise((resolve) =>
      mount(<HistogramView source={photo} onHistogram={resolve} />),
    );
    expect(green.indexOf(256)).toBeCloseTo(IN_SRGB[1], -0.5);
  });

  test('is applied in a saved file', async () => {
    for (const type of ['image/png', 'image/jpeg'])
      expectNear(await inAnImg(await encodeImageFile(exposure(photo), { type })), IN_SRGB, 3);
  });

  test.each([
    ['an ICC profile', profileChunks('srgb')],
    ['a gamma of 2.2', { gAMA: WIDE_GAMUT_CHUNKS.gAMA }],
    ['its own chunk, over a gamma', { sRGB: [0], gAMA: [0, 1, 134, 160] }],
  ])('that states sRGB by %s changes no value', async (_, chunks) => {
    const image = imageOf(256, 1, (x) => [x, 255 - x, (x * 7) % 256, 255]);
    expectNear(await levelsOf(writePng(image, { chunks })), image.data, 0.001);
  });

  test('keeps the depth of a 16-bit PNG', async () => {
    const file = writePng(
      { width: 2, height: 1, data: [30_000, 30_040] },
      { depth: 16, channels: 1, chunks: profileChunks('adobe') },
    );
    const { data } = await readImage(file);
    const expected = [30_000, 30_040].map((value) => 1.055 * (value / 65535) ** (563 / 256 / 2.4) - 0.055);
    expectNear([data[0], data[4]], expected, 1e-4);
  });

  test.skipIf(IS_WEBKIT)('keeps soft alpha, and the colour under it', async () => {
    expectNear(await firstOf(tagged([...IN_ADOBE.slice(0, 3), 3], 'adobe')), [...IN_SRGB.slice(0, 3), 3], 2);
  });
});

describe('a colour beyond sRGB', () => {
  const photo = tagged(P3_RED, 'p3');
  const identity = new Blob(['LUT_3D_SIZE 2\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1']);

  test('survives each kind of grading', async () => {
    const straight = [
      [0, 0],
      [1, 1],
    ];
    let graded = kernels.applyLut(kernels.gaussianBlur(photo), { lut: await kernels.loadLut(identity) });
    graded = kernels.curves(kernels.levels(kernels.whiteBalance(exposure(graded))), { all: straight });
    expectNear(await firstOf(graded), P3_RED_IN_SRGB, 1.5);
  });

  test('turns grey in a table that is grey', async () => {
    const lut = await kernels.loadLut(new Blob([`LUT_3D_SIZE 2\n${'0 0 0\n0.5 0.5 0.5\n'.repeat(4)}`]));
    const grey = P3_RED_IN_SRGB[0] / 2;
    expectNear(await firstOf(kernels.applyLut(photo, { lut })), [grey, grey, grey, 255]);
  });

  test.each(['image/png', 'image/jpeg', ...(IS_WEBKIT ? [] : ['image/webp'])])(
    'is saved in %s under a profile',
    async (type) => {
      const file = await encodeImageFile(exposure(photo), { type, quality: 1 });
      expectNear(pixel(await decode(file), 8, 8), P3_RED, 2);
      expectNear(await firstOf(file), P3_RED_IN_SRGB, 3);
      if (!hasP3Canvas) return;
      const context = new OffscreenCanvas(1, 1).getContext('2d', { colorSpace: 'display-p3' });
      context.drawImage(await createImageBitmap(file), 0, 0);
      expectNear(context.getImageData(0, 0, 1, 1).data, P3_RED, 3);
    },
  );

  test('of Adobe RGB is saved as it was, although Display P3 lacks it too', async () => {
    const file = await encodeImageFile(exposure(tagged([20, 255, 30, 255], 'adobe')));
    expectNear(await firstOf(file), await firstOf(tagged([20, 255, 30, 255], 'adobe')), 1);
  });

  test('is cut off where sRGB is asked for, or the photo had none', async () => {
    const cut = await encodeImageFile(photo, { colorSpace: 'srgb' });
    expectNear(await firstOf(cut), [255, 0, 0, 255], 0.01);
    const vivid = await encodeImageFile(kernels.saturation(flat([250, 9, 9, 255]), { amount: 2 }));
    expectNear(await firstOf(vivid), [255, 0, 0, 255], 0.01);
  });

  describe.runIf(hasP3Canvas)('on a display that has it', () => {
    function imitateDisplay() {
      const { matchMedia } = window;
      vi.spyOn(window, 'matchMedia').mockImplementation((query) =>
        matchMedia(query === '(color-gamut: p3)' ? 'all' : query),
      );
    }
    async function pictureOf(source, props) {
      const view = show(source, props);
      await expect.poll(async () => (await view.read()).colorSpace).toBe('display-p3');
      return view.read();
    }

    test('shows, by itself and through a kernel', async () => {
      imitateDisplay();
      const pixels = new ImageData(Uint8ClampedArray.from(P3_RED), 1, 1, { colorSpace: 'display-p3' });
      const convertedByBrowser = writePng(flat(P3_RED), { chunks: WIDE_GAMUT_CHUNKS });
      for (const source of [photo, pixels, convertedByBrowser].flatMap((one) => [one, exposure(one)]))
        expectNear(pixel(await pictureOf(source), 0, 0), P3_RED, 2);
    });

    test('shows beside an sRGB picture where every upload is to sRGB, as in Safari', async () => {
      imitateDisplay();
      const { copyExternalImageToTexture: copy } = GPUQueue.prototype;
      vi.spyOn(GPUQueue.prototype, 'copyExternalImageToTexture').mockImplementation(
        function (from, to, size) {
          copy.call(this, from, { ...to, colorSpace: 'srgb' }, size);
        },
      );
      const picture = await pictureOf(photo, { before: flat([255, 0, 0, 255]) });
      expectNear(pixel(picture, 0, 0), [234, 51, 35, 255]);
      expectNear(pixel(picture, 31, 0), P3_RED, 2);
    });
  });
});

describe('a saved file', () => {
  const cutOut = imageOf(32, 16, (x) => (x < 16 ? [0, 0, 0, 0] : [200, 0, 0, 128]));

  test.skipIf(IS_WEBKIT)('is exact under soft alpha, as a PNG', async () => {
    const image = noise(37, 19, { alpha: true });
    expectNear(await levelsOf(await encodeImageFile(image)), image.data, 0.001);
  });

  test('can have 16 bits, as a PNG', async () => {
    const data = Array.from({ length: 5 * 3 * 4 }, (_, at) => (at * 7919 + 300) % 65536);
    const deep = writePng({ width: 5, height: 3, data }, { depth: 16 });
    const saved = await encodeImageFile(deep, { bitDepth: 16 });
    expect((await levelsOf(saved)).map((level) => Math.round(level * 257))).toEqual(data);
    expectNear(pixel(await decode(saved), 4, 1).slice(3), [data[39] / 257]);
    await expectRefusal(
      () => encodeImageFile(deep, { type: 'image/jpeg', bitDepth: 16 }),
      'invalid-argument',
      'bitDepth',
    );
  });

  test.each([
    ['image/jpeg', undefined, [255, 255, 255, 255], [227, 127, 127, 255]],
    ['image/jpeg', 'blue', [0, 0, 255, 255], [100, 0, 127, 255]],
    ['image/png', 'blue', [0, 0, 255, 255], [100, 0, 127, 255]],
  ])('in %s with the background %s lies on its colour', async (type, background, clear, soft) => {
    const image = await decode(await encodeImageFile(cutOut, { type, background }));
    expectNear([...pixel(image, 2, 2), ...pixel(image, 28, 2)], [...clear, ...soft], 3);
  });

  test('of a view lies on white too', async () => {
    expectNear(
      pixel(await decode(await show(cutOut).handle.snapshot('image/jpeg')), 2, 2),
      [255, 255, 255, 255],
    );
  });
});
