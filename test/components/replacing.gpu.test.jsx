import { render, screen } from '@testing-library/react';
import {
  createVolumeViewer,
  loadVolume,
  MprGrid,
  TimeControl,
  TransferFunctionEditor,
  useVolume,
  VolumeViewport,
  WindowLevelControl,
} from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { writeNifti } from '../support/nifti.js';
import { expectNear, frames, mount, until } from '../support/views.jsx';

const SIZE = { width: 82, height: 82 };
const fileOf = (value, timePoints = 1, side = 4) =>
  new Blob([
    writeNifti({ dims: [side, 4, 4, timePoints], values: new Array(16 * side * timePoints).fill(value) }),
  ]);
const stateWith = (timePoint, level) => ({
  timePoint,
  position: [-1, -1, timePoint],
  window: { width: 256, level },
  annotations: [
    {
      kind: 'distance',
      points: [
        [0, 0, 0],
        [0, 0, level],
      ],
    },
  ],
});

describe.each([
  ['a view', <VolumeViewport key="view" mode="slice" />],
  ['a grid', <MprGrid key="grid" toolbar={false} />],
])('%s', (_, element) => {
  describe.each([
    ['files', async (file) => file],
    ['volumes', loadVolume],
  ])('of %s', (_, open) => {
    async function showFirst(props) {
      const viewer = createVolumeViewer();
      viewer.load(createVolumeViewer(stateWith(2, 100)).save());
      const view = await mount(element, SIZE)
        .set({ volume: await open(fileOf(50, 3)), viewer, ...props })
        .ready();
      await frames(3);
      return { view, viewer };
    }

    test("drops the last volume's state, and keeps its props and its marks", async () => {
      const window = { width: 256, level: 128 };
      const { view, viewer } = await showFirst({ window });
      view.set({ volume: await open(fileOf(200)) });
      expectNear(await view.color(20, 20), [200, 200, 200, 255]);
      expect(viewer.getState()).toMatchObject({
        window,
        position: undefined,
        timePoint: undefined,
        annotations: stateWith(2, 100).annotations,
      });
      expect(view.errors).toEqual([]);
    });

    test.each(['before', 'after'])('keeps a state that is loaded just %s the change', async (order) => {
      const { view, viewer } = await showFirst();
      const [volume, state] = [await open(fileOf(200, 2)), stateWith(1, 228)];
      const steps = [() => viewer.load(createVolumeViewer(state).save()), () => view.set({ volume })];
      for (const step of order === 'before' ? steps : steps.reverse()) step();
      expectNear(await view.color(20, 20), [100, 100, 100, 255]);
      expect(viewer.getState()).toMatchObject(state);
    });

    test.each([
      ['keeps', 'the next volume', 200, 4],
      ['drops', 'another grid', 200, 5],
      ['drops', 'another scan on the same grid', 1, 4],
    ])(
      '%s a state that was saved with %s, however long ago it was loaded',
      async (outcome, _, value, side) => {
        const state = stateWith(0, 228);
        const saver = createVolumeViewer(state);
        const other = await mount(element, SIZE)
          .set({ volume: await open(fileOf(value, 1, side)), viewer: saver })
          .ready();
        await other.read();
        const saved = saver.save();
        other.unmount();

        const viewer = createVolumeViewer();
        const view = await mount(element, SIZE)
          .set({ volume: await open(fileOf(50, 1, 6)), viewer })
          .ready();
        viewer.load(saved);
        await frames(10);
        await view.set({ volume: await open(fileOf(200)) }).read();
        await expect
          .poll(() => viewer.getState().window)
          .toEqual(outcome === 'keeps' ? state.window : undefined);
        expect(viewer.getState().annotations).toMatchObject(state.annotations);
      },
    );
  });
});

test("a grid's readPixels gives the load's error, and does not outlive the grid", async () => {
  const grid = mount(<MprGrid volume={new File(['hello'], 'notes.txt')} />, SIZE);
  await expectRefusal(grid.read, 'file-unreadable', 'notes.txt');
  const reading = grid.set({ volume: fileOf(1) }).read();
  await Promise.resolve();
  grid.unmount();
  await expectRefusal(() => reading, 'no-picture');
});

test('a grid that is not interactive has no slices to drag', async () => {
  const grid = await mount(<MprGrid volume={fileOf(1)} toolbar={false} />, SIZE).ready();
  await until(() => screen.queryAllByRole('slider').length === 3);
  grid.set({ interactive: false });
  expect(screen.queryAllByRole('slider')).toEqual([]);
});

test('controls wait for useVolume, and say so when they are given a URL', async () => {
  const Controls = ({ volume }) =>
    [WindowLevelControl, TransferFunctionEditor, TimeControl].map((Part, key) => (
      <Part key={key} volume={volume} />
    ));
  const progress = [];
  function Loading({ file }) {
    return <Controls volume={useVolume(file, { onProgress: (step) => progress.push(step) }).volume} />;
  }
  const { container, rerender } = render(<Loading file={fileOf(7, 2)} />);
  expect(container.innerHTML).toBe('');
  await until(() => container.querySelectorAll(':scope > [role=group]').length === 3);
  expect(progress.length).toBeGreaterThan(0);

  rerender(<Controls volume="/head.nii" />);
  expect(screen.getAllByRole('alert').map(({ textContent }) => textContent)).toEqual(
    new Array(3).fill('volume must be a Volume, as loadVolume or useVolume gives, but it is "/head.nii".'),
  );
});

test("a grid does not report the last volume's error for the next", async () => {
  const grid = mount(<MprGrid volume={fileOf(1)} timePoint={1} show3d={false} />, SIZE);
  await grid.failure();
  await until(() => grid.root.querySelectorAll('[role=alert]').length === 3);
  const before = grid.errors.length;
  await grid.set({ volume: fileOf(1, 2) }).ready();
  expect(grid.errors.length).toBe(before);
});
