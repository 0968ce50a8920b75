import { ShaderView } from 'gpu-views';
import { createBuffer, HistogramGenerator, openImage, readBuffer, submit } from 'gpu-views/gpu';
import { gaussianBlur, imageStatistics } from 'gpu-views/kernels';
import { VolumeViewport } from 'gpu-views/volume';
import { smallPhantom } from '../../demo/volumes';
import { paint } from './check';
import type { Show } from './stage';

/** One line of the benchmark. */
export interface Timing {
  name: string;
  /** Gives the figure with its unit. */
  measure(device: GPUDevice, show: Show): Promise<string>;
}

const MOST_RUNS = 9;
const ENOUGH_MS = 1000;

/** The median time of some runs. One comes before them, to compile and upload. */
async function medianTime(run: (index: number) => Promise<unknown>): Promise<string> {
  await run(0);
  const times: number[] = [];
  for (let total = 0; times.length < MOST_RUNS && total < ENOUGH_MS;) {
    const started = performance.now();
    await run(times.length + 1);
    times.push(performance.now() - started);
    total += times[times.length - 1];
  }
  const median = times.sort((a, b) => a - b)[Math.floor(times.length / 2)];
  return `${median.toFixed(median < 10 ? 1 : 0)} ms`;
}

/** Times work on a picture of 1024 × 1024 that is already on the GPU. */
async function timeOnPicture(
  device: GPUDevice,
  run: (texture: GPUTexture) => Promise<unknown>,
): Promise<string> {
  const image = await openImage(
    device,
    paint((x, y) => [x & 255, y & 255, (x * y) & 255], 1024),
  );
  try {
    const texture = await submit(device, (encoder) => image.refresh(encoder));
    return await medianTime(() => run(texture));
  } finally {
    image.destroy();
  }
}

export const TIMINGS: Timing[] = [
  {
    name: 'Reading 4 bytes back',
    async measure(device) {
      const buffer = createBuffer(device, { size: 4 });
      return medianTime(() => readBuffer(device, buffer, Uint32Array)).finally(() => buffer.destroy());
    },
  },
  {
    name: 'Shader, 256²',
    measure: (_, show) =>
      medianTime(async (time) => (await show(<ShaderView time={time} />, 256)).readPixels()),
  },
  {
    name: 'Animation, 256²',
    async measure(_, show) {
      if (!('requestAnimationFrame' in globalThis)) return 'no display';
      const view = await show(<ShaderView frameloop="always" />, 256);
      await view.readPixels();
      const moments = new Set<number>();
      const started = performance.now();
      while (performance.now() - started < ENOUGH_MS) {
        await new Promise((resolve) => setTimeout(resolve, 2));
        moments.add(view.getTime());
      }
      return `${Math.round(((moments.size - 1) * 1000) / (performance.now() - started))} frames/s`;
    },
  },
  {
    name: 'Histogram, 1024²',
    async measure(device) {
      const generator = await HistogramGenerator.create(device);
      return timeOnPicture(device, async (texture) => {
        const counts = await generator.generate(texture, { readBack: true });
        await counts.read();
        counts.release();
      }).finally(() => generator.destroy());
    },
  },
  {
    name: 'Blur and sum, 1024²',
    measure: (device) =>
      timeOnPicture(device, (texture) => imageStatistics(gaussianBlur(texture, { sigma: 2 }))),
  },
  {
    name: 'Lit skull, 256²',
    measure: (_, show) =>
      medianTime(async (index) => {
        const skull = (
          <VolumeViewport
            volume={smallPhantom()}
            preset="ctBone"
            camera={{ azimuth: index * 10 }}
            interactive={false}
          />
        );
        return (await show(skull, 256)).readPixels();
      }),
  },
];
