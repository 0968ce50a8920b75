import { HistogramView, ImageView, ShaderView } from 'gpu-views';
import { getDevice, openImage } from 'gpu-views/gpu';
import { boxBlur, readImage } from 'gpu-views/kernels';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { writeGif, writePng, writeSvg, writeWebp } from '../../support/imageFiles.js';
import { flat, noise } from '../../support/images.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import {
  BLUE,
  colorOnScreen,
  expectNear,
  frames,
  GREEN,
  mount,
  pixel,
  RED,
  shaderOf,
  until,
} from '../../support/views.jsx';

afterEach(() => vi.restoreAllMocks());

const urlOf = (blob) => URL.createObjectURL(blob);
const elementOf = (blob) => Object.assign(new Image(), { src: urlOf(blob) });
const FORMS = [
  ['a Blob', (blob) => blob],
  ['a URL', urlOf],
  ['an <img>', elementOf],
];

const show = (source, props) => mount(<ImageView source={source} fit="fill" {...props} />);
const shade = (expression, photo, size) =>
  mount(
    <ShaderView
      shader={shaderOf(expression, 'var photo: texture_2d<f32>; var smoothly: sampler;')}
      input={{ photo }}
    />,
    size,
  );
const FIRST_TEXEL = 'textureLoad(photo, vec2u(), 0)';

describe('an SVG', () => {
  const HALVES = '<rect width="2" height="4" fill="red"/><rect x="2" width="2" height="4" fill="blue"/>';
  const tiny = writeSvg('width="4" height="4" viewBox="0 0 4 4"', HALVES);
  const edgeOf = (image) => [-1, 0].map((step) => pixel(image, image.width / 2 + step, image.height / 2));

  test.each(FORMS)('with only a viewBox keeps its shape, as %s', async (_, formOf) => {
    const source = formOf(writeSvg('viewBox="0 0 4 4"', HALVES));
    const image = await mount(<ImageView source={source} />, { width: 64, height: 64 }).read();
    expect([pixel(image, 0, 0), pixel(image, 63, 63)]).toEqual([RED, BLUE]);
  });

  test.each(FORMS)('is sharp at each size that it is shown at, as %s', async (_, formOf) => {
    const view = mount(<ImageView source={formOf(tiny)} />, { width: 64, height: 64 });
    expect(edgeOf(await view.read())).toEqual([RED, BLUE]);
    view.set({ style: { width: 200, height: 200 } });
    expect(edgeOf(await view.read())).toEqual([RED, BLUE]);
  });

  test.each(['', 'application/octet-stream', 'text/xml'])(
    'is known by its content under the type "%s"',
    async (type) => {
      const file = new Blob(['\uFEFF<?xml version="1.0"?>\n<!-- An icon -->\n', tiny], { type });
      for (const source of [file, urlOf(file)])
        expect(edgeOf(await mount(<ImageView source={source} />, { width: 64, height: 64 }).read())).toEqual([
          RED,
          BLUE,
        ]);
    },
  );

  test('is sharp in a shader that samples it, and has its own size in one that counts texels', async () => {
    const size = { width: 64, height: 64 };
    expect(edgeOf(await shade('textureSample(photo, smoothly, in.uv)', tiny, size).read())).toEqual([
      RED,
      BLUE,
    ]);
    const counting = shade('vec4f(vec2f(textureDimensions(photo)) / 255, 0, 1)', tiny, size);
    expect(await counting.color()).toEqual([4, 4, 0, 255]);
  });
});

describe('an <img>', () => {
  test('is followed to a new src, through a broken one', async () => {
    const element = elementOf(writePng(flat(RED)));
    const view = await show(element).ready();
    element.src = urlOf(writePng(flat(GREEN, 9, 7)));
    await expect.poll(() => colorOnScreen(view.root)).toEqual(GREEN);

    element.src = urlOf(new Blob(['not a picture']));
    expect((await view.failure()).code).toBe('image-decode');
    element.src = urlOf(writePng(flat(BLUE)));
    await until(() => view.status === 'ready');
    expect(await view.color()).toEqual(BLUE);
  });

  test('ends on the last of several quick changes', async () => {
    const element = elementOf(writePng(flat(RED)));
    const view = show(element);
    for (const color of [GREEN, RED, BLUE]) {
      await frames(1);
      element.src = urlOf(writePng(flat(color)));
    }
    await expect.poll(() => view.color()).toEqual(BLUE);
    expect(view.errors).toEqual([]);
  });
});

