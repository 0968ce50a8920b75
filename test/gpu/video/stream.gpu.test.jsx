import { offscreen, ShaderView } from 'gpu-views';
import { chromaKey, colorMatrix } from 'gpu-views/kernels';
import { createStream } from 'gpu-views/video';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { flat, manualStream } from '../../support/images.js';
import { live } from '../../support/spies.js';
import { mount, shaderOf, until } from '../../support/views.jsx';

const rising = <ShaderView shader={shaderOf('vec4f(fract(view.time / 20), 0, 0, 1)')} />;

/** Plays a stream as its receiver would. */
function receive(stream) {
  const video = Object.assign(document.createElement('video'), { muted: true, srcObject: stream });
  video.play().catch(() => undefined);
  onTestFinished(() => stream.getTracks()[0].stop());
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  function color() {
    context.drawImage(video, 0, 0, 1, 1);
    return [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
  }
  const shows = (expected) =>
    until(() => color().every((value, channel) => Math.abs(value - expected[channel]) < 12));
  return { video, color, shows };
}

test("kernels over a camera go out at the camera's size, with no preview", async () => {
  const camera = manualStream(96, 48);
  const { video, shows } = receive(
    createStream(colorMatrix(chromaKey(camera.stream), { matrix: [0, 0, 1, 0, 1, 0, 1, 0, 0] })),
  );
  let color = [200, 40, 40];
  const timer = setInterval(() => camera.show(color), 30);
  onTestFinished(() => clearInterval(timer));
  await shows([40, 40, 200]);
  expect([video.videoWidth, video.videoHeight]).toEqual([96, 48]);
  color = [0, 177, 64];
  await shows([0, 0, 0]);
});

test('an offscreen view runs on the clock, and stopping the track frees all that it held', async () => {
  const before = live.textures.size;
  const stream = createStream(offscreen(rising, { width: 64, height: 32 }));
  const { color } = receive(stream);
  await until(() => color()[0] > 10);
  stream.getVideoTracks()[0].stop();
  await expect.poll(() => live.textures.size).toBeLessThanOrEqual(before);
});

test('a view goes on when it is scrolled away, and in a hidden tab', async () => {
  const view = await mount(rising).ready();
  const { color } = receive(createStream(view.handle));
  const risesBy = async (step) => {
    const from = color()[0];
    await until(() => color()[0] > from + step);
  };
  view.root.style.marginTop = '5000px';
  await risesBy(8);

  function setHidden(isHidden) {
    vi.spyOn(document, 'hidden', 'get').mockReturnValue(isHidden);
    vi.spyOn(document, 'visibilityState', 'get').mockReturnValue(isHidden ? 'hidden' : 'visible');
    document.dispatchEvent(new Event('visibilitychange'));
  }
  onTestFinished(() => vi.restoreAllMocks());
  for (const isHidden of [true, false]) {
    setHidden(isHidden);
    await risesBy(8);
  }
});

test('a still reaches a receiver that joins late', async () => {
  const stream = createStream(flat([30, 160, 220], 32, 32));
  await new Promise((resolve) => setTimeout(resolve, 700));
  await receive(stream).shows([30, 160, 220]);
});

test('a source that fails ends the track, and says why', async () => {
  let error;
  const [track] = createStream(new Blob(['no picture']), { onError: (one) => (error = one) }).getTracks();
  await until(() => track.readyState === 'ended');
  expect([track.readyState, error.code]).toEqual(['ended', 'image-decode']);
  await expectRefusal(() => createStream(flat([0, 0, 0]), { fps: 0 }), 'invalid-argument', 'fps');
});
