import { ImageView, offscreen, ShaderView } from 'gpu-views';
import { Effects, Picture, Solid } from 'gpu-views/effects';
import { colorMatrix, exposure, resize } from 'gpu-views/kernels';
import { encodeVideoFile } from 'gpu-views/video';
import { beforeAll, describe, expect, inject, test, vi } from 'vitest';
import {
  barsOf,
  BT709,
  count,
  H264,
  makeClip,
  numbered,
  numberIn,
  numbersIn,
  probe,
  psnr,
  rawFrames,
  served,
  toneAt,
  toneStartIn,
  VP9,
} from '../../support/clips.js';
import { expectRefusal } from '../../support/errors.js';
import { webGpuTest } from '../../support/gpu.js';
import { flat, recordVideo } from '../../support/images.js';
import { live } from '../../support/spies.js';
import { BLUE, expectNear, mount, RED, shaderOf, until } from '../../support/views.jsx';

const SIZE = { width: 128, height: 64 };
const TYPES = ['video/mp4', 'video/webm'];
const isFirefox = inject('browser') === 'firefox';
const clock = (props) => <ShaderView shader={shaderOf(barsOf('u32(round(view.time * 30))'))} {...props} />;
const unchanged = (source) => exposure(source, { stops: 0 });

let clip;
beforeAll(async () => {
  clip = await makeClip(numbered(1.5), { sound: toneAt(0.7, 1.5), options: `${H264} -c:a aac` });
});

describe('a view', () => {
  test.each(TYPES)('has every frame once and in order, in %s', async (type) => {
    const progress = [];
    const file = await encodeVideoFile(offscreen(clock(), SIZE), {
      type,
      duration: 1,
      onProgress: (one) => progress.push(one),
    });
    const { times, video, duration } = await probe(file);
    expect([file.type, video.width, video.height, await numbersIn(file)]).toEqual([type, 128, 64, count(30)]);
    expectNear(
      [...times, duration],
      count(31, (index) => index / 30),
      0.0011,
    );
    expect([progress.map(({ frames }) => frames - 1), progress.at(-1).fraction]).toEqual([count(30), 1]);
  });

  webGpuTest('steps its feedback and its simulation once a frame', async () => {
    const add = shaderOf('textureLoad(sum, vec2u(), 0) + 1', 'var sum: texture_2d<f32>;');
    const simulate =
      'var<storage, read_write> steps: array<u32, 1>; @compute @workgroup_size(1) fn main() { steps[0]++; }';
    const views = [
      <ShaderView
        passes={[{ name: 'sum', shader: add }]}
        shader={shaderOf(barsOf('u32(textureLoad(sum, vec2u(), 0).r)'), 'var sum: texture_2d<f32>;')}
      />,
      <ShaderView
        passes={[{ name: 'move', shader: simulate, count: 1 }]}
        shader={shaderOf(barsOf('steps[0]'), 'var<storage> steps: array<u32, 1>;')}
      />,
    ];
    for (const view of views)
      expect(await numbersIn(await encodeVideoFile(offscreen(view, SIZE), { duration: 1, fps: 12 }))).toEqual(
        count(12, (index) => index + 1),
      );
  });

  test('follows the clock as a layer, at its own speed', async () => {
    const stack = (
      <Effects>
        <Solid />
        {clock({ speed: 2 })}
      </Effects>
    );
    const file = await encodeVideoFile(unchanged(offscreen(stack, SIZE)), { duration: 0.3 });
    expect(await numbersIn(file)).toEqual(count(9, (index) => 2 * index));
  });

  test('in a page is stepped from 0, with the views that it reads, and then runs on', async () => {
    const inner = await mount(clock(), SIZE).ready();
    const outer = await mount(<ImageView source={inner.handle} />, SIZE).ready();
    await until(() => inner.handle.getTime() > 0.2);
    let second;
    const onProgress = () =>
      (second ??= expectRefusal(
        () => encodeVideoFile(outer.handle, { duration: 1 }),
        'invalid-argument',
        'already',
      ));
    expect(await numbersIn(await encodeVideoFile(outer.handle, { duration: 0.5, onProgress }))).toEqual(
      count(15),
    );
    await second;
    await until(() => inner.handle.getTime() > 1);
  });

  test('can be written again as soon as a cancel has been heard of', async () => {
    const view = await mount(clock(), SIZE).ready();
    const stop = new AbortController();
    const cancelled = encodeVideoFile(view.handle, {
      duration: 60,
      signal: stop.signal,
      onProgress: () => stop.abort(),
    });
    const file = await cancelled.catch(() => encodeVideoFile(view.handle, { duration: 0.2 }));
    expect(await numbersIn(file)).toEqual(count(6));
  });

  test('that unmounts on the way is an error', async () => {
    const view = await mount(clock(), SIZE).ready();
    await expectRefusal(
      () => encodeVideoFile(view.handle, { duration: 1, onProgress: view.unmount }),
      'no-picture',
    );
  });

  test('that does not compile rejects with its error', () =>
    expectRefusal(
      () => encodeVideoFile(offscreen(<ShaderView shader={shaderOf('nothing')} />, SIZE), { duration: 1 }),
      'shader-compile',
    ));
});

