import { createBuffer, createTexture, getDevice, submit } from 'gpu-views/gpu';
import {
  add,
  binaryConvolution,
  colorMatrix,
  encodeImage,
  encodeTensor,
  gaussianBlur,
  multiply,
  threshold,
} from 'gpu-views/kernels';
import { compare, takeTurns, timed, timedMany } from '../measure.js';
import { photoOnGpu } from '../photos.js';

const STEPS = [
  (image) => colorMatrix(image, { matrix: [0.9, 0.1, 0, 0, 1, 0, 0, 0.2, 0.8] }),
  (image, tint) => multiply(image, tint),
  (image) => colorMatrix(image, { matrix: [1.2, 0, 0, 0, 1.2, 0, 0, 0, 1.2], bias: [-0.1, -0.1, -0.1] }),
  (image, tint) => add(image, tint, { b: { scale: 0.1 } }),
  (image) => threshold(image),
];

export default async function () {
  const device = await getDevice();
  const [photo, tint] = [await photoOnGpu(device, 1920, 1080), await photoOnGpu(device, 1, 1)];
  const textureOf = (format) => createTexture(device, { width: 1920, height: 1080, format, use: 'render' });
  const [target, ...between] = ['rgba8unorm', 'rgba32float', 'rgba32float'].map(textureOf);
  const recording = (record) => timed(device, () => submit(device, record));
  const drawing = (node) => recording((encoder) => encodeImage(device, encoder, node, target));

  const often = (record) => timedMany(device, 8, () => submit(device, record));
  const chain = STEPS.reduce((image, step) => step(image, tint), photo);
  const fusion = await takeTurns({
    unfused: often((encoder) =>
      STEPS.reduce((input, step, index) => {
        const output = index === STEPS.length - 1 ? target : between[index % 2];
        encodeImage(device, encoder, step(input, tint), output);
        return output;
      }, photo),
    ),
    fused: often((encoder) => encodeImage(device, encoder, chain, target)),
  });
  const blur = await takeTurns(
    {
      'sigma 32': drawing(gaussianBlur(photo, { sigma: 32 })),
      'sigma 4': drawing(gaussianBlur(photo, { sigma: 4 })),
    },
    5,
  );

  const tensorOf = (shape) => ({
    shape,
    buffer: createBuffer(device, {
      data: Float32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, index) => Math.sin(index)),
    }),
  });
  const [input, output] = [tensorOf([1, 32, 32, 256]), tensorOf([1, 32, 32, 64])];
  const weights = Uint32Array.from({ length: 64 * 9 * 8 }, (_, index) => Math.imul(index, 0x9e3779b1));
  const layer = (mode) =>
    recording((encoder) =>
      encodeTensor(
        device,
        encoder,
        binaryConvolution(input, { weights, outputChannels: 64, kernelSize: 3, padding: 'same', mode }),
        output,
      ),
    );
  const binary = await takeTurns({ floats: layer('weights'), xnor: layer('xnor') });

  return [
    compare('Five per-pixel kernels at 1080p, speed-up from fusing', fusion, { atLeast: 3, aim: 5 }),
    compare('Blur at 1080p, sigma 32 against sigma 4', blur, { atMost: 3 }),
    compare('A 3 × 3 layer on 32 × 32 × 256 to 64 channels, speed-up from xnor', binary, { atLeast: 8 }),
  ];
}
