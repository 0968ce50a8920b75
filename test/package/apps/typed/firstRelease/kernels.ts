import * as gpu from 'gpu-views/gpu';
import * as kernels from 'gpu-views/kernels';
import type { Cases } from '../cases.js';

/** Two pixels, whose colours are all 0.2. */
const grey = new ImageData(new Uint8ClampedArray([51, 51, 51, 255, 51, 51, 51, 255]), 2);
const tensor: kernels.Tensor = { shape: [1, 1, 1, 2], data: new Float32Array([1, 3]) };

async function firstRed(image: kernels.ImageSource): Promise<number> {
  const { data } = await kernels.readImage(image);
  return Math.round(data[0] * 1000) / 1000;
}

const invert = kernels.defineKernel({
  name: 'invert',
  shader: 'fn pixel(at: vec2i) -> vec4f { return 1 - image(at); }',
});

export const kernelCases: Cases = {
  'filters leave a flat image as it is': [
    0.2,
    () => {
      const blurred = kernels.boxBlur(kernels.gaussianBlur(grey, { sigma: 1 }), { radius: 1 });
      const ranked = kernels.median(kernels.erode(kernels.dilate(blurred)));
      const convolved = kernels.convolve(ranked, { weights: [[0.25, 0.5, 0.25]] });
      return firstRed(
        kernels.crop(kernels.resize(convolved, { width: 4 }), { x: 1, y: 0, width: 1, height: 1 }),
      );
    },
  ],
  'kernels give what their formulas do': [
    [0.4, 0, 0.04, 1, 0.6, 1, 0, 0.8],
    () =>
      Promise.all(
        [
          kernels.add(grey, grey),
          kernels.subtract(grey, grey),
          kernels.multiply(grey, grey),
          kernels.divide(grey, grey),
          kernels.colorMatrix(grey, { matrix: [1, 1, 1, 0, 1, 0, 0, 0, 1] }),
          kernels.threshold(grey, { level: 0.1 }),
          kernels.sobel(grey),
          invert(grey),
        ].map(firstRed),
      ),
  ],
  'equalizing two greys spreads them over the range': [
    [0, 1],
    async () => {
      const greys = new ImageData(new Uint8ClampedArray([51, 51, 51, 255, 102, 102, 102, 255]), 2);
      const { min, max } = await kernels.imageStatistics(kernels.equalizeHistogram(greys));
      return [min[0], max[0]];
    },
  ],
  'a saved graph is encoded into a texture': [
    [102, { x: 1, y: 1, width: 3, height: 3 }],
    async () => {
      const device = await gpu.getDevice({ label: 'graph' });
      const [source, target] = [0, 1].map(() =>
        gpu.createTexture(device, { width: 2, height: 1, use: ['sample', 'render'] }),
      );
      gpu.writeTexture(device, source, grey.data);
      const json = kernels.saveGraph(kernels.add(grey, grey), { sources: { photo: grey } });
      const graph = kernels.loadGraph(json, { sources: { photo: source } });
      await gpu.submit(device, (encoder) => kernels.encodeImage(device, encoder, graph, target));
      const [red] = await gpu.readTexture(device, target, Uint8Array);
      kernels.releaseImagePool(device);
      const blurred = kernels.boxBlur(new ImageData(8, 8), { radius: 1 });
      return [red, kernels.sourceRegion(blurred, { x: 2, y: 2, width: 1, height: 1 })];
    },
  ],
  'binary layers add and subtract channels': [
    [4, -2],
    async () => {
      const device = await gpu.getDevice();
      const [plus, minus] = [1, -1].map((sign) => kernels.packBinaryWeights([1, sign], { inputChannels: 2 }));
      const sum = kernels.binaryFullyConnected(tensor, { weights: plus, outputChannels: 1 });
      const difference = kernels.binaryConvolution(tensor, {
        weights: minus,
        outputChannels: 1,
        kernelSize: 1,
      });
      const target: kernels.GpuTensor = {
        shape: [1, 1, 1, 2],
        buffer: gpu.createBuffer(device, { size: 8 }),
      };
      await gpu.submit(device, (encoder) => kernels.encodeTensor(device, encoder, sum, target));
      const { data } = await kernels.readTensor(
        kernels.placeChannels(target, difference, { channelOffset: 1 }),
      );
      return [...data];
    },
  ],
};