test.each([
  ['video/mp4', 'vp9'],
  ['video/mp4', 'av1'],
  ['video/webm', 'av1'],
  ['video/webm', 'vp8'],
])('%s takes %s, with the right colours', async (type, codec) => {
  const file = await encodeVideoFile(flat([100, 20, 127], 64, 64), { type, codec, duration: 0.1 });
  expect((await probe(file)).video.codec_name).toBe(codec);
  // Firefox's AV1 has its colour space only in the container, which this ffmpeg leaves unread.
  const stated = isFirefox && codec === 'av1' ? 'scale=in_color_matrix=bt709,' : '';
  expectNear((await rawFrames(file, `${stated}format=rgb24`)).subarray(0, 3), [100, 20, 127], 4);
});

test.each(TYPES)('an odd size is made even in %s, and its colours lie over the background', async (type) => {
  const file = await encodeVideoFile(flat([200, 40, 0, 128], 65, 33), {
    type,
    duration: 0.1,
    background: 'blue',
  });
  expect((await probe(file)).video).toMatchObject({ width: 66, height: 34 });
  const pixels = await rawFrames(file, 'scale=flags=accurate_rnd+full_chroma_int,format=rgb24');
  expectNear(pixels.subarray(0, 3), [100, 20, 127], 3);
  // An H.264 encoder rings at an edge that is inside a block.
  expectNear(pixels.subarray(-3), [100, 20, 127], type === 'video/mp4' ? 32 : 3);
});

