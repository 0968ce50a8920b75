// The upload of a translucent picture, in browsers that behave as WebKit does. Each test has a device of its own, since
// a device is probed once.
import { readImage } from 'gpu-views/kernels';
import { afterEach, expect, test, vi } from 'vitest';
import { IS_WEBKIT, requestPlainDevice } from '../../support/gpu.js';
import { writePng } from '../../support/imageFiles.js';
import { imageOf } from '../../support/images.js';

const COLORS = [
  [255, 0, 0, 255],
  [240, 100, 37, 3],
];
const picture = imageOf(2, 1, (x) => COLORS[x]);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Bitmaps go through a canvas, which multiplies them by alpha. */
function roundUploads() {
  const { copyExternalImageToTexture: copy } = GPUQueue.prototype;
  vi.spyOn(GPUQueue.prototype, 'copyExternalImageToTexture').mockImplementation(function (from, to, size) {
    if (!(from.source instanceof ImageBitmap)) return copy.call(this, from, to, size);
    const canvas = new OffscreenCanvas(from.source.width, from.source.height);
    canvas.getContext('2d').drawImage(from.source, 0, 0);
    copy.call(this, { ...from, source: canvas }, to, size);
  });
}

/** Frames give their bytes as BGRA, whatever is asked for. */
function imitateFrames(statedFormat) {
  class Frame extends VideoFrame {
    format = statedFormat;
    async copyTo(bytes) {
      await super.copyTo(bytes);
      if (super.format === 'BGRA') return;
      for (let at = 0; at < bytes.length; at += 4) [bytes[at], bytes[at + 2]] = [bytes[at + 2], bytes[at]];
    }
  }
  vi.stubGlobal('VideoFrame', Frame);
}

async function upload() {
  const { data } = await readImage(writePng(picture), { device: await requestPlainDevice() });
  return [...data].map((value) => Math.round(value * 255));
}

test.skipIf(IS_WEBKIT)('a frame in BGRA gives the exact colours', async () => {
  roundUploads();
  imitateFrames('BGRA');
  expect(await upload()).toEqual(COLORS.flat());
});

test('a frame that gives wrong colours is not used', async () => {
  roundUploads();
  imitateFrames('RGBA');
  const levels = await upload();
  expect([levels.slice(0, 4), levels[4] > levels[6]]).toEqual([COLORS[0], true]);
});
