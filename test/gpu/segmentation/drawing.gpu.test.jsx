import { createSegmentation, loadSegmentation, saveSegmentation } from 'gpu-views/segmentation';
import { createVolume, loadVolume, MprGrid, VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { scanWith } from '../../support/dicom.js';
import { blank, GRIDS, writeSeg } from '../../support/segments.js';
import { after, calls, countCalls, liveCounts } from '../../support/spies.js';
import { expectNear, frames, mount, pixel, until } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { writeZarr } from '../../support/zarr.js';

const SIZE = { width: 96, height: 96 };
const WINDOW = { width: 2, level: 1 };
const FILL = Math.round(0.35 * 255);

let uploadedBytes = 0;
after(GPUQueue.prototype, 'writeTexture', (_, target, bytes) => (uploadedBytes += bytes.byteLength));

function withBalls(volume, balls) {
  const segmentation = createSegmentation(volume);
  for (const [color, center, radius] of balls)
    segmentation.paint({ segment: segmentation.addSegment({ label: color, color }), center, radius });
  return segmentation;
}

test('a slice fills and outlines segments that overlap, and follows their list', async () => {
  const volume = blank({ dimensions: [24, 24, 3] });
  const segmentation = withBalls(volume, [
    ['#f00', [-3, 0, 0], 7],
    ['#00f', [3, 0, 0], 7],
  ]);
  const view = await mount(
    <VolumeViewport volume={volume} mode="slice" window={WINDOW} segmentation={segmentation} />,
    SIZE,
  ).ready();
  const along = async (...columns) => {
    const image = await view.read();
    return columns.flatMap((column) => pixel(image, column, 48).slice(0, 3));
  };
  expectNear(
    await along(7, 8, 20, 48, 76),
    [
      [0, 0, 0],
      [255, 0, 0],
      [FILL, 0, 0],
      [FILL * 0.65, 0, FILL],
      [0, 0, FILL],
    ].flat(),
  );
  segmentation.updateSegment(1, { color: 'lime' });
  segmentation.updateSegment(2, { visible: false });
  expectNear(await along(48, 76), [0, FILL, 0, 0, 0, 0]);
  segmentation.removeSegment(1);
  expectNear(await along(48), [0, 0, 0]);
  segmentation.undo();
  expectNear(await along(48), [0, FILL, 0]);
  view.set({ segmentation: undefined });
  expectNear(await along(48), [0, 0, 0]);
});

test.each(Object.keys(GRIDS))(
  'each pixel of a slice shows the voxel under it, on a grid that is %s',
  async (name) => {
    const volume = blank({ dimensions: [32, 32, 33] });
    const segmentation = withBalls(blank(GRIDS[name]), [['#f00', [2.1, -1.3, 3.2], 11]]);
    const view = await mount(
      <VolumeViewport
        volume={volume}
        mode="slice"
        position={[0, 0, 0.3]}
        window={WINDOW}
        segmentation={segmentation}
      />,
      SIZE,
    ).ready();
    const image = await view.read();
    const wrong = Array.from({ length: 96 * 96 }, (_, at) => [at % 96, Math.floor(at / 96)]).filter(
      ([x, y]) =>
        pixel(image, x, y)[0] > 0 !==
        segmentation.at([(x + 0.5) / 3 - 16, (y + 0.5) / 3 - 16, 0.3]).length > 0,
    );
    // A pixel's centre may lie on a voxel's face.
    expect(wrong.length).toBeLessThan(8);
  },
);

test('a stroke uploads only its bricks, once for all panes, whatever the size of the volume', async () => {
  const uploads = [];
  for (const side of [32, 160]) {
    const volume = createVolume({ data: new Uint8Array(side ** 3), dimensions: [side, side, side] });
    const segmentation = withBalls(volume, [['#f00', [side, side, side], side / 2]]);
    const grid = await mount(
      <MprGrid
        volume={volume}
        segmentation={segmentation}
        position={[8, 8, 8]}
        show3d={false}
        toolbar={false}
      />,
      { width: 196, height: 64 },
    ).ready();
    await grid.read();
    await frames(2);
    const [since, bytesBefore] = [countCalls(), uploadedBytes];
    segmentation.paint({ segment: 1, center: [8, 8, 8], radius: 4 });
    await frames(2);
    const { writeTexture, beginRenderPass, submit } = since();
    uploads.push({ writeTexture, beginRenderPass, submit, bytes: uploadedBytes - bytesBefore });
    grid.unmount();
  }
  // A brick with its link, and the head of its chain. Each pane draws once, and samples no voxel again.
  expect(uploads).toEqual(
    new Array(2).fill({ writeTexture: 2, beginRenderPass: 3, submit: 1, bytes: 528 + 4 }),
  );
});

test('bricks survive the growth of their atlas', async () => {
  const volume = blank({ dimensions: [96, 96, 96], type: Uint8Array });
  const segmentation = withBalls(volume, [['#f00', [-30, 0, 0], 9]]);
  const view = await mount(
    <VolumeViewport volume={volume} mode="slice" window={WINDOW} segmentation={segmentation} />,
    SIZE,
  ).ready();
  const before = await view.read();
  const texturesBefore = calls.createTexture;
  for (let count = 0; count < 8; count++) {
    const segment = segmentation.addSegment({ label: 'More' });
    segmentation.paint({ segment, center: [48, 0, 0], radius: 50 });
    segmentation.updateSegment(segment, { visible: false });
  }
  expectNear((await view.read()).data, before.data, 0);
  expect(calls.createTexture).toBeGreaterThan(texturesBefore);
});

const wall = volumeOf((x, y) => (Math.abs(y) < 2 ? 100 : 0), { dimensions: [40, 40, 40] });
const GREEN_WALL = [
  { value: 40, color: '#0f0', opacity: 0 },
  { value: 60, color: '#0f0', opacity: 1 },
];
const hueOf = ([red, green, blue]) =>
  ['red', 'green', 'blue'][[red, green, blue].indexOf(Math.max(red, green, blue))];

test.each(['perspective', 'orthographic'])(
  'in 3D, matter hides the surfaces behind it and no others: %s',
  async (projection) => {
    const segmentation = withBalls(wall, [
      ['#f00', [-10, -9, 0], 5],
      ['#00f', [10, 9, 0], 5],
    ]);
    const view = await mount(
      <VolumeViewport
        volume={wall}
        transferFunction={GREEN_WALL}
        segmentation={segmentation}
        camera={{ projection }}
      />,
      SIZE,
    ).ready();
    const hues = async () => {
      const image = await view.read();
      return [34, 62].map((column) => hueOf(pixel(image, column, 48)));
    };
    expect(await hues()).toEqual(['red', 'green']);
    view.set({ camera: { projection, azimuth: 180 } });
    expect(await hues()).toEqual(['blue', 'green']);
    segmentation.paint({ segment: 1, center: [-10, 9, 0], radius: 5 });
    expect(await hues()).toEqual(['blue', 'red']);
    view.set({ clipPlanes: [{ point: [0, 3, 0], normal: [0, -1, 0] }] });
    expect(await hues()).toEqual(['green', 'green']);
    view.set({ clipPlanes: [], mode: 'mip', camera: { projection } });
    expect(await hues()).toEqual(['red', 'blue']);
  },
);

test('a surface in haze is dimmed by the haze in front of it only', async () => {
  const haze = volumeOf(() => 100, { dimensions: [40, 40, 40] });
  const props = {
    volume: haze,
    lighting: false,
    camera: { projection: 'orthographic' },
    segmentation: withBalls(haze, [['#f00', [0, 0, 0], 10]]),
  };
  const view = await mount(
    <VolumeViewport {...props} transferFunction={[{ value: 0, color: '#00f', opacity: 0 }]} />,
    SIZE,
  ).ready();
  const [bare] = await view.color(48, 48);
  view.set({ transferFunction: [{ value: 0, color: '#00f', opacity: 0.05 }] });
  expectNear([(await view.color(48, 48))[0]], [bare * 0.95 ** 10], 4);
});

test('a large surface is whole when it is read, and leaves nothing behind', async () => {
  const volume = blank({ dimensions: [130, 130, 130], type: Uint8Array });
  const element = (
    <VolumeViewport volume={volume} transferFunction={GREEN_WALL} camera={{ projection: 'orthographic' }} />
  );
  const view = await mount(element, SIZE).ready();
  await view.read();
  const before = liveCounts();
  const { data } = await view.set({ segmentation: withBalls(volume, [['#f00', [0, 0, 0], 60]]) }).read();
  const radius = (48 * 60) / (65 * Math.sqrt(3));
  expect(
    data.filter((value, at) => at % 4 === 0 && value > data[at + 1] + 20).length / (Math.PI * radius ** 2),
  ).toBeCloseTo(1, 1);
  await view.set({ segmentation: null }).read();
  expect(liveCounts().textures).toBe(before.textures);
  expect(liveCounts().buffers).toBeLessThanOrEqual(before.buffers + 1);
});

const images = scanWith(
  () => -1000,
  [0, 1, 2].map((z) => [0, 0, z]),
  { columns: 5, frameOfReference: '1.2.3.5' },
);
const segOf = (frameOfReference) => writeSeg([{ z: 1, values: new Array(15).fill(1) }], { frameOfReference });

test('a grid shows the segmentation that is among its files, and says when that is of other images', async () => {
  const [found, warnings] = [[], []];
  const grid = mount(
    <MprGrid
      volume={[segOf('1.2.3.5'), ...images]}
      window={WINDOW}
      show3d={false}
      toolbar={false}
      onSegmentation={(one) => found.push(one)}
      onWarning={({ code }) => warnings.push(code)}
    />,
    { width: 196, height: 64 },
  );
  const color = await grid.color(32, 32);
  expectNear(
    color.slice(0, 3),
    found[0].segments[0].color.map((channel) => channel * FILL),
  );
  expect(warnings).toEqual([]);

  grid.set({ volume: [...images, segOf('1.2.3.6')] });
  expect(await grid.color(32, 32)).toEqual([0, 0, 0, 255]);
  expect(grid.root.textContent).toContain('another frame of reference');
  expect(warnings).toEqual(['frame-mismatch']);
});

test.each(['slice', 'mip'])('a %s shows the masks of its time point', async (mode) => {
  const volume = createVolume({ data: new Uint8Array(2 * 9 ** 3), dimensions: [9, 9, 9], timePoints: 2 });
  const segmentation = createSegmentation(volume);
  for (const [timePoint, color] of ['#f00', '#00f'].entries())
    segmentation.paint({
      segment: segmentation.addSegment({ label: color, color }),
      center: [4, 4, 4],
      radius: 3,
      timePoint,
    });
  const view = await mount(
    <VolumeViewport volume={volume} mode={mode} window={WINDOW} segmentation={segmentation} />,
    SIZE,
  ).ready();
  const lit = async () =>
    (await view.color(48, 48))
      .slice(0, 3)
      .map((channel, _, all) => channel > 40 && channel === Math.max(...all));
  expect(await lit()).toEqual([true, false, false]);
  view.set({ timePoint: 1 });
  expect(await lit()).toEqual([false, false, true]);
  segmentation.undo();
  expect(await lit()).toEqual([false, false, false]);
});

test('each of 100,000 cells is drawn in its own colour', async () => {
  const [width, height] = [400, 250];
  const data = Uint32Array.from({ length: width * height }, (_, at) => at + 1);
  const colorOf = (id) => [id % 2, (id >> 1) % 2, (id >> 8) % 2];
  const labelTable = new Map(Array.from(data, (id) => [id, { color: colorOf(id) }]));
  const segmentation = await loadSegmentation(
    createVolume({ data, dimensions: [width, height, 1], labelTable }),
  );
  const volume = createVolume({ data: new Uint8Array(data.length), dimensions: [width, height, 1] });
  const view = await mount(
    <VolumeViewport volume={volume} mode="slice" window={WINDOW} segmentation={segmentation} />,
    { width, height },
  ).ready();
  const image = await view.read();
  const wrong = data.filter(
    (id) =>
      String(pixel(image, (id - 1) % width, Math.floor((id - 1) / width)).slice(0, 3)) !==
      String(colorOf(id).map((on) => 255 * on)),
  );
  expect(wrong.length).toBe(0);
}, 120_000);

test('a grid shows a dropped Zarr with the mask that was saved from it', async () => {
  const zarr = [...(await writeZarr(() => 0))].map(
    ([path, bytes]) => new File([bytes], `cube.ome.zarr${path}`),
  );
  const drawn = withBalls(await loadVolume(zarr), [['#f00', [0, 0, 0], 1000]]);
  const files = [await saveSegmentation(drawn, { format: 'nifti' }), ...zarr];
  const found = [];
  mount(<MprGrid volume={files} show3d={false} onSegmentation={(one) => found.push(one)} />, {
    width: 196,
    height: 196,
  });
  await until(() => found.length > 0);
  expect([found[0].segments.map(({ label }) => label), found[0].at([0, 0, 0])]).toEqual([['#f00'], [1]]);
});