describe('a graph over a video file', () => {
  test.each(TYPES)('keeps its frames and its sound in %s', async (type) => {
    const file = await encodeVideoFile(unchanged(clip), { type });
    expect(await numbersIn(file)).toEqual(count(45));
    expectNear((await probe(file)).times, (await probe(clip)).times, 0.0011);
    expectNear([await toneStartIn(file)], [0.7], 0.02);
  });

  test('keeps the sound of a WebM in an MP4, and leaves it out when asked', async () => {
    const source = await makeClip(numbered(1), {
      sound: toneAt(0.4, 1),
      options: `${VP9} -c:a libopus`,
      format: 'webm',
    });
    const file = await encodeVideoFile(source);
    const [{ times }, start] = [await probe(file), await toneStartIn(file)];
    expect(await numbersIn(file)).toEqual(count(30));
    expectNear([start - times[0]], [0.4], 0.02);
    expect((await probe(await encodeVideoFile(source, { sound: false }))).audio).toBeUndefined();
  });

  test.each(TYPES)('keeps a variable rate in %s', async (type) => {
    const picture = `${numbered(1)},select='not(between(n,5,11))*not(eq(n,20))',settb=1/90000,setpts='PTS+mod(N,3)*700'`;
    const source = await makeClip(picture, {
      options: `${H264} -fps_mode passthrough -enc_time_base 1/90000 -video_track_timescale 90000`,
    });
    const file = await encodeVideoFile(unchanged(source), { type });
    expect(await numbersIn(file)).toEqual(
      count(30).filter((index) => (index < 5 || index > 11) && index !== 20),
    );
    expectNear((await probe(file)).times, (await probe(source)).times, 0.0011);
  });

  test.for([
    ['bt709', 'tv'],
    ['smpte170m', 'tv'],
    ['smpte170m', 'pc'],
  ])(
    'keeps the colours of %s in the range %s, with a high PSNR',
    async ([color_space, color_range], { skip }) => {
      skip(isFirefox && color_range === 'pc', 'Firefox decodes a full range as a limited one.');
      const tags = `-colorspace ${color_space} -color_primaries ${color_space} -color_trc ${color_space} -color_range ${color_range}`;
      const source = await makeClip('testsrc2=s=320x180:d=0.4,gblur=sigma=2', {
        options: `${H264} -pix_fmt yuv420p ${tags}`,
      });
      const file = await encodeVideoFile(unchanged(source));
      if (!isFirefox) expect((await probe(file)).video).toMatchObject({ color_space, color_range });
      const [before, after] = await Promise.all([source, file].map((one) => rawFrames(one, 'format=rgb24')));
      expect(psnr(before, after)).toBeGreaterThan(isFirefox ? 32 : 38);
    },
  );

  test.skipIf(isFirefox).each([
    ['no tags', ''],
    ['tags only in its stream', `${BT709} -movflags -write_colr`],
  ])('with %s has the colours that ffmpeg shows', async (_, tags) => {
    const source = await makeClip('color=0xc83c28:s=96x64:d=0.1', {
      options: `${H264} -pix_fmt yuv420p ${tags}`,
    });
    const [before, after] = await Promise.all(
      [source, await encodeVideoFile(source)].map((one) => rawFrames(one, 'format=rgb24')),
    );
    expectNear(after.subarray(0, 3), before.subarray(0, 3), 2);
  });

  test('keeps sound that outlasts the picture, in a codec that players of MP4 know', async () => {
    const source = await makeClip(numbered(0.5), {
      sound: toneAt(1, 1.5),
      options: `${VP9} -c:a libvorbis`,
      format: 'webm',
    });
    const file = await encodeVideoFile(source);
    expect([await numbersIn(file), (await probe(file)).audio.codec_name]).toEqual([
      count(15),
      expect.stringMatching(/aac|opus/),
    ]);
    expectNear([await toneStartIn(file)], [1], 0.02);
  });

  test('keeps every frame of a recording, which states no durations', async () => {
    const source = await recordVideo([RED, BLUE], 0.2);
    expect((await probe(await encodeVideoFile(source))).times.length).toBe(
      (await probe(source)).times.length,
    );
  });

  test('is refused when it is cut short', async () => {
    const whole = await makeClip('testsrc2=s=160x96:d=2', {
      options: `${H264} -pix_fmt yuv420p -movflags faststart`,
    });
    await expectRefusal(
      () => encodeVideoFile(whole.slice(0, 0.6 * whole.size, whole.type)),
      'file-truncated',
      'cut short',
    );
  });

  test('is graded as ffmpeg grades it', async () => {
    const source = await makeClip('testsrc2=s=320x180:d=0.2,gblur=sigma=2,eq=saturation=0.5', {
      options: `${H264} -pix_fmt yuv420p ${BT709}`,
    });
    const file = await encodeVideoFile(colorMatrix(source, { matrix: [0, 0, 1, 0, 1, 0, 1, 0, 0] }));
    expect(
      psnr(await rawFrames(source, 'format=bgr24'), await rawFrames(file, 'format=rgb24')),
    ).toBeGreaterThan(isFirefox ? 32 : 36);
  });

  test.each([90, 180, 270])('is upright when the file is turned by %d degrees', async (degrees) => {
    const source = await makeClip('testsrc2=s=160x96:d=0.1,gblur', {
      options: `${H264} -pix_fmt yuv420p ${BT709}`,
      then: `-metadata:s:v rotate=${degrees}`,
    });
    const file = await encodeVideoFile(source);
    expect((await probe(file)).video.width).toBe(degrees === 180 ? 160 : 96);
    expect(
      psnr(await rawFrames(source, 'format=gray'), await rawFrames(file, 'format=gray')),
    ).toBeGreaterThan(32);
  });

  test('has the shape of pixels that are not square', async () => {
    const file = await encodeVideoFile(await makeClip(`${numbered(0.2)},setsar=3/2`));
    expect([(await probe(file)).video.width, await numbersIn(file)]).toEqual([192, count(6)]);
  });

  test('is cut, looped and resampled as asked', async () => {
    const small = resize(clip, { width: 64 });
    const cut = await encodeVideoFile(small, { duration: 0.5 });
    expect([await numbersIn(cut), (await probe(cut)).duration < 0.55]).toEqual([count(15), true]);
    expect(await numbersIn(await encodeVideoFile(small, { duration: 2 }))).toEqual([
      ...count(45),
      ...count(15),
    ]);
    expect(await numbersIn(await encodeVideoFile(small, { fps: 10, duration: 2 }))).toEqual(
      count(20, (index) => (3 * index) % 45),
    );
  });

  test.each(['ranges.mp4', 'whole.mp4', 'unlabelled'])('reads it from the URL %s', async (name) => {
    expect(await numbersIn(await encodeVideoFile(unchanged(await served(clip, name))))).toEqual(count(45));
  });

  test('does so inside an offscreen stack, and inside a view in a page', async () => {
    const view = await mount(<ImageView source={unchanged(clip)} />, SIZE).ready();
    for (const source of [
      offscreen(
        <Effects>
          <Picture source={clip} />
        </Effects>,
        SIZE,
      ),
      view.handle,
    ]) {
      const file = await encodeVideoFile(source);
      expect(await numbersIn(file)).toEqual(count(45));
      expectNear([await toneStartIn(file)], [0.7], 0.02);
    }
  });

  test('leaves a view in a page playing, when it is cancelled at any moment or cannot decode', async () => {
    const view = await mount(<ImageView source={clip} />, SIZE).ready();
    for (const milliseconds of [0, 10, 30, 60, 100, 150])
      await encodeVideoFile(view.handle, { signal: AbortSignal.timeout(milliseconds), duration: 60 }).catch(
        () => {},
      );
    expect(view.errors).toEqual([]);
    const spy = vi.spyOn(VideoDecoder.prototype, 'configure').mockImplementation(() => {
      throw new Error('No decoder is free.');
    });
    await expectRefusal(() => encodeVideoFile(view.handle), 'video-failed', 'No decoder is free');
    spy.mockRestore();
    await until(() => view.status === 'ready');
    const first = numberIn(await view.read());
    await until(async () => numberIn(await view.read()) !== first);
  });

  test('takes no sound from a file that runs at another speed', async () => {
    const file = await encodeVideoFile(offscreen(<ImageView source={clip} speed={2} />, SIZE), {
      duration: 0.5,
    });
    expect([await numbersIn(file), (await probe(file)).audio]).toEqual([
      count(15, (index) => 2 * index),
      undefined,
    ]);
  });
});

