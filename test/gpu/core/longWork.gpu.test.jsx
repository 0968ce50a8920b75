import { ImageView } from 'gpu-views';
import { createBuffer, createComputeKernel, readBuffer } from 'gpu-views/gpu';
import { add, boxBlur, equalizeHistogram, readImage, readTensor, sobel } from 'gpu-views/kernels';
import { VolumeViewport } from 'gpu-views/volume';
import { expect, onTestFinished, test, vi } from 'vitest';
import { device, webGpuTest } from '../../support/gpu.js';
import { noise } from '../../support/images.js';
import { seemToTake, stopClock } from '../../support/slowGpu.js';
import { countCalls } from '../../support/spies.js';
import { frames, largestDifference, mount, until } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

/** What the work gives, and in how many submits. It returns once the work has been measured. */
async function counted(work) {
  const since = countCalls();
  const result = await work();
  const { submit } = since();
  await device.queue.onSubmittedWorkDone();
  await frames(2);
  return { result, submits: submit };
}

/** Runs the work as it is, and again once it has seemed to take three seconds. */
async function quickAndSlow(work) {
  const quick = await counted(work);
  seemToTake(3000);
  await counted(work);
  return [quick, await counted(work)];
}

const ball = volumeOf((x, y, z) => 1000 * Math.tanh((9 - Math.hypot(x, y, z)) / 2));

test.each([{ preset: 'ctBone' }, { mode: 'mip' }])(
  'a volume frame with %j that took long is cast in several submits, with the same pixels',
  async (props) => {
    const view = await mount(<VolumeViewport volume={ball} {...props} />, {
      width: 150,
      height: 149,
    }).ready();
    let isTurned = false;
    // A turn by a whole circle makes the view cast the same picture again.
    const [quick, slow] = await quickAndSlow(() => {
      isTurned = !isTurned;
      return view.set({ camera: { azimuth: isTurned ? 390 : 30 } }).read();
    });
    expect(slow.submits).toBeGreaterThanOrEqual(15);
    expect(largestDifference(slow.result.data, quick.result.data)).toBe(0);
    expect(quick.result.data.some((value, at) => at % 4 === 0 && value > 100)).toBe(true);
  },
);

test('a graph that took long is read in several submits, with the same values', async () => {
  const node = equalizeHistogram(sobel(boxBlur(noise(200, 199), { radius: 2 })));
  const [quick, slow] = await quickAndSlow(() => readImage(node));
  expect(slow.submits).toBeGreaterThanOrEqual(quick.submits + 30);
  expect(largestDifference(slow.result.data, quick.result.data)).toBe(0);
});

test('and so is one in a view', async () => {
  const view = mount(<ImageView />, { width: 300, height: 299 });
  const [quick, slow] = await quickAndSlow(() => view.set({ source: sobel(noise(300, 299)) }).read());
  expect(slow.submits).toBeGreaterThanOrEqual(quick.submits + 14);
  expect(largestDifference(slow.result.data, quick.result.data)).toBe(0);
});

webGpuTest(
  'a compute kernel that took long runs each invocation once, with the ids of the whole grid',
  async () => {
    const shader = `
    @group(0) @binding(0) var<storage, read_write> seen: array<u32>;
    @compute @workgroup_size(4, 2, 2)
    fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) grid: vec3u) {
      let size = grid * vec3u(4, 2, 2);
      let index = (id.z * size.y + id.y) * size.x + id.x;
      workgroupBarrier();
      seen[index] += index + 1;
    }`;
    const kernel = await createComputeKernel(device, { shader });
    const count = [68, 38, 26];
    const expected = Uint32Array.from({ length: 68 * 38 * 26 }, (_, index) => index + 1);
    const [quick, slow] = await quickAndSlow(async () => {
      const seen = createBuffer(device, { size: expected.byteLength });
      await kernel.run({ seen }, count);
      return readBuffer(device, seen, Uint32Array).finally(() => seen.destroy());
    });
    expect(slow.submits).toBeGreaterThanOrEqual(quick.submits + 14);
    expect([quick, slow].map(({ result }) => largestDifference(result, expected))).toEqual([0, 0]);
  },
);

webGpuTest('a tensor kernel that took long gives the same values', async () => {
  const tensor = { shape: [1, 100, 100, 7], data: Float32Array.from({ length: 70000 }, (_, index) => index) };
  const [quick, slow] = await quickAndSlow(() => readTensor(add(add(tensor, tensor), tensor)));
  expect(slow.submits).toBeGreaterThanOrEqual(quick.submits + 14);
  expect(
    largestDifference(
      slow.result.data,
      tensor.data.map((value) => value * 3),
    ),
  ).toBe(0);
});

webGpuTest('much work is divided before anything is measured, and a time of 0 changes nothing', async () => {
  const kernel = await createComputeKernel(device, { shader: '@compute @workgroup_size(64) fn main() {}' });
  stopClock();
  const run = () => kernel.run({}, 3 * 2 ** 20);
  const [first, second] = [await counted(run), await counted(run)];
  expect(first.submits).toBeGreaterThanOrEqual(3);
  expect(second.submits).toBe(first.submits);
});

test('the queue is polled while a read-back waits, and not after', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const { mapAsync } = GPUBuffer.prototype;
  const held = vi.spyOn(GPUBuffer.prototype, 'mapAsync').mockImplementation(function (mode) {
    return promise.then(() => mapAsync.call(this, mode));
  });
  onTestFinished(() => held.mockRestore());

  const waiting = countCalls();
  const reading = readBuffer(device, createBuffer(device, { data: new Uint32Array([7]) }), Uint32Array);
  await until(() => waiting().emptySubmit >= 5);
  resolve();
  expect([...(await reading)]).toEqual([7]);
  const resting = countCalls();
  await frames(10);
  expect(resting().emptySubmit).toBe(0);
});
