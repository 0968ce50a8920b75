import { HistogramView, ImageView, offscreen, ShaderView } from 'gpu-views';
import { Effects, Picture } from 'gpu-views/effects';
import { exposure, imageStatistics, readImage } from 'gpu-views/kernels';
import { decodeVideo, encodeVideoFile } from 'gpu-views/video';
import { beforeAll, describe, expect, inject, test, vi } from 'vitest';
import {
  BT709,
  H264,
  makeClip,
  numbered,
  numberIn,
  psnr,
  rawFrames,
  served,
  VP9,
} from '../../support/clips.js';
import { IS_WEBGL, IS_WEBKIT } from '../../support/gpu.js';
import { expectNear, frames, mount, onScreen, shaderOf, until } from '../../support/views.jsx';

const SIZE = { width: 128, height: 64 };
const isFirefox = inject('browser') === 'firefox';
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const shownBy = async (view) => numberIn(await view.read());

let mp4, webm;
beforeAll(async () => {
  [mp4, webm] = [await makeClip(numbered(8)), await makeClip(numbered(8), { options: VP9, format: 'webm' })];
});

describe('time', () => {
  const sources = {
    'an MP4': () => mp4,
    'a WebM, whose times are rounded': () => webm,
    'a URL': () => served(mp4, 'pinned.mp4'),
    'a server that takes no ranges': () => served(mp4, 'whole-pinned.mp4'),
    'a Blob with no type': () => new Blob([webm]),
    'kernels over a file': () => exposure(mp4, { stops: 0 }),
    decodeVideo: () => decodeVideo(webm),
  };
  test.each(Object.keys(sources))('pins %s to the exact frame', async (name) => {
    const source = await sources[name]();
    const view = mount(<ImageView source={source} time={37 / 30} />, SIZE);
    for (const frame of [37, 37, 2, 0, 200, 14, 15, 239])
      expect(await shownBy(view.set({ time: frame / 30 }))).toBe(frame);
    expect(await shownBy(view.set({ time: 8 + 9.5 / 30 }))).toBe(9);
    expect([numberIn(await readImage(source)), numberIn(await readImage(source, { time: 46 / 30 }))]).toEqual(
      [0, 46],
    );
  });

  test('gives a file that begins at 5 s its exact frame, or else says what does', async () => {
    const late = await makeClip(numbered(2), { then: '-output_ts_offset 5' });
    const frameOf = (source) => readImage(source, { time: 1 }).then(numberIn, ({ message }) => message);
    expect([await frameOf(late), await frameOf(decodeVideo(late))]).toEqual([
      isFirefox ? 30 : expect.stringContaining(IS_WEBKIT ? 'cannot be played' : 'decodeVideo'),
      30,
    ]);
  });

  test('reaches the screen with no read, in a paused view too', async () => {
    const view = await mount(<ImageView source={mp4} time={0} paused />, SIZE).ready();
    for (const frame of [90, 30, 61]) view.set({ time: frame / 30 });
    await expect.poll(async () => numberIn(await onScreen(view.canvas))).toBe(61);
  });

  test("pins a shader's texture, a layer, and a view that is in no page", async () => {
    const shader = shaderOf('textureLoad(film, vec2u(in.position.xy), 0)', 'var film: texture_2d<f32>;');
    const layers = [
      <Picture source={mp4} />,
      <ImageView source={mp4} />,
      <Picture source={offscreen(<ImageView source={mp4} />, SIZE)} />,
    ];
    for (const element of [
      <ShaderView shader={shader} input={{ film: mp4 }} />,
      ...layers.map((layer) => <Effects>{layer}</Effects>),
    ]) {
      const view = mount(element, SIZE);
      for (const frame of [50, 7]) expect(await shownBy(view.set({ time: frame / 30 }))).toBe(frame);
      view.unmount();
    }
  });

  test('leaves other views of the file playing, and the video plays on from it', async () => {
    const [pinned, free] = [mount(<ImageView source={mp4} />, SIZE), mount(<ImageView source={mp4} />, SIZE)];
    await pinned.ready();
    expect(await shownBy(pinned.set({ time: 5 }))).toBe(150);
    const first = await shownBy(free);
    await until(async () => (await shownBy(free)) > first + 3);
    expect([first < 100, await shownBy(pinned)]).toEqual([true, 150]);
    pinned.set({ time: undefined });
    await until(async () => (await shownBy(pinned)) > 152);
  });
});

