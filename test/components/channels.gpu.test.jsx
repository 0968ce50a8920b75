import { fireEvent, render, screen } from '@testing-library/react';
import {
  ChannelControl,
  createVolume,
  createVolumeViewer,
  MprGrid,
  openVolume,
  VolumeViewport,
  WindowLevelControl,
} from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectNear, mount, until } from '../support/views.jsx';
import { storeOf, writeZarr } from '../support/zarr.js';

const channels = [
  { label: '<b>Nuclei</b>', color: 'FF0000', window: { start: 0, end: 256 } },
  { label: 'Actin', color: '00FF00', window: { start: 0, end: 256 } },
];
const open = async (valueAt, options) =>
  openVolume(
    storeOf(
      await writeZarr(valueAt, {
        axes: 'czyx',
        size: { x: 4, y: 4, z: 4, c: 2 },
        omero: { channels },
        ...options,
      }),
    ),
  );
const change = (label, value) => fireEvent.change(screen.getByLabelText(label), { target: { value } });

test("ChannelControl sets each channel's colour, window and visibility, and the viewer's state keeps them", async () => {
  const volume = await open(({ c }) => 50 + 50 * c);
  const viewer = createVolumeViewer();
  const view = mount(<VolumeViewport volume={volume} viewer={viewer} mode="slice" />, { height: 32 });
  render(<ChannelControl volume={volume} viewer={viewer} />);
  expect(await view.color(16, 16)).toEqual([50, 100, 0, 255]);

  change('Actin colour', '#0000ff');
  change('Exact Actin high', '128');
  expectNear(await view.color(16, 16), [50, 0, 201, 255]);
  fireEvent.click(screen.getByRole('checkbox', { name: '<b>Nuclei</b>' }));
  expectNear(await view.color(16, 16), [0, 0, 201, 255]);

  const other = createVolumeViewer();
  other.load(viewer.save());
  expectNear(await view.set({ viewer: other }).color(16, 16), [0, 0, 201, 255]);
});

test('a loaded volume whose fourth axis is channels mixes them when it is given channels', async () => {
  const volume = createVolume({
    data: Uint8Array.of(40, 90),
    dimensions: [1, 1, 1],
    timePoints: 2,
    fourthAxis: { kind: 'channel' },
  });
  const window = { width: 256, level: 128 };
  const view = mount(<VolumeViewport volume={volume} mode="slice" window={window} timePoint={1} />);
  expect(await view.color(16, 8)).toEqual([90, 90, 90, 255]);
  view.set({ channels: ['red', 'blue'].map((color, index) => ({ index, color, window })) });
  expect(await view.color(16, 8)).toEqual([40, 0, 90, 255]);
});

test("a grid reads out the finest level's values whatever it draws, and the other controls take a streamed volume", async () => {
  const volume = await open(({ c, level }) => 7 + c + 100 * level, { levels: 2 });
  const grid = mount(<MprGrid volume={volume} show3d={false} />, { width: 450, height: 200 });
  await until(() => /7\s+8$/.test(grid.root.querySelector('output')?.textContent));
  render(<WindowLevelControl volume={volume} />);
  await screen.findByLabelText('Window width');
});
