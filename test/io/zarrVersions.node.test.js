import fc from 'fast-check';
import { loadVolume, openVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { storeOf, withJson, writeZarr } from '../support/zarr.js';

const ramp = ({ x, y, z, c = 0 }) => 1 + x + 10 * y + 100 * z + 1000 * c;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const withMultiscale = (files, change) =>
  storeOf(withJson(files, '/zarr.json', ({ attributes }) => change(attributes.ome.multiscales[0])));

/** Rewrites 0.5's metadata as 0.6's. `refer` spells a reference to a coordinate system. */
function toVersion6(multiscale, refer = (name) => ({ name })) {
  const other = multiscale.axes.map(({ name }) => ({ name, type: 'space', unit: 'meter' }));
  multiscale.coordinateSystems = [
    { name: 'atlas', axes: other },
    { name: 'physical', axes: multiscale.axes },
  ];
  delete multiscale.axes;
  for (const dataset of multiscale.datasets) {
    const { path, coordinateTransformations: transformations } = dataset;
    dataset.coordinateTransformations = [
      { type: 'sequence', input: { path }, output: refer('physical'), transformations },
    ];
  }
}

test.each([(name) => ({ name }), (name) => name])(
  "0.6 takes its axes and units from the levels' coordinate system: %#",
  async (refer) => {
    const size = { x: 6, y: 5, c: 2 };
    const options = { axes: 'cyx', size, unit: 'micrometer', scale: { x: 2, y: 4 }, translation: { x: 8 } };
    const files = await writeZarr(ramp, options);
    const volume = await loadVolume(withMultiscale(files, (multiscale) => toVersion6(multiscale, refer)));
    expect(volume).toMatchObject({ dimensions: [6, 5, 1], timePoints: 2, lengthUnit: 'mm' });
    expect(volume.valueAt([0.008 + 3 * 0.002, 2 * 0.004, 0], 1)).toBe(ramp({ x: 3, y: 2, z: 0, c: 1 }));
  },
);

test("0.6's transformation to another system is taken only where that brings the units", async () => {
  const onward = { type: 'scale', scale: [2, 2, 2], input: { name: 'physical' }, output: { name: 'atlas' } };
  const [placed, bare] = await Promise.all(
    ['millimeter', null].map(async (unit) =>
      loadVolume(
        withMultiscale(await writeZarr(ramp, { unit }), (multiscale) => {
          toVersion6(multiscale);
          multiscale.coordinateTransformations = [onward];
        }),
      ),
    ),
  );
  expect([placed.spacing[0], bare.spacing[0]]).toEqual([1, 2000]);
  expect([placed, bare].map((volume) => codesOf(volume).includes('data-left-out'))).toEqual([true, false]);
});

test.each(['/', '.'])('chunks named with "%s" are found where version 2 does not say', async (separator) => {
  for (const version of ['0.1', '0.2', '0.3']) {
    const written = await writeZarr(ramp, { version: '0.4', axes: 'tczyx', separator, chunk: { x: 2 } });
    const silent = withJson(written, '/0/.zarray', (array) => delete array.dimension_separator);
    const files = withJson(silent, '/.zattrs', (attributes) => {
      attributes.multiscales = [{ version, datasets: [{ path: '0' }] }];
    });
    expect((await loadVolume(storeOf(files))).valueAt([5, 4, 3])).toBe(ramp({ x: 5, y: 4, z: 3 }));
  }
});

test.each([
  ['float32', '0x3fc00000', 1.5],
  ['float32', '0x7fc00000', NaN],
  ['float32', '0xff800000', -Infinity],
  ['float64', '0xc004000000000000', -2.5],
])('a fill value of %s in hex is its bits: %s', async (type, bits, value) => {
  const files = withJson(await writeZarr(() => 0, { type }), '/0/zarr.json', (array) => {
    array.fill_value = bits;
  });
  expect((await loadVolume(storeOf(files))).data[7]).toBe(value);
});

test('an image has anatomy if its axes say so, and is in pixels if nothing says how large they are', async () => {
  const plain = await writeZarr(ramp);
  const values = ['posterior-to-anterior', 'superior-to-inferior', 'right-to-left'];
  const oriented = withMultiscale(plain, ({ axes }) =>
    axes.forEach((axis, at) => (axis.orientation = { type: 'anatomical', value: values[at] })),
  );
  const bare = storeOf(await writeZarr(ramp, { unit: null }));
  for (const open of [loadVolume, openVolume]) {
    expect(await open(storeOf(plain))).toMatchObject({ hasAnatomy: false, lengthUnit: 'mm' });
    expect(await open(bare)).toMatchObject({ hasAnatomy: false, lengthUnit: 'pixels' });
    expect(await open(oriented)).toMatchObject({ hasAnatomy: true, warnings: [] });
  }
  expect((await loadVolume(oriented)).valueAt([1, -3, -2])).toBe(ramp({ x: 1, y: 2, z: 3 }));
});

test('an array of too many chunks is refused before one is read', async () => {
  const withShape = async (shape, chunk) =>
    storeOf(withJson(await writeZarr(ramp, { chunk }), '/0/zarr.json', (array) => (array.shape = shape)));
  const single = await withShape([512, 512, 512], { x: 1, y: 1, z: 1 });
  for (const open of [loadVolume, openVolume])
    await expectRefusal(() => open(single), 'limit-exceeded', 'chunks of 1 × 1 × 1');
  const small = await withShape([1024, 1024, 1024], { x: 8, y: 8, z: 8 });
  await expectRefusal(() => loadVolume(small), 'limit-exceeded', 'openVolume');
  expect([single.chunks(), small.chunks()]).toEqual([[], []]);
});

test('coordinate systems of any form open, or are refused', async () => {
  const files = await writeZarr(ramp);
  const field = fc.constantFrom('coordinateSystems', 'coordinateTransformations');
  const property = fc.asyncProperty(field, fc.jsonValue({ maxDepth: 3 }), async (name, value) => {
    const store = withMultiscale(files, (multiscale) => {
      toVersion6(multiscale);
      multiscale[name] = [value];
    });
    await openVolume(store).catch((error) => expect(error.name, error.stack).toBe('GpuViewError'));
  });
  await fc.assert(property, { seed: 28, numRuns: 100 });
});
