import * as gpu from 'gpu-views/gpu';
import * as kernels from 'gpu-views/kernels';
import { createVolumeViewer, volumeStatistics } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { device, webGpuTest } from '../../support/gpu.js';

const { createBuffer, createComputeKernel } = gpu;

const shader = `@group(0) @binding(0) var<storage, read_write> sum: array<f32>;
  @compute @workgroup_size(1) fn main() { sum[0] = 1; }`;
const run = async (input) => (await createComputeKernel(device, { shader })).run(input, 1);

webGpuTest('results in a typed array are refused', () =>
  expectRefusal(() => run({ sum: new Float32Array(1) }), 'invalid-argument', 'input.sum must be a GPUBuffer'),
);

test.each([
  ['a list for a buffer', () => createBuffer(device, { data: [1, 2] }), 'data must be a typed array'],
  ['a URL for statistics', () => volumeStatistics('/head.nii'), 'volume must be a Volume'],
  ["a window's name", () => createVolumeViewer({ window: 'lung' }), 'WINDOWS.lung'],
])('the message names the mistake: %s', (_, work, words) => expectRefusal(work, 'invalid-argument', words));

test('loading nothing says what was given', () =>
  expectRefusal(() => createVolumeViewer().load(null), 'file-invalid', 'it is null'));

/** Every exported function whose first parameter is the device. */
const TAKE_A_DEVICE = [
  ...Object.entries({ ...gpu, ...kernels }),
  ['HistogramGenerator.create', gpu.HistogramGenerator.create],
  ['HistogramRenderer.create', gpu.HistogramRenderer.create],
].filter(([, value]) => /^[\w ]*\(device\b/.test(String(value)));

test('a missing await on getDevice is named wherever a device is taken', async () => {
  expect(TAKE_A_DEVICE.length).toBeGreaterThan(15);
  for (const [name, call] of TAKE_A_DEVICE) {
    const work = async () => call(gpu.getDevice(), {}, {}, {});
    await expect.soft(work(), name).rejects.toThrow('await getDevice()');
  }
});

webGpuTest.each([
  ['only writes it', 'second[0] = 1;'],
  ['writes it in a helper', 'fill();'],
])('a typed array beside a real output is refused if the kernel %s', async (_, statement) => {
  const kernel = await createComputeKernel(device, {
    shader: `
      var<storage, read_write> first: array<f32>;
      var<storage, read_write> second: array<f32>;
      fn fill() { second[0] = 2; }
      @compute @workgroup_size(1) fn main() { first[0] = 1; ${statement} }`,
  });
  const input = { first: createBuffer(device, { size: 4 }), second: new Float32Array(1) };
  await expectRefusal(() => kernel.run(input, 1), 'invalid-argument', 'input.second', 'readBuffer');
});

test('a kernel with more uniforms than the GPU allows is told to gather them', () => {
  const names = Array.from({ length: 30 }, (_, index) => `level${index}`);
  const loose = `${names.map((name) => `var<uniform> ${name}: f32;`).join('')}
    var<storage, read_write> sum: f32;
    @compute @workgroup_size(1) fn main() { sum = ${names.join(' + ')}; }`;
  return expectRefusal(() => createComputeKernel(device, { shader: loose }), 'limit-exceeded', 'struct');
});
