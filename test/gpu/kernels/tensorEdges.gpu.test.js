import { add, binaryConvolution, packBinaryWeights, placeChannels, readTensor } from 'gpu-views/kernels';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';

const tensorOf = (shape, values) => ({ shape, data: Float32Array.from(values) });
const valuesOf = async (node) => [...(await readTensor(node)).data];
const square = tensorOf([1, 2, 3, 1], [1, 2, 3, 4, 5, 6]);
const zero = tensorOf([1, 1, 1, 1], [0]);

test.each([
  ['zero', [0, 4, 5, 6, 0, 0, 0, 0, 0, 0]],
  ['clamp', [4, 4, 5, 6, 6, 4, 4, 5, 6, 6]],
])('arithmetic reads %s beyond an operand', async (edge, expected) => {
  expect(await valuesOf(add(square, zero, { a: { offset: [-1, 1], edge }, shape: [1, 2, 5, 1] }))).toEqual(
    expected,
  );
});

test.each([
  ['zero', [3, 6, 5, 9, 15, 11]],
  ['clamp', [4, 6, 8, 13, 15, 17]],
])("a convolution's padding is %s", async (edge, expected) => {
  const weights = packBinaryWeights([1, 1, 1], { inputChannels: 1 });
  expect(
    await valuesOf(
      binaryConvolution(square, { weights, outputChannels: 1, kernelSize: [3, 1], padding: 'same', edge }),
    ),
  ).toEqual(expected);
});

test('a clipRect leaves the rest of the target as it is', async () => {
  const target = tensorOf([1, 2, 3, 2], new Array(12).fill(9));
  const placed = placeChannels(target, square, {
    channelOffset: 1,
    clipRect: { x: 1, y: 1, width: 2, height: 1 },
  });
  expect(await valuesOf(placed)).toEqual([9, 9, 9, 9, 9, 9, 9, 9, 9, 5, 9, 6]);
  await expectRefusal(
    () => placeChannels(target, square, { clipRect: { x: 2, y: 0, width: 2, height: 1 } }),
    'out-of-bounds',
  );
});
