import * as kernels from 'gpu-views/kernels';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { cpu, differenceInSteps, generate, reader, toFloats } from '../../support/filters.js';
import { decodeSrgb, flat, imageOf, noise, randomNumbers } from '../../support/images.js';
import { countCalls } from '../../support/spies.js';
import { decode, expectNear } from '../../support/views.jsx';

const { loadLut, readImage } = kernels;
const photo = noise(23, 17, { alpha: true });
const encodeSrgb = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const lumaOf = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const clamp = (value) => Math.min(1, Math.max(0, value));
const rgbAt = (image, x, y) => [0, 1, 2].map((channel) => reader(image)(x, y, channel));
const firstOf = async (node) => [...(await readImage(node)).data.subarray(0, 3)];

/** Compares a kernel with a function of each pixel's colour and place. Alpha must be kept. */
async function expectEach(node, colorOf, image = photo) {
  const source = toFloats(image);
  const expected = generate(image.width, image.height, (x, y) => [
    ...colorOf(rgbAt(source, x, y), x, y, source),
    reader(source)(x, y, 3),
  ]);
  expect(differenceInSteps(await readImage(node), expected)).toBeLessThan(0.1);
}
const each = (change) => (color) => color.map(change);

test.each([
  [
    'levels',
    { black: 0.2, grey: 0.35, white: 0.8, outputBlack: 0.1 },
    each((value) => 0.1 + 0.9 * Math.sqrt(clamp((value - 0.2) / 0.6))),
  ],
  ['exposure', { stops: 1.5 }, each((value) => encodeSrgb(decodeSrgb(value) * 2 ** 1.5))],
  ['exposure', { stops: -1, linear: true }, each((value) => value / 2)],
  [
    'saturation',
    { amount: 1.7 },
    (color) => color.map((value) => lumaOf(color) + 1.7 * (value - lumaOf(color))),
  ],
  ['whiteBalance', {}, (color) => color],
  ['toneMap', { curve: 'reinhard', linear: true }, each((value) => encodeSrgb(value / (1 + value)))],
  ['curves', {}, (color) => color],
  [
    'curves',
    {
      red: [
        [0.25, 1],
        [0.75, 0],
      ],
      all: [
        [0, 0],
        [1, 0.5],
      ],
    },
    ([red, green, blue]) => [clamp(1.5 - 2 * red) / 2, green / 2, blue / 2],
  ],
  [
    'zebra',
    { level: 0.6, width: 2, color: 'blue' },
    (color, x, y) => (lumaOf(color) >= 0.6 && (x + y) % 4 < 2 ? [0, 0, 1] : color),
  ],
  [
    'focusPeaking',
    { threshold: 0.8 },
    (color, x, y, source) => {
      const around = [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
      ].reduce((sum, [dx, dy]) => sum + lumaOf(rgbAt(source, x + dx, y + dy)), 0);
      return Math.abs(around - 4 * lumaOf(color)) > 0.8 ? [1, 0, 0] : color;
    },
  ],
  [
    'bilateral',
    { sigma: 1, colorSigma: 0.3 },
    (color, x, y, source) => {
      const taps = Array.from({ length: 25 }, (_, tap) => {
        const [dx, dy] = [(tap % 5) - 2, Math.floor(tap / 5) - 2];
        const other = rgbAt(source, x + dx, y + dy);
        return [
          other,
          reader(source)(x + dx, y + dy, 3) *
            Math.exp(
              -(dx * dx + dy * dy) / 2 -
                Math.hypot(...other.map((value, at) => value - color[at])) ** 2 / 0.18,
            ),
        ];
      });
      const total = taps.reduce((sum, [, weight]) => sum + weight, 0);
      return color.map(
        (_, channel) => taps.reduce((sum, [other, weight]) => sum + other[channel] * weight, 0) / total,
      );
    },
  ],
])('%s %j follows its formula, and opens again from a saved graph', async (name, options, colorOf) => {
  const sources = { photo };
  await expectEach(
    kernels.loadGraph(kernels.saveGraph(kernels[name](photo, options), { sources }), { sources }),
    colorOf,
  );
});

test('a curve goes through its points, and never overshoots', async () => {
  const all = [
    [0, 0],
    [51 / 255, 0.1],
    [60 / 255, 0.9],
    [1, 1],
  ];
  const { data } = await readImage(
    kernels.curves(
      imageOf(256, 1, (x) => [x, x, x]),
      { all },
    ),
  );
  const values = data.filter((_, at) => at % 4 === 0);
  expectNear([values[51], values[60], values[255]], [0.1, 0.9, 1], 1e-5);
  expect(values.every((value, at) => at === 0 || value >= values[at - 1])).toBe(true);
});

