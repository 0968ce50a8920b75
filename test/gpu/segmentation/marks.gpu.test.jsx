import { act, fireEvent, render, screen } from '@testing-library/react';
import { createSegmentation, DrawingLayer, DrawingToolbar } from 'gpu-views/segmentation';
import { createVolume, createVolumeViewer, MprGrid, MprPane, MprToolbar, openVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { giantStore } from '../../../demo/giant';
import { dragOver, press, sliceIn } from '../../support/slices.js';
import { frames, mount, until } from '../../support/views.jsx';
import { storeOf, writeZarr } from '../../support/zarr.js';

/** A millimetre is 10 pixels. */
const SIZE = { width: 210, height: 210 };
// prettier-ignore
const LINE = [[-40, 30], [-20, 30], [10, 30]], BOX = [[-60, -60], [-40, -50], [-20, -30]];

function scanOf(series, timePoints = 1) {
  const data = new Uint8Array(21 ** 3 * timePoints);
  return createVolume({ data, dimensions: [21, 21, 21], origin: [-10, -10, -10], series, timePoints });
}
const [first, second, third] = ['1.2.3.1', '1.2.3.2', '1.2.3.3'].map((series) => scanOf(series));
const kindsIn = (viewer) => viewer.getState().annotations.map(({ kind }) => kind);
const asksBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

async function showPane(props, name = 'axial') {
  const view = mount(
    <MprPane name={name} {...props}>
      <DrawingLayer />
    </MprPane>,
    SIZE,
  );
  const slice = await sliceIn(view.root, name);
  async function swap(patch) {
    await view.set(patch).read();
    await sliceIn(view.root, name);
  }
  /** The kinds of those that have handles. */
  const marks = () =>
    [...view.root.querySelectorAll('[aria-label^="Point 1 of"]')].map(
      ({ ariaLabel }) => ariaLabel.split(' ')[3],
    );
  return { view, slice, swap, marks, text: () => view.root.textContent };
}

function withToolbars(initial, segmentation) {
  const viewer = createVolumeViewer(initial);
  render(
    <>
      <MprToolbar viewer={viewer} />
      <DrawingToolbar viewer={viewer} segmentation={segmentation} />
    </>,
  );
  return viewer;
}

test("a mark shows only on its series, and swapping one pane's series deletes nothing", async () => {
  const viewer = withToolbars({ tool: 'distance' });
  const left = await showPane({ viewer, volume: first });
  const right = await showPane({ viewer, volume: second });
  dragOver(left.slice, LINE);
  press('Rectangle');
  dragOver(right.slice, BOX);
  expect([left.marks(), right.marks()]).toEqual([['distance'], ['rectangle']]);

  await right.swap({ volume: third });
  expect([left.marks(), right.marks()]).toEqual([['distance'], []]);
  // Neither undo nor Clear reaches a series that is not shown.
  press('Undo');
  expect(kindsIn(viewer)).toEqual(['rectangle']);
  press('Redo');
  press('Clear');
  await right.swap({ volume: scanOf('1.2.3.2') });
  expect([left.marks(), right.marks()]).toEqual([[], ['rectangle']]);
  expect(viewer.save()).not.toContain('1.2.3');
});

test('two streams on one grid each have their own marks', async () => {
  const open = async (value) =>
    openVolume(storeOf(await writeZarr(() => value, { size: { x: 8, y: 8, z: 8 } })));
  const pane = await showPane({ viewer: createVolumeViewer({ tool: 'distance' }), volume: await open(1) });
  dragOver(pane.slice, LINE);
  await pane.swap({ volume: await open(2) });
  expect(pane.marks()).toEqual([]);
  await pane.swap({ volume: await open(1) });
  expect(pane.marks()).toEqual(['distance']);
});

test("a program's marks stay with the scan that they were shown on", async () => {
  const viewer = createVolumeViewer({
    annotations: [
      {
        kind: 'distance',
        points: [
          [0, 0, 0],
          [3, 4, 0],
        ],
      },
    ],
  });
  const pane = await showPane({ viewer, volume: first });
  await pane.swap({ volume: second });
  expect(pane.marks()).toEqual([]);
  await pane.swap({ volume: first });
  expect(pane.marks()).toEqual(['distance']);
  expect(viewer.hasUnsavedWork).toBe(false);
});

test('a mark shows only at its time point, and in its plane', async () => {
  const [viewer, volume] = [createVolumeViewer({ tool: 'distance', timePoint: 1 }), scanOf('1.2.3.4', 2)];
  const axial = await showPane({ viewer, volume });
  const coronal = await showPane({ viewer, volume }, 'coronal');
  dragOver(axial.slice, [
    [20, 0],
    [60, 0],
  ]);
  expect([axial.marks(), coronal.marks()]).toEqual([['distance'], []]);
  act(() => viewer.setState({ timePoint: 0 }));
  expect(axial.marks()).toEqual([]);
});

test('one undo goes back through strokes, marks, drags and Clear, in their order', async () => {
  const segmentation = createSegmentation(first);
  const viewer = withToolbars({ tool: 'distance' }, segmentation);
  const { slice } = await showPane({ viewer, segmentation, volume: first });
  const now = () => [viewer.getState().annotations, segmentation.at([0, 0, 0]), segmentation.at([5, 0, 0])];
  const states = [now()];
  for (const [tool, work] of [
    ['Distance', () => dragOver(slice, LINE)],
    ['Round brush', () => dragOver(slice, [[0, 0]])],
    ['Rectangle', () => dragOver(slice, BOX)],
    ['Pan', () => dragOver(slice, BOX, screen.getByLabelText('Point 1 of rectangle 2'))],
    ['Round brush', () => dragOver(slice, [[50, 0]])],
    ['Clear', () => undefined],
  ]) {
    press(tool);
    work();
    expect(now()).not.toEqual(states.at(-1));
    states.push(now());
  }

  slice.focus();
  for (const state of states.toReversed().slice(1)) {
    await userEvent.keyboard('{Control>}z{/Control}');
    expect(now()).toEqual(state);
  }
  expect(viewer.canUndo).toBe(false);
  for (const state of states.slice(1)) {
    press('Redo');
    expect(now()).toEqual(state);
  }

  press('Undo');
  dragOver(slice, [[0, 60]]);
  expect(screen.getByRole('button', { name: 'Redo' }).disabled).toBe(true);
});

test('a grid with no drawing tools can take back Clear', async () => {
  const viewer = createVolumeViewer({ tool: 'distance' });
  const grid = mount(<MprGrid volume={first} viewer={viewer} show3d={false} />, { width: 600, height: 250 });
  dragOver(await sliceIn(grid.root), LINE);
  press('Clear');
  expect(kindsIn(viewer)).toEqual([]);
  press('Restore');
  expect(kindsIn(viewer)).toEqual(['distance']);
});

test('Backspace removes only a mark in its own slice, and none with a brush', async () => {
  const segmentation = createSegmentation(first);
  const viewer = withToolbars({}, segmentation);
  const axial = await showPane({ viewer, segmentation, volume: first });
  const coronal = await showPane({ viewer, segmentation, volume: first }, 'coronal');
  press('Ellipse');
  dragOver(axial.slice, BOX);
  press('Rectangle');
  dragOver(coronal.slice, BOX);
  press('Round brush');
  fireEvent.keyDown(axial.slice, { key: 'Backspace' });
  expect(kindsIn(viewer)).toEqual(['ellipse', 'rectangle']);
  press('Probe');
  for (let count = 0; count < 2; count++) fireEvent.keyDown(axial.slice, { key: 'Backspace' });
  expect(kindsIn(viewer)).toEqual(['rectangle']);
});

test.each([
  ['a view', <MprPane key="pane" name="axial" />],
  ['a grid', <MprGrid key="grid" toolbar={false} show3d={false} />],
])('%s asks before the page is left with unsaved marks or strokes', async (_, element) => {
  const [viewer, segmentation] = [createVolumeViewer({ tool: 'distance' }), createSegmentation(first)];
  const view = mount(element, { width: 600, height: 200 }).set({ viewer, segmentation, volume: first });
  const slice = await sliceIn(view.root);
  const stroke = () =>
    segmentation.paint({ segment: segmentation.addSegment({ label: 'A' }), center: [0, 0, 0], radius: 2 });
  const answers = [
    () => undefined,
    () => dragOver(slice, LINE),
    viewer.save,
    stroke,
    segmentation.markSaved,
    stroke,
    () => view.set({ confirmLeave: false }),
    () => view.set({ confirmLeave: true }),
    view.unmount,
  ].map((step) => {
    act(() => void step());
    return asksBeforeLeaving();
  });
  expect(answers).toEqual([false, true, false, true, false, true, false, true, false]);
});

test('while the next scan loads, the old one takes no input', async () => {
  const segmentation = createSegmentation(first);
  const viewer = withToolbars({ tool: 'distance' }, segmentation);
  const { view, slice, marks } = await showPane({ viewer, segmentation, volume: first });
  dragOver(slice, LINE);

  const arrival = Promise.withResolvers();
  const files = await writeZarr(() => 1, { size: { x: 8, y: 8, z: 8 } });
  view.set({ volume: storeOf(files, () => arrival.promise) });
  await frames(3);
  const before = viewer.getState();
  dragOver(slice, BOX);
  for (const key of ['ArrowUp', ']', '+', 'Backspace']) fireEvent.keyDown(slice, { key });
  fireEvent.keyDown(slice, { key: 'z', ctrlKey: true });
  expect(viewer.getState()).toEqual(before);
  press('Round brush');
  dragOver(slice, BOX);
  expect(segmentation.revision).toBe(0);
  expect(marks()).toEqual([]);

  arrival.resolve();
  view.set({ segmentation: undefined });
  press('Distance');
  dragOver(await sliceIn(view.root), BOX);
  expect(kindsIn(viewer)).toEqual(['distance', 'distance']);
});

test('on a stream of 16,384³ voxels segments are refused in the view, and marks work', async () => {
  const volume = await openVolume(giantStore({ channelCount: 1 }));
  const segmentation = createSegmentation(volume);
  const viewer = withToolbars({}, segmentation);
  const codes = [];
  const pane = await showPane({ viewer, segmentation, volume, onWarning: ({ code }) => codes.push(code) });
  press('Round brush');
  dragOver(pane.slice, LINE);
  await until(() => pane.text().includes('Segments cannot be drawn on 16384 × 16384 × 16384 voxels'));
  expect(codes).toContain('segmentation-too-large');
  press('Ellipse');
  dragOver(pane.slice, BOX);
  expect(pane.marks()).toEqual(['ellipse']);
  expect([pane.view.errors, segmentation.hasUnsavedWork]).toEqual([[], false]);
});