describe('a target', () => {
  test.each(TYPES)('that only appends gets the %s while it is written', async (type) => {
    const chunks = [];
    let early = 0;
    const target = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
    const onProgress = ({ fraction }) => fraction < 0.95 && (early = new Blob(chunks).size);
    const returned = await encodeVideoFile(offscreen(clock(), SIZE), {
      type,
      target,
      duration: 32,
      fps: 7.5,
      onProgress,
    });
    expect(await numbersIn(new Blob(chunks))).toEqual(count(240, (index) => (4 * index) % 256));
    expect([returned.size, early > new Blob(chunks).size / 5]).toEqual([0, true]);
  });

  test('that is a file gets a whole one, and keeps it when the next run is cancelled', async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('clip.mp4', { create: true });
    await encodeVideoFile(clip, { target: await handle.createWritable() });
    const stop = new AbortController();
    const writing = encodeVideoFile(offscreen(clock({ speed: 3 }), SIZE), {
      target: await handle.createWritable(),
      duration: 60,
      signal: stop.signal,
      onProgress: ({ frames }) => frames === 5 && stop.abort('enough'),
    });
    await expect(writing).rejects.toBe('enough');
    const file = await handle.getFile();
    expect(await numbersIn(file)).toEqual(count(45));
    expectNear([await toneStartIn(file)], [0.7], 0.02);
  });

  test('that fails gives its reason', () => {
    const target = new WritableStream({ write: () => Promise.reject(new Error('The disk is full.')) });
    return expectRefusal(() => encodeVideoFile(clip, { target }), 'write-failed', 'The disk is full.');
  });
});