test('white balance makes a light grey, by its temperature or by a sample', async () => {
  // CIE illuminant A, which is a black body at 2856 K, in linear sRGB.
  const tungsten = flat([1.8452, 0.8261, 0.2333].map((light) => Math.round(255 * encodeSrgb(light / 3))));
  const spreadOf = (color) => Math.max(...color) - Math.min(...color);
  expect(spreadOf(await firstOf(kernels.whiteBalance(tungsten, { temperature: 2856 })))).toBeLessThan(0.025);
  expect(
    spreadOf(await firstOf(kernels.whiteBalance(tungsten, { neutral: await firstOf(tungsten) }))),
  ).toBeLessThan(0.001);
  const [red, green] = await firstOf(kernels.whiteBalance(flat([128, 128, 128]), { tint: 1 }));
  expect(red).toBeGreaterThan(green + 0.05);
});

test.each(['neutral', 'aces'])('the tone curve %s rises, and keeps any light below white', async (curve) => {
  const ramp = kernels.exposure(
    imageOf(256, 1, (x) => [x, x, x]),
    { stops: 2.5, linear: true },
  );
  const values = (await readImage(kernels.toneMap(ramp, { curve, linear: true }))).data.filter(
    (_, at) => at % 4 === 0,
  );
  expect(values.every((value, at) => at === 0 || (value > values[at - 1] && value < 1))).toBe(true);
  expectNear([values[0], values[255]], [0, 1], 0.01);
});

test('false colour marks its bands, and is grey between them', async () => {
  const colors = await Promise.all(
    [0, 102, 180, 255].map((grey) => firstOf(kernels.falseColor(flat([grey, grey, grey])))),
  );
  expectNear(
    colors.flat(),
    [[0.5, 0, 0.7], [0.2, 0.8, 0.2], new Array(3).fill(180 / 255), [1, 0, 0]].flat(),
    1e-5,
  );
});

const cubeOf = (size, colorOf, header = '') =>
  new Blob([
    `${header}\nLUT_3D_SIZE ${size}\n`,
    Array.from({ length: size ** 3 }, (_, at) =>
      colorOf([1, size, size * size].map((step) => (Math.floor(at / step) % size) / (size - 1))).join(' '),
    ).join('\n'),
  ]);

test('a cube is tetrahedral, within its domain', async () => {
  const random = randomNumbers(3);
  const entries = Array.from({ length: 64 }, () => [random(), random(), random()]);
  const entryAt = ([red, green, blue]) => entries[red + 4 * green + 16 * blue];
  const lut = await loadLut(
    cubeOf(
      4,
      (color) => entryAt(color.map((value) => Math.round(3 * value))),
      'DOMAIN_MIN 0.1 0 -1\nDOMAIN_MAX 0.9 2 1',
    ),
  );
  await expectEach(kernels.applyLut(photo, { lut }), ([red, green, blue]) => {
    const place = [(red - 0.1) / 0.8, green / 2, (blue + 1) / 2].map((share) => 3 * clamp(share));
    const corner = place.map((value) => Math.min(2, Math.floor(value)));
    const parts = place.map((value, axis) => value - corner[axis]);
    let color = entryAt(corner);
    for (const axis of [0, 1, 2].sort((one, other) => parts[other] - parts[one])) {
      const from = entryAt(corner);
      corner[axis]++;
      color = color.map((value, channel) => value + parts[axis] * (entryAt(corner)[channel] - from[channel]));
    }
    return color;
  });
});

test('a trilinear cube, curves before a cube, and a large cube in a saved graph', async () => {
  const product = await loadLut(cubeOf(2, ([red, green, blue]) => [red * green * blue, green, blue]));
  await expectEach(
    kernels.applyLut(photo, { lut: product, interpolation: 'trilinear', amount: 0.5 }),
    ([red, green, blue]) => [(red + red * green * blue) / 2, green, blue],
  );

  const swap = '0 0 0\n0 0 1\n0 1 0\n0 1 1\n1 0 0\n1 0 1\n1 1 0\n1 1 1';
  const shaped = await loadLut(
    new Blob([`LUT_1D_SIZE 3\nLUT_1D_INPUT_RANGE 0 2\nLUT_3D_SIZE 2\n0 0 0\n0.5 1 0.25\n1 1 1\n${swap}`]),
  );
  await expectEach(kernels.applyLut(photo, { lut: shaped }), ([red, green, blue]) => [
    blue / 4,
    green,
    red / 2,
  ]);

  const lut = await loadLut(cubeOf(33, (color) => color.map((value) => 1 - value)));
  expect(kernels.applyLut(photo, { lut })).toBe(kernels.applyLut(photo, { lut }));
  const sources = { photo };
  await expectEach(
    kernels.loadGraph(kernels.saveGraph(kernels.applyLut(photo, { lut }), { sources }), { sources }),
    each((value) => 1 - value),
  );
});

test('all the kernels for colour run as one pass', async () => {
  const lut = await loadLut(cubeOf(2, (color) => color));
  const names = [
    'levels',
    'curves',
    'exposure',
    'whiteBalance',
    'saturation',
    'toneMap',
    'zebra',
    'falseColor',
  ];
  const node = names.reduce(
    (image, name) => kernels[name](image),
    kernels.applyLut(kernels.focusPeaking(photo), { lut }),
  );
  const [plain, graded] = [[photo], [node]];
  for (const reading of [plain, graded]) {
    const since = countCalls();
    await readImage(reading[0]);
    reading.push(since().beginRenderPass);
  }
  expect(graded[1]).toBe(plain[1]);
});

