import '@tensorflow/tfjs-backend-webgpu';
import * as tf from '@tensorflow/tfjs-core';
import { createTexture, getDevice, submit } from 'gpu-views/gpu';
import { encodeImage, gaussianBlur, readImage, sobel } from 'gpu-views/kernels';
import { countCalls } from '../counts/calls.js';
import { eachOf, speedUp, takeTurns, timed } from '../measure.js';
import { photoOnGpu } from '../photos.js';

const [WIDTH, HEIGHT] = [1920, 1080];
const SIGMA = 2;
const RADIUS = 7;

/** Each filter in TensorFlow.js, with zeros beyond the edge. */
function createPeerFilters() {
  const bell = Array.from({ length: 2 * RADIUS + 1 }, (_, tap) =>
    Math.exp(-0.5 * ((tap - RADIUS) / SIGMA) ** 2),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const weights = bell.flatMap((weight) => new Array(4).fill(weight / total));
  const [across, down] = [
    [1, bell.length],
    [bell.length, 1],
  ].map((shape) => tf.tensor4d(weights, [...shape, 4, 1]));
  const slopes = [-1, 0, 1].flatMap((y) => [-1, 0, 1].flatMap((x) => [x * (2 - y * y), y * (2 - x * x)]));
  const gradients = tf.tensor4d(slopes, [3, 3, 1, 2]);
  const shares = tf.tensor1d([0.2126, 0.7152, 0.0722, 0]);
  // One conv2d could do this and the gradients, and takes many times as long on a software adapter.
  const greyOf = (image) =>
    tf.addN([0, 1, 2].map((channel) => tf.slice(image, [0, 0, channel], [-1, -1, 1])));
  return {
    'Gaussian blur': (image) =>
      tf.depthwiseConv2d(tf.depthwiseConv2d(image, across, 1, 'same'), down, 1, 'same'),
    Sobel: (image) =>
      tf.sqrt(
        tf.add(
          ...tf.split(
            tf.square(tf.depthwiseConv2d(greyOf(tf.mul(image, shares)), gradients, 1, 'same')),
            2,
            2,
          ),
        ),
      ),
  };
}

async function checkAgreement(title, node, tensor) {
  const [{ data }, theirs] = [await readImage(node), await tensor.data()];
  const channels = theirs.length / (WIDTH * HEIGHT);
  // Where the zeros beyond the edge blur in, the peer's colour is premultiplied and ours is not.
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++)
    if (!(Math.abs(data[pixel * 4] * data[pixel * 4 + 3] - theirs[pixel * channels]) < 1e-3))
      throw new Error(`The two results of ${title} differ.`);
}

export default async function () {
  const device = await getDevice();
  const photo = await photoOnGpu(device, WIDTH, HEIGHT);
  // Both start on the GPU, and end there as 32-bit floats.
  const target = createTexture(device, {
    width: WIDTH,
    height: HEIGHT,
    format: 'rgba32float',
    use: 'render',
  });
  await tf.setBackend('webgpu');
  const backend = tf.backend();
  const image = tf.tensor3d((await readImage(photo)).data, [HEIGHT, WIDTH, 4]);
  const peer = createPeerFilters();
  const nodes = {
    'Gaussian blur': gaussianBlur(photo, { sigma: SIGMA, edge: 'zero' }),
    Sobel: sobel(photo, { edge: 'zero' }),
  };

  const contendersFor = (title) => ({
    'gpu-views': timed(device, () =>
      submit(device, (encoder) => encodeImage(device, encoder, nodes[title], target)),
    ),
    'TensorFlow.js': timed(backend.device, () => {
      tf.tidy(() => void peer[title](image));
      backend.endComputePassEncoder();
      if (backend.commandEncoder) backend.submitQueue();
    }),
  });
  const readings = await eachOf(nodes, (_, title) => takeTurns(contendersFor(title), 5));
  const results = await eachOf(nodes, async (node, title) => {
    await checkAgreement(title, node, peer[title](image));
    const counts = await eachOf(contendersFor(title), async (run) => ({
      passes: (await countCalls(run)).passes,
    }));
    return speedUp(`${title} at 1080p`, readings[title], { atLeast: 2, aim: 4, counts });
  });
  return Object.values(results);
}
