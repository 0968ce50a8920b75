import { act, fireEvent, render, screen } from '@testing-library/react';
import {
  createSegmentation,
  DrawingLayer,
  DrawingToolbar,
  loadSegmentation,
  SegmentList,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { createVolume, createVolumeViewer, MprPane, MprToolbar } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { wrongVoxels } from '../../support/segments.js';
import { expectNear, frames, until } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

const PIXELS_PER_MILLIMETRE = 10;
const volume = volumeOf((x) => (x > 0 ? 100 : 0), { dimensions: [41, 41, 5] });

/** A viewer of one's own, made of the exported parts. */
async function open(tool, shown = volume) {
  const viewer = createVolumeViewer();
  const segmentation = createSegmentation(shown);
  const shared = { viewer, volume: shown, segmentation };
  render(
    <>
      <MprToolbar viewer={viewer} />
      <DrawingToolbar {...shared} />
      <MprPane name="axial" {...shared} style={{ width: 410, height: 410 }}>
        <DrawingLayer />
      </MprPane>
      <SegmentList {...shared} />
    </>,
  );
  await until(() => screen.queryByRole('slider', { name: 'axial slice' }));
  const slice = screen.getByRole('slider', { name: 'axial slice' });
  press(tool);

  function point(type, [x, y], { on = slice, ...more } = {}) {
    const { left, top } = slice.getBoundingClientRect();
    const place = {
      clientX: left + 205 + x * PIXELS_PER_MILLIMETRE,
      clientY: top + 205 + y * PIXELS_PER_MILLIMETRE,
    };
    const event = new PointerEvent(`pointer${type}`, {
      bubbles: true,
      isPrimary: true,
      pointerType: 'mouse',
      buttons: 1,
      ...place,
      ...more,
    });
    act(() => on.dispatchEvent(event));
  }
  function drag(places, more) {
    point('down', places[0], more);
    for (const place of places.slice(1)) point('move', place, more);
    point('up', places.at(-1), more);
  }
  return { viewer, segmentation, slice, point, drag };
}

const press = (name) => fireEvent.click(screen.getByRole('button', { name }));
const voxelsOf = async (segmentation) => (await segmentStatistics(segmentation)).map(({ voxels }) => voxels);

test.each(['mouse', 'pen', 'touch'])(
  'a drag with a %s paints one unbroken stroke, which one undo takes back',
  async (pointerType) => {
    const { viewer, segmentation, drag } = await open('Round brush');
    fireEvent.change(screen.getByLabelText('Brush radius'), { target: { value: 2.5 } });
    drag(
      [
        [-10, 0],
        [0, 0],
        [10, 0],
      ],
      { pointerType },
    );
    expect(
      wrongVoxels(
        segmentation,
        1,
        ([x, y, z]) => z === 0 && Math.hypot(Math.max(0, Math.abs(x) - 10), y) <= 2.5,
      ),
    ).toEqual([]);
    expect(viewer.getState()).toMatchObject({ window: undefined, position: undefined, cameras: {} });
    press('Undo');
    expect(await voxelsOf(segmentation)).toEqual([0]);
  },
);

test("a pinch paints nothing, and a pen's other end erases", async () => {
  const { segmentation, point, drag } = await open('Spherical brush');
  point('down', [0, 0], { pointerType: 'touch', pointerId: 1 });
  point('down', [5, 0], { pointerType: 'touch', pointerId: 2, isPrimary: false });
  for (const pointerId of [1, 2]) point('up', [0, 0], { pointerType: 'touch', pointerId });
  expect(segmentation.canUndo).toBe(false);
  drag([[0, 0]], { pointerType: 'pen' });
  expect(segmentation.at([0, 0, 2])).toEqual([1]);
  drag([[0, 0]], { pointerType: 'pen', button: 5, buttons: 32 });
  expect(await voxelsOf(segmentation)).toEqual([0]);
});

test('the keyboard alone fills a polygon, and undoes it', async () => {
  const { segmentation, slice, viewer } = await open('Fill a polygon');
  act(() => viewer.setState({ position: [0.5, 0.5, 0] }));
  slice.focus();
  await userEvent.keyboard('{Enter}ddd{Enter}ss{Enter}aaa{Enter}{Enter}');
  expect(
    wrongVoxels(segmentation, 1, ([x, y, z]) => z === 0 && x >= 1 && x <= 3 && y >= 1 && y <= 2),
  ).toEqual([]);
  await userEvent.keyboard('{Control>}z{/Control}');
  expect(await voxelsOf(segmentation)).toEqual([0]);
});

test('a click grows a region, and the list renames, measures, locks and adds', async () => {
  const { segmentation, drag } = await open('Grow a region');
  drag([[5, 5]]);
  await until(() => screen.queryByText(/4\.1 ml\s+100/));
  fireEvent.change(screen.getByLabelText('Name of segment 1'), { target: { value: '<b>Left</b>' } });
  press('Lock <b>Left</b>');
  press('Eraser');
  drag([[5, 5]]);
  screen.getByText('<b>Left</b> is locked.');

  press('Add segment');
  press('Round brush');
  drag([[0, 0]]);
  expect([-1, 1].map((x) => segmentation.at([x, 0, 0]))).toEqual([[2], [1]]);
  fireEvent.click(screen.getByLabelText('Overlap'));
  fireEvent.click(screen.getByLabelText('Only values'));
  drag([[0, 10]]);
  expect([-1, 1].map((x) => segmentation.at([x, 10, 0]))).toEqual([[], [1, 2]]);
});

test('a rectangle shows its figures, and its handles move it', async () => {
  const { viewer, drag } = await open('Rectangle');
  drag([
    [-4.5, -2.5],
    [0, 0],
    [5.5, 2.5],
  ]);
  await until(() => screen.queryByText(/50 mm²\s+50 ± 50\s+0 to 100/));
  drag(
    [
      [5.5, 2.5],
      [15.5, 2.5],
    ],
    { on: screen.getByLabelText('Point 2 of rectangle 1') },
  );
  await until(() => screen.queryByText(/100 mm²\s+75 ±/));
  screen.getByLabelText('Middle of rectangle 1').focus();
  await userEvent.keyboard('{ArrowUp}');
  expectNear(viewer.getState().annotations[0].points.flat(), [-4.5, -3.5, 0, 15.5, 1.5, 0], 0.01);
  await userEvent.keyboard('{Delete}');
  expect(viewer.getState().annotations).toEqual([]);
});

test('diameters stay at a right angle, a sphere keeps its size, and a note takes text', async () => {
  const { viewer, drag } = await open('Two diameters');
  drag([
    [-6, 0],
    [6, 0],
  ]);
  drag(
    [
      [6, 0],
      [-6, 16],
    ],
    { on: screen.getByLabelText('Point 2 of diameters 1') },
  );
  screen.getByText('16 × 6 mm');
  const [, , from, to] = viewer.getState().annotations[0].points;
  expect(to[1]).toBeCloseTo(from[1]);

  press('Sphere');
  drag([
    [0, 0],
    [10, 0],
  ]);
  drag(
    [
      [0, 0],
      [3, 3],
    ],
    { on: screen.getByLabelText('Point 1 of sphere 2') },
  );
  screen.getByText(/4\.19 ml/);

  press('Note');
  drag([[-10, -10]]);
  await userEvent.keyboard('was d');
  expect(viewer.getState().annotations[2]).toMatchObject({ kind: 'note', label: 'was d' });
  press('Pan');
  expect(viewer.getState().drawing.tool).toBeUndefined();
});

test('a long list shows a hundred segments, and finds any other by name or id', async () => {
  const cells = createVolume({
    data: Uint32Array.from({ length: 100_000 }, (_, at) => at + 1),
    dimensions: [100, 100, 10],
  });
  const segmentation = await loadSegmentation(cells);
  segmentation.updateSegment(99_999, { label: 'Dividing cell' });
  const { container } = render(<SegmentList segmentation={segmentation} />);
  const rows = () => [...container.querySelectorAll('[aria-label^="Name of"]')].map(({ value }) => value);
  const find = (value) => fireEvent.change(screen.getByLabelText('Find a segment'), { target: { value } });
  expect(rows()).toHaveLength(100);
  screen.getByText('100 of 100,000 shown');
  find('99999');
  expect(rows()).toEqual(['Dividing cell']);
  find('divid');
  fireEvent.click(screen.getByLabelText('Draw in Dividing cell'));
  find('');
  expect([rows().length, rows()[0]]).toEqual([100, 'Dividing cell']);
  await until(() => screen.queryByText('0.001 ml'));
});

test('the brush paints the time point that shows', async () => {
  const film = createVolume({ ...volume, data: new Uint8Array(2 * volume.data.length), timePoints: 2 });
  const { viewer, segmentation, drag } = await open('Round brush', film);
  act(() => viewer.setState({ timePoint: 1 }));
  await frames(10);
  drag([[0, 0]]);
  expect([0, 1].map((timePoint) => segmentation.at([0, 0, 0], timePoint))).toEqual([[], [1]]);
});
