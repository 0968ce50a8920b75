import fc from 'fast-check';
import {
  copyBufferToTexture,
  copyTextureToBuffer,
  copyTextureToTexture,
  createBuffer,
  createTexture,
  readBuffer,
  readTexture,
  submit,
  writeTexture,
} from 'gpu-views/gpu';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { counting, device, IS_WEBGL, webGpuTest } from '../../support/gpu.js';
import { expectNear } from '../../support/views.jsx';

/** Calls back with the index of each value of a box: in the whole, and in the box alone. */
function forEachIn([width, height], origin, size, perTexel, visit) {
  let packed = 0;
  for (let z = origin[2]; z < origin[2] + size[2]; z++)
    for (let y = origin[1]; y < origin[1] + size[1]; y++)
      for (let x = origin[0] * perTexel; x < (origin[0] + size[0]) * perTexel; x++)
        visit((z * height + y) * width * perTexel + x, packed++);
}

const span = (length) =>
  fc
    .integer({ min: 0, max: length - 1 })
    .chain((start) => fc.tuple(fc.constant(start), fc.integer({ min: 1, max: length - start })));
const LEVEL = [11, 6, 3];

test('any box of any level goes into a texture and out again, with any strides', async () => {
  const formats = fc.constantFrom(['r8unorm', 1], ['rg8uint', 2], ['rgba8unorm', 4], ['rgba32uint', 16]);
  const property = fc.asyncProperty(
    formats,
    fc.constantFrom('2d-array', '3d'),
    fc.nat(1),
    fc.tuple(...LEVEL.map(span)),
    fc.nat(3),
    async ([format, bytes], kind, mipLevel, spans, gap) => {
      const [origin, size] = [0, 1].map((part) => spans.map((one) => one[part]));
      const [width, height, depth] = LEVEL.map((side, axis) =>
        axis < 2 || kind === '3d' ? side << mipLevel : side,
      );
      const texture = createTexture(device, { kind, width, height, depth, format, mipmaps: 2 });
      const region = { texture, mipLevel, origin, size };
      const data = counting(size[0] * size[1] * size[2] * bytes);
      const layout = {
        offset: gap * bytes,
        bytesPerRow: (size[0] + gap) * bytes,
        rowsPerImage: size[1] + gap,
      };
      const [packed, strided] = [createBuffer(device, { data }), createBuffer(device, { size: 8192 })];
      const copy = createTexture(device, { kind, width: size[0], height: size[1], depth: size[2], format });
      await submit(device, (encoder) => {
        copyBufferToTexture(device, encoder, packed, region);
        copyTextureToBuffer(device, encoder, region, { buffer: strided, ...layout });
      });

      const expected = new Uint8Array(LEVEL[0] * LEVEL[1] * LEVEL[2] * bytes);
      forEachIn(LEVEL, origin, size, bytes, (whole, own) => (expected[whole] = data[own]));
      expect(await readTexture(device, { texture, mipLevel }, Uint8Array)).toEqual(expected);

      const spread = new Uint8Array(8192);
      forEachIn(
        [size[0] + gap, size[1] + gap],
        [0, 0, 0],
        size,
        bytes,
        (whole, own) => (spread[layout.offset + whole] = data[own]),
      );
      expect(await readBuffer(device, strided, Uint8Array)).toEqual(spread);
      writeTexture(device, copy, spread, layout);
      expect(await readTexture(device, copy, Uint8Array)).toEqual(data);
      [texture, copy, packed, strided].forEach((resource) => resource.destroy());
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

test('a copy within one texture may overlap itself', async () => {
  const texture = createTexture(device, { width: 5, height: 1, format: 'r8unorm' });
  writeTexture(device, texture, counting(5));
  await submit(device, (encoder) =>
    copyTextureToTexture(device, encoder, { texture, size: [4] }, { texture, origin: [1] }),
  );
  expect([...(await readTexture(device, texture, Uint8Array))]).toEqual([1, 1, 2, 3, 4]);
});

const STENCILS = [
  ['stencil8', 'all', Uint8Array, 1],
  ['depth24plus-stencil8', 'stencil-only', Uint8Array, 1],
];

test.each([
  ['depth32float', 'all', Float32Array, 1 / 256],
  ['depth24plus', 'all', Float32Array, 1 / 256],
  ['depth16unorm', 'all', Uint16Array, 250],
  ['depth24plus-stencil8', 'depth-only', Float32Array, 1 / 256],
  ...(IS_WEBGL ? [] : STENCILS),
])('part of a %s texture (%s) is written, copied and read', async (format, aspect, type, unit) => {
  const [from, to] = [0, 1].map(() =>
    createTexture(device, { kind: '2d-array', width: 5, height: 4, depth: 2, format }),
  );
  const data = counting(6, type).map((value) => value * unit);
  const background = new type(40).fill(100 * unit);
  writeTexture(device, { texture: to, aspect }, background);
  const region = { texture: from, aspect, origin: [2, 1, 1], size: [3, 2, 1] };
  writeTexture(device, region, data);
  await submit(device, (encoder) =>
    copyTextureToTexture(device, encoder, region, { texture: to, origin: [1, 2, 0] }),
  );

  forEachIn([5, 4], [1, 2, 0], [3, 2, 1], 1, (whole, own) => (background[whole] = data[own]));
  expectNear(await readTexture(device, { texture: to, aspect }, type), background, 1e-6);
});

webGpuTest('compressed blocks are copied whole, down to levels smaller than a block', async () => {
  const formats = [
    ['texture-compression-bc', 'bc1-rgba-unorm', 4, 8],
    ['texture-compression-etc2', 'etc2-rgba8unorm', 4, 16],
    ['texture-compression-astc', 'astc-6x6-unorm', 6, 16],
  ];
  for (const [feature, format, side, bytes] of formats) {
    const create = () => createTexture(device, { width: side * 3, height: side * 2, format, mipmaps: true });
    if (!device.features.has(feature)) {
      await expectRefusal(create, 'missing-feature', format);
      continue;
    }
    const texture = create();
    const data = counting(6 * bytes);
    writeTexture(device, texture, data);
    const block = { texture, origin: [side, side], size: [side, side] };
    expect(await readTexture(device, block, Uint8Array)).toEqual(data.slice(4 * bytes, 5 * bytes));
    await submit(device, (encoder) => copyTextureToTexture(device, encoder, block, { texture, mipLevel: 3 }));
    expect(await readTexture(device, { texture, mipLevel: 3 }, Uint8Array)).toEqual(
      data.slice(4 * bytes, 5 * bytes),
    );
    await expectRefusal(
      () => readTexture(device, { texture, origin: [1, 0] }, Uint8Array),
      'invalid-argument',
      `${side} × ${side} blocks`,
    );
  }
});

test('a region out of bounds is refused with the numbers', async () => {
  const texture = createTexture(device, { width: 8, height: 6, mipmaps: 2, label: 'tiles' });
  await expectRefusal(
    () => readTexture(device, { texture, mipLevel: 1, origin: [2, 0], size: [3, 3] }, Uint8Array),
    'out-of-bounds',
    '3 × 3 × 1 at 2, 0, 0',
    '"tiles"',
    '4 × 3 × 1',
  );
  await expectRefusal(
    () => readTexture(device, { texture, mipLevel: 2 }, Uint8Array),
    'out-of-bounds',
    'level 2',
  );
  await expectRefusal(
    () => writeTexture(device, texture, new Uint8Array(100)),
    'out-of-bounds',
    '192',
    '100',
  );
});
