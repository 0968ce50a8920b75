import { HistogramView, VectorscopeView, WaveformView } from 'gpu-views';
import { getDevice } from 'gpu-views/gpu';
import { paintPhoto } from '../../demo/photo';
import { compare, finished, millisecondsOf, speedUp, takeTurns } from '../measure.js';
import { createStage } from '../mount.js';
import { countInJavaScript } from './histogram.js';

const SIZE = { width: 256, height: 144 };
const FRAMES = 8;
const nextFrame = () => new Promise(requestAnimationFrame);
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The main thread's time in animation frames, which is where views upload, count and draw. */
let frameTime = 0;
const requestFrame = window.requestAnimationFrame.bind(window);
window.requestAnimationFrame = (callback) =>
  requestFrame((now) => {
    const started = performance.now();
    callback(now);
    frameTime += performance.now() - started;
  });

/** A 1080p video that gets a frame whenever `advance` is called. */
async function openVideo() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1920, height: 1080 });
  const photo = paintPhoto(1920, 1080);
  const stream = canvas.captureStream(0);
  const video = Object.assign(document.createElement('video'), { muted: true, srcObject: stream });
  function advance() {
    const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    canvas.getContext('2d').putImageData(photo, 0, 0);
    (stream.requestFrame ? stream : stream.getVideoTracks()[0]).requestFrame();
    return shown;
  }
  video.play();
  await advance();
  return { video, advance };
}

export default async function () {
  const device = await getDevice();
  const render = createStage();
  const { video, advance } = await openVideo();

  async function show(Scopes, source, props) {
    render(Scopes.map((Scope, key) => <Scope key={key} source={source} style={SIZE} {...props} />));
    while (document.querySelectorAll('[data-status=ready]').length < Scopes.length) await nextFrame();
    await sleep(200);
    await finished(device);
  }

  const context = new OffscreenCanvas(1920, 1080).getContext('2d', { willReadFrequently: true });
  const live = await takeTurns({
    async 'gpu-views'() {
      await show([HistogramView], video);
      frameTime = 0;
      await advance();
      await sleep(200);
      return frameTime;
    },
    async 'drawImage, getImageData and a loop'() {
      render(null);
      await advance();
      return millisecondsOf(() => {
        context.drawImage(video, 0, 0);
        countInJavaScript(context.getImageData(0, 0, 1920, 1080));
      });
    },
  });

  // A canvas is uploaded for every frame, as a playing video is.
  context.drawImage(video, 0, 0);
  const frameOf = (Scopes) => async () => {
    let frames = 0;
    await show(Scopes, context.canvas, { frameloop: 'demand' });
    const onFrame = () => frames++;
    const whole = await millisecondsOf(async () => {
      render(
        Scopes.map((Scope, key) => (
          <Scope key={key} source={context.canvas} style={SIZE} onFrame={onFrame} />
        )),
      );
      while (frames < FRAMES * Scopes.length) await nextFrame();
      render(null);
      await finished(device);
    });
    return (whole * Scopes.length) / frames;
  };
  const together = await takeTurns(
    {
      'all three': frameOf([HistogramView, WaveformView, VectorscopeView]),
      'the histogram': frameOf([HistogramView]),
    },
    5,
  );
  return [
    speedUp("A 1080p video's frame to a drawn histogram, on the main thread", live, { atLeast: 10 }),
    compare('Histogram, waveform and vectorscope of one 1080p source, against the histogram', together, {
      atMost: 2,
    }),
  ];
}
