import { createBuffer, createComputeKernel, readBuffer } from 'gpu-views/gpu';
import { expect, onTestFinished, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { device } from '../../support/gpu.js';

test('one kernel decides how much another runs', async () => {
  const counts = createBuffer(device, { size: 16, use: ['storage', 'indirect'] });
  const total = createBuffer(device, { size: 4 });
  onTestFinished(() => [counts, total].forEach((buffer) => buffer.destroy()));
  const [plan, work] = await Promise.all(
    [
      'var<storage, read_write> counts: vec4u; @compute @workgroup_size(1) fn main() { counts = vec4u(9, 3, 2, 1); }',
      'var<storage, read_write> total: atomic<u32>; @compute @workgroup_size(4) fn main() { atomicAdd(&total, 1); }',
    ].map((shader) => createComputeKernel(device, { shader })),
  );
  await plan.run({ counts }, 1);
  await work.run({ total }, { indirect: { buffer: counts, offset: 4 } });
  expect([...(await readBuffer(device, total, Uint32Array))]).toEqual([24]);
  await expectRefusal(() => work.run({ total }, { indirect: total }), 'invalid-argument', 'indirect');
  await expectRefusal(
    () => work.run({ total }, { indirect: { buffer: counts, offset: 8 } }),
    'out-of-bounds',
  );
});
