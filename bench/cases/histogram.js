import {
  createBuffer,
  createComputeKernel,
  getDevice,
  HistogramGenerator,
  readBuffer,
  submit,
} from 'gpu-views/gpu';
import { imageStatistics } from 'gpu-views/kernels';
import { paintPhoto } from '../../demo/photo';
import { compare, millisecondsOf, speedUp, takeTurns, timedMany } from '../measure.js';
import { onGpu } from '../photos.js';

// The usual way: each pixel adds to a bin of each channel, and raises the tallest count that drawing needs.
const GLOBAL_ATOMICS = `
  @group(0) @binding(0) var photo: texture_2d<f32>;
  @group(0) @binding(1) var<storage, read_write> counts: array<atomic<u32>, 1028>;
  @compute @workgroup_size(16, 16) fn main(@builtin(global_invocation_id) id: vec3u) {
    if (any(id.xy >= textureDimensions(photo))) { return; }
    let color = textureLoad(photo, id.xy, 0).rgb;
    let bins = vec4u(vec4f(color, dot(color, vec3f(0.2126, 0.7152, 0.0722))) * 255 + 0.5);
    for (var channel = 0u; channel < 4; channel++) {
      atomicMax(&counts[1024 + channel], atomicAdd(&counts[channel * 256 + bins[channel]], 1) + 1);
    }
  }`;

const ONLY_READING = `
  @group(0) @binding(0) var photo: texture_2d<f32>;
  @group(0) @binding(1) var<storage, read_write> counts: array<u32, 1028>;
  @compute @workgroup_size(16, 16) fn main(@builtin(global_invocation_id) id: vec3u) {
    if (dot(textureLoad(photo, id.xy, 0).rgb, vec3f(1)) > 3) { counts[0] = 1; }
  }`;

const RUNS = 20;

export function countInJavaScript({ data }) {
  const counts = new Uint32Array(1024);
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    counts[red]++;
    counts[256 + green]++;
    counts[512 + blue]++;
    counts[768 + (((2126 * red + 7152 * green + 722 * blue + 5000) / 10000) | 0)]++;
  }
  return counts;
}

export default async function () {
  const device = await getDevice();
  const generator = await HistogramGenerator.create(device);
  const counts = createBuffer(device, { size: 1028 * 4 });
  const flat = new ImageData(
    new Uint8ClampedArray(1920 * 1080 * 4).map((_, at) => [200, 120, 40, 255][at % 4]),
    1920,
  );

  async function measure([name, pixels]) {
    const photo = await onGpu(device, pixels);
    async function running(shader) {
      const kernel = await createComputeKernel(device, { shader });
      return timedMany(device, RUNS, () =>
        submit(device, (encoder) => {
          encoder.clearBuffer(counts);
          kernel.encode(encoder, { photo, counts }, [1920, 1080]);
        }),
      );
    }
    const readings = await takeTurns(
      {
        'only reading': await running(ONLY_READING),
        JavaScript: () => millisecondsOf(() => countInJavaScript(pixels)),
        'gpu-views': timedMany(device, RUNS, async () => (await generator.generate(photo)).release()),
        imageStatistics: timedMany(device, 1, () => imageStatistics(photo)),
        'global atomics': await running(GLOBAL_ATOMICS),
      },
      5,
    );
    const { red } = await (await generator.generate(photo)).read();
    const theirs = await readBuffer(device, counts, Uint32Array);
    if (red.some((count, bin) => count !== theirs[bin])) throw new Error('The two histograms differ.');

    const only = (...names) => Object.fromEntries(names.map((one) => [one, readings[one]]));
    return [
      speedUp(`Histogram of ${name} at 1080p`, only('gpu-views', 'global atomics'), {
        atLeast: 6,
      }),
      compare(
        `The same, against only reading the pixels`,
        only('gpu-views', 'only reading', 'JavaScript', 'imageStatistics'),
        {
          atMost: 3,
          aim: 1.5,
        },
      ),
    ];
  }
  const photo = paintPhoto(1920, 1080);
  return [...(await measure(['a photo', photo])), ...(await measure(['a flat colour', flat]))];
}