describe.runIf('ImageDecoder' in globalThis)('an animated picture', () => {
  async function nextColors(view, count) {
    const colors = [await view.color()];
    while (colors.length < count) {
      await expect.poll(() => view.color(), { interval: 10 }).not.toEqual(colors.at(-1));
      colors.push(await view.color());
    }
    return colors;
  }

  test.each([
    ['a GIF', () => writeGif([RED, BLUE], { milliseconds: 400 })],
    ['a GIF in an <img>', () => elementOf(writeGif([RED, BLUE], { milliseconds: 400 }))],
    ['a WebP by URL', () => urlOf(writeWebp([RED, BLUE], { milliseconds: 400 }))],
  ])('plays and starts again: %s', async (_, create) => {
    const colors = await nextColors(show(create()), 3);
    expect(colors.slice(0, 2)).toEqual(expect.arrayContaining([RED, BLUE]));
    expect(colors[2]).toEqual(colors[0]);
  });

  test('that does not loop plays by itself, and rests on its last frame', async () => {
    const view = await show(writeGif([RED, BLUE, GREEN], { milliseconds: 20, loops: false })).ready();
    await expect.poll(() => colorOnScreen(view.root)).toEqual(GREEN);
    const since = countCalls();
    await frames(10);
    expect(since().submit).toBe(0);
  });

  test('stands still in a paused view', async () => {
    const view = await show(writeGif([RED, BLUE], { milliseconds: 20 }), { paused: true }).ready();
    await frames(4);
    const since = countCalls();
    await frames(10);
    expect(since().submit).toBe(0);
    view.set({ paused: false });
    await until(() => since().submit > 3);
  });
});

describe('a 16-bit PNG', () => {
  const ramp = writePng({ width: 2, height: 1, data: [1000, 1040] }, { depth: 16, channels: 1 });

  test.each(FORMS)('keeps steps finer than 8 bits in a shader, as %s', async (_, formOf) => {
    const step = `(textureLoad(photo, vec2u(1, 0), 0).r - ${FIRST_TEXEL}.r) * 65535`;
    expectNear(await shade(`vec4f(${step} / 255, 0, 0, 1)`, formOf(ramp)).color(), [40, 0, 0, 255]);
  });

  test('reaches kernels exactly', async () => {
    const { data } = await readImage(boxBlur(ramp, { radius: 0 }));
    expectNear([data[0] * 65535, data[4] * 65535], [1000, 1040], 0.01);
  });

  test('fills separate bins of a fine histogram', async () => {
    const { red } = await new Promise((resolve) =>
      mount(<HistogramView source={ramp} bins={4096} onHistogram={resolve} />),
    );
    expect([1000, 1040].map((value) => red[Math.round((value / 65535) * 4095)])).toEqual([1, 1]);
  });
});

describe('views of one URL', () => {
  test.each([
    ['ImageView', (url) => <ImageView source={url} />],
    ['ImageView with a kernel', (url) => <ImageView source={boxBlur(url)} />],
    ['HistogramView', (url) => <HistogramView source={url} />],
    [
      'ShaderView',
      (photo) => (
        <ShaderView shader={shaderOf(FIRST_TEXEL, 'var photo: texture_2d<f32>;')} input={{ photo }} />
      ),
    ],
  ])('share one download and one upload, for as long as one is left: %s', async (_, viewOf) => {
    async function showMany(count) {
      const url = urlOf(writePng(noise(8, 8)));
      const since = countCalls();
      const views = await Promise.all(Array.from({ length: count }, () => mount(viewOf(url)).ready()));
      const downloads = fetch.mock.calls.filter(([asked]) => String(asked) === url).length;
      return { views, downloads, uploads: since().copyExternalImageToTexture };
    }
    vi.spyOn(window, 'fetch');
    const one = await showMany(1);
    one.views[0].unmount();
    const before = liveCounts().textures;

    const { views, downloads, uploads } = await showMany(12);
    expect([downloads, uploads]).toEqual([1, one.uploads]);
    const picture = await views[0].read();
    for (const view of views.slice(0, -1)) view.unmount();
    expect((await views.at(-1).read()).data).toEqual(picture.data);
    views.at(-1).unmount();
    await expect.poll(() => liveCounts().textures).toBeLessThanOrEqual(before);
  });
});

test('openImage sends its headers with the request', async () => {
  const requests = vi.spyOn(globalThis, 'fetch');
  const canvas = new OffscreenCanvas(2, 2);
  canvas.getContext('2d');
  const url = urlOf(await canvas.convertToBlob());
  const image = await openImage(await getDevice(), url, { headers: () => ({ 'x-key': 'open' }) });
  image.destroy();
  expect(requests.mock.calls.map(([, { headers }]) => headers.get('x-key'))).toEqual(['open']);
});