test('an unsharp mask adds the detail that a blur takes away', async () => {
  const image = noise(23, 17);
  const blurred = cpu.gaussianBlur(toFloats(image), { sigma: 1 });
  const sharpened = (color, x, y) =>
    color.map((value, channel) => value + 0.5 * (value - rgbAt(blurred, x, y)[channel]));
  await expectEach(kernels.unsharpMask(image, { sigma: 1, amount: 0.5 }), sharpened, image);
  await expectEach(kernels.unsharpMask(image, { threshold: 1 }), (color) => color, image);
});

test('canny follows a weak edge from a strong one to its end, and drops a weak edge by itself', async () => {
  // The upper step fades from strong to weak within its first 40 pixels. The lower one is weak all along.
  const image = imageOf(900, 24, (x, y) =>
    new Array(3).fill(y < 8 ? 100 + Math.max(12, 52 - x) : y < 16 ? 100 : 112),
  );
  const { data } = await readImage(kernels.canny(image, { sigma: 0, low: 0.15, high: 0.5 }));
  const rows = Array.from(
    { length: 24 },
    (_, y) =>
      data.subarray(3600 * y, 3600 * (y + 1)).filter((value, at) => at % 4 === 0 && value === 1).length,
  );
  expect(rows).toEqual(rows.map((_, y) => (y === 7 ? 900 : 0)));
});

test('canny keeps just the ridges that a flood from the strong ones reaches', async () => {
  const image = noise(90, 70);
  const edgesOf = async (low, high) =>
    (await readImage(kernels.canny(image, { sigma: 1, low, high }))).data.filter((_, at) => at % 4 === 0);
  const [weak, expected] = [await edgesOf(0.15, 0.15), await edgesOf(0.5, 0.5)];
  const reached = new Set([...expected.keys()].filter((at) => expected[at]));
  for (const at of reached) {
    for (const dy of [-90, 0, 90])
      for (const dx of [-1, 0, 1])
        if (weak[at + dy + dx] && Math.floor((at + dx) / 90) === Math.floor(at / 90))
          reached.add(at + dy + dx);
  }
  const found = await edgesOf(0.15, 0.5);
  expect([...found.keys()].filter((at) => found[at])).toEqual([...reached].sort((one, other) => one - other));
  expect(reached.size).toBeLessThan(weak.filter(Boolean).length);
});

test('a transform turns exactly, and blends without a dark edge', async () => {
  const image = noise(5, 3);
  const turned = generate(3, 5, (x, y) => [...rgbAt(toFloats(image), y, 2 - x), 1]);
  expect(
    differenceInSteps(
      await readImage(kernels.transform(image, { matrix: [0, 1, -1, 0, 3, 0], width: 3, height: 5 })),
      turned,
    ),
  ).toBeLessThan(0.01);
  const { data } = await readImage(
    kernels.transform(flat([255, 0, 0], 4, 1), { matrix: [1, 0, 0, 1, 1.25, 0] }),
  );
  expectNear(data.subarray(0, 12), [0, 0, 0, 0, 1, 0, 0, 0.75, 1, 0, 0, 1], 1e-5);
});

test.each(['image/png', 'image/jpeg', 'image/webp'])(
  'a node is written at its full size as %s',
  async (type) => {
    const file = await kernels.encodeImageFile(kernels.saturation(flat([255, 0, 0], 301, 7), { amount: 0 }), {
      type,
    });
    const { width, height, data } = await decode(file);
    expect([file.type, width, height]).toEqual([type, 301, 7]);
    expectNear(data.subarray(-4), [54, 54, 54, 255], type === 'image/png' ? 0 : 2);
  },
);

test('bad options are refused as the kernel is called', async () => {
  await expectRefusal(
    () => kernels.levels(photo, { black: 0.6, white: 0.4 }),
    'invalid-argument',
    'must rise',
  );
  await expectRefusal(
    () =>
      kernels.curves(photo, {
        all: [
          [0.5, 0],
          [0.5, 1],
        ],
      }),
    'invalid-argument',
    'rising',
  );
  await expectRefusal(() => kernels.applyLut(photo, { lut: '/look.cube' }), 'invalid-argument', 'loadLut');
  await expectRefusal(
    () => kernels.transform(photo, { matrix: [1, 2, 2, 4, 0, 0] }),
    'invalid-argument',
    'undone',
  );
  await expectRefusal(() => kernels.canny(photo, { low: 0.5, high: 0.2 }), 'invalid-argument', 'high');
  await expectRefusal(
    () => kernels.encodeImageFile(photo, { type: 'image/gif' }),
    'invalid-argument',
    'type',
  );
});