test.each([
  ['a file', () => mp4],
  ['decodeVideo', () => decodeVideo(mp4)],
])('paused holds %s, through new kernels too, and it goes on from there', async (_, sourceOf) => {
  const view = await mount(<ImageView source={exposure(sourceOf(), { stops: 0 })} />, SIZE).ready();
  await until(async () => (await shownBy(view)) > 20);
  const held = await shownBy(view.set({ paused: true }));
  for (const stops of [0, 0.1, 0.2]) {
    await pause(300);
    expect(await shownBy(view.set({ source: exposure(sourceOf(), { stops }) }))).toBe(held);
  }
  const next = await shownBy(view.set({ paused: false }));
  expect([held > 10, next >= held, next < held + 20]).toEqual([true, true, true]);
  await until(async () => (await shownBy(view)) > next);
});

test.each([0, 90])(
  'a frame turned by %d degrees has the colours that ffmpeg decodes, either way',
  async (degrees) => {
    const file = await makeClip('testsrc2=s=160x96:d=0.1,gblur=sigma=3', {
      options: `${H264} -pix_fmt yuv420p ${BT709}`,
      then: `-metadata:s:v rotate=${degrees}`,
    });
    const expected = (await rawFrames(file, 'format=rgba')).subarray(0, 160 * 96 * 4);
    for (const source of [file, decodeVideo(file)]) {
      const { data } = await readImage(source);
      expect(
        psnr(
          Uint8ClampedArray.from(data, (value) => value * 255),
          expected,
        ),
      ).toBeGreaterThan(33);
    }
  },
);

test.skipIf(isFirefox || IS_WEBGL)('a playing video is imported, and not copied', async () => {
  const [imports, copies] = [
    vi.spyOn(GPUDevice.prototype, 'importExternalTexture'),
    vi.spyOn(GPUQueue.prototype, 'copyExternalImageToTexture'),
  ];
  await mount(<HistogramView source={mp4} />).ready();
  await until(() => imports.mock.calls.length > 3);
  await frames(1);
  expect(copies).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

// Firefox decodes every video to 8-bit RGB.
describe.skipIf(isFirefox)('decodeVideo', () => {
  const ramp = (format, level, middle) =>
    makeClip(`nullsrc=s=1024x16:d=0.1,format=${format},geq=lum=${level}:cb=${middle}:cr=${middle}`, {
      options: `-c:v libvpx-vp9 -lossless 1 ${BT709} -color_range tv`,
      format: 'webm',
    });

  test.skipIf(IS_WEBKIT)('gives kernels and scopes ten bits, and values beyond white and black', async () => {
    const source = decodeVideo(await ramp('yuv420p10le', 'X', 512));
    const { data } = await readImage(source);
    const greens = data.filter((_, at) => at < 4096 && at % 4 === 1);
    expectNear(
      greens,
      greens.map((_, level) => (level - 64) / 876),
      1e-5,
    );
    expectNear([(await imageStatistics(source)).max[0]], [959 / 876], 1e-5);

    let histogram;
    mount(<HistogramView source={source} time={0} bins={1024} onHistogram={(one) => (histogram = one)} />);
    await until(() => histogram);
    expect(histogram.green.filter(Boolean).length).toBe(877);
  });

  test('an export keeps what lies beyond white', async () => {
    const file = await encodeVideoFile(await ramp('yuv420p', "'if(lt(X,512),4,250)'", 128));
    const luma = await rawFrames(file, 'null');
    expectNear([luma[100], luma[900]], [4, 250], 1);
  });
});
