import { offscreen, ShaderView } from 'gpu-views';
import { MeshGradient } from 'gpu-views/effects';
import { createTexture, getDevice, openImage, submit } from 'gpu-views/gpu';
import { encodeImage, exposure, saturation, whiteBalance } from 'gpu-views/kernels';
import { encodeVideoFile } from 'gpu-views/video';
import {
  BlobSource,
  BufferTarget,
  Conversion,
  Input,
  MP4,
  Mp4OutputFormat,
  Output,
  Quality,
} from 'mediabunny';
import { paintPhoto } from '../../demo/photo';
import { finished, summarize, takeTurns, timed } from '../measure.js';

const SIZE = { width: 1280, height: 720 };
const FRAMES = 60;
const BITRATE = 7e6;
const device = await getDevice();

const graded = (source) =>
  saturation(exposure(whiteBalance(source, { temperature: 5200 }), { stops: 0.3 }), { amount: 1.2 });

async function transcode(clip) {
  const input = new Input({ source: new BlobSource(clip), formats: [MP4] });
  const output = new Output({ format: new Mp4OutputFormat(), target: new BufferTarget() });
  const video = { codec: 'avc', quality: new Quality({ bitrate: BITRATE }), forceTranscode: true };
  await (await Conversion.init({ input, output, video })).execute();
}

async function gradedClip() {
  const clip = await encodeVideoFile(offscreen(<MeshGradient />, SIZE), { duration: FRAMES / 30 });
  const photo = await openImage(device, paintPhoto(SIZE.width, SIZE.height));
  const [texture, target] = [
    await submit(device, photo.refresh),
    createTexture(device, { ...SIZE, use: 'render' }),
  ];
  const readings = await takeTurns(
    {
      export: timed(device, () => encodeVideoFile(graded(clip), { bitrate: BITRATE })),
      'mediabunny, unchanged': timed(device, () => transcode(clip)),
      'kernels alone': timed(device, async () => {
        for (let frame = 0; frame < FRAMES; frame++)
          await submit(device, (encoder) => encodeImage(device, encoder, graded(texture), target));
        await finished(device);
      }),
    },
    3,
  );
  const [ours, transcoding, kernels] = Object.values(readings).map(({ median }) => median);
  return {
    title: `A graded 720p clip of ${FRAMES} frames, over transcoding plus kernels`,
    readings,
    ratio: ours / (transcoding + kernels),
    atMost: 1.2,
  };
}

/** The frames wait while the heap is measured, since the target does. */
async function heapOf(type) {
  const heaps = {};
  let [frames, written] = [0, 0];
  const target = new WritableStream({
    async write({ length }) {
      written += length;
      const mark = [300, 2900].findLast((count) => frames >= count);
      if (mark) heaps[`after ${mark} frames`] ??= summarize([(await window.heapBytes()) / 1e6]);
    },
  });
  const noise = `@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
    return vec4f(fract(sin(dot(floor(in.position.xy / 4), vec2f(12.9, 78.2)) + view.time) * vec3f(437, 512, 683)), 1); }`;
  const source = offscreen(<ShaderView shader={noise} />, { width: 320, height: 180 });
  await encodeVideoFile(source, {
    type,
    target,
    duration: 100,
    bitrate: 4e6,
    onProgress: (done) => ({ frames } = done),
  });
  const [early, late] = Object.values(heaps);
  const counts = { 'after 2900 frames': { 'MB written': written / 1e6 } };
  return {
    title: `Heap over 3,000 frames of ${type} to a target, late over early`,
    readings: heaps,
    unit: 'MB',
    ratio: late.median / early.median,
    counts,
  };
}

export default async function () {
  return [await gradedClip(), await heapOf('video/mp4'), await heapOf('video/webm')];
}