test('nothing is left on the GPU, after the end or after a cancel', async () => {
  const held = () => live.textures.size + live.buffers.size;
  await encodeVideoFile(unchanged(clip), { duration: 0.1 });
  const before = held();
  const stop = new AbortController();
  await encodeVideoFile(unchanged(clip));
  await encodeVideoFile(offscreen(<ImageView source={clip} />, SIZE), {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  }).catch(() => {});
  await expect.poll(held).toBeLessThanOrEqual(before);
});

test('a codec that the browser lacks is an error that names one that it has', async () => {
  const { isConfigSupported } = VideoEncoder;
  const spy = vi
    .spyOn(VideoEncoder, 'isConfigSupported')
    .mockImplementation(async (config) =>
      /^(hev|hvc)/.test(config.codec) ? { supported: false } : isConfigSupported.call(VideoEncoder, config),
    );
  await expectRefusal(
    () => encodeVideoFile(clip, { codec: 'hevc' }),
    'codec-unsupported',
    'hevc',
    'It can encode avc',
  );
  spy.mockRestore();
  const old = await makeClip(numbered(0.1), { options: '-c:v mpeg4' });
  await expectRefusal(() => encodeVideoFile(old), 'codec-unsupported', 'mp4v', 'vp9');
});

test('bad input is refused by name', async () => {
  const still = flat([0, 0, 0]);
  await expectRefusal(() => encodeVideoFile(still), 'invalid-argument', 'duration');
  await expectRefusal(() => encodeVideoFile(still, { duration: Infinity }), 'invalid-argument', 'duration');
  await expectRefusal(() => encodeVideoFile(still, { duration: 1, fps: 0 }), 'invalid-argument', 'fps');
  await expectRefusal(
    () => encodeVideoFile(still, { duration: 1, frameRate: 24 }),
    'invalid-argument',
    'frameRate',
  );
  await expectRefusal(
    () => encodeVideoFile(still, { type: 'video/webm', codec: 'avc' }),
    'invalid-argument',
    'vp9',
  );
  await expectRefusal(() => encodeVideoFile(clip.slice(0, 2000, clip.type)), 'video-failed', 'The Blob');
  await expectRefusal(
    async () => encodeVideoFile(await makeClip('sine=d=0.1', { options: '' })),
    'video-failed',
    'no picture',
  );
});

test('it all runs in a worker', async () => {
  const worker = new Worker(new URL('./worker.jsx', import.meta.url), { type: 'module' });
  worker.postMessage(clip);
  const { data, message } = await new Promise((resolve) => (worker.onmessage = worker.onerror = resolve));
  worker.terminate();
  expect(message ?? data.error).toBeUndefined();
  expect([await numbersIn(data.keyed), await numbersIn(data.stack), data.bits]).toEqual([
    count(45),
    count(45),
    [1, 0, 1],
  ]);
  expectNear([await toneStartIn(data.keyed)], [0.7], 0.02);
});
