import { act, fireEvent } from '@testing-library/react';
import { createSegmentation, SegmentList } from 'gpu-views/segmentation';
import { createVolumeViewer, loadVolume, MprPane, Readout, VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { dragOver, sliceIn } from '../support/slices.js';
import { expectNear, mount, until } from '../support/views.jsx';
import { volumeOf } from '../support/volumes.js';

const SIZE = { width: 200, height: 200 };
const HEIGHTS = [0, 2, 4, 6, 14, 22, 30];
/** Every other image is white, so a blend is grey. */
const brightnessAt = (z) => 255 * (HEIGHTS.indexOf(z) % 2);
const WINDOW = { width: 256, level: 128 };

async function showUneven(props, orientation = [1, 0, 0, 0, 1, 0]) {
  const positions = HEIGHTS.map((z) => [0, 0, z]);
  const volume = await loadVolume(
    scanWith((x, y, z) => brightnessAt(z), positions, { rows: 9, columns: 9, orientation }),
  );
  const viewer = createVolumeViewer({ window: WINDOW });
  const view = mount(
    <MprPane name="axial" volume={volume} viewer={viewer} onWarning={() => undefined} {...props}>
      <Readout />
    </MprPane>,
    SIZE,
  );
  return { view, viewer, slice: await sliceIn(view.root, props?.name) };
}

test.each([
  ['upwards', [1, 0, 0, 0, 1, 0]],
  ['downwards', [0, 1, 0, 1, 0, 0]],
])('uneven images that are stacked %s open, count and page as they were acquired', async (_, orientation) => {
  const { view, slice } = await showUneven({}, orientation);
  async function expectImage(number) {
    const grey = brightnessAt(HEIGHTS[number - 1]);
    expectNear(await view.color(100, 100), [grey, grey, grey, 255]);
    await until(() => view.root.textContent.includes(`Axial ${number}/7`));
    expect(slice.ariaValueText).toBe(`${number} of 7`);
  }
  await expectImage(4);
  fireEvent.keyDown(slice, { key: 'ArrowUp' });
  await expectImage(5);
  fireEvent.wheel(slice, { deltaY: -100 });
  await expectImage(6);
  fireEvent.keyDown(slice, { key: 'PageUp' });
  await expectImage(7);
  fireEvent.keyDown(slice, { key: 'Home' });
  await expectImage(1);
});

test('a cursor between images shows the nearest image, with its marks, and says that its value is a blend', async () => {
  const { view, viewer } = await showUneven();
  const annotations = [
    {
      kind: 'distance',
      points: [
        [0, 0, 12],
        [3, 0, 12],
      ],
    },
  ];
  act(() => viewer.setState({ position: [4, 4, 16], annotations }));
  expectNear(await view.color(100, 100), [0, 0, 0, 255]);
  await expect.poll(() => view.root.textContent).toMatch(/3 mm.*, interpolated.*Axial 5\/7/s);
});

test('a blended layer that is shown says so', async () => {
  const { view, slice } = await showUneven({ align: 'patient', position: [4, 4, 10] });
  expectNear(await view.color(100, 100), [128, 128, 128, 255], 2);
  expect(view.root.textContent).toMatch(/Interpolated between slices 4 and 5.*Axial 4–5\/7/s);
  expect(slice.ariaValueText).toBe('Interpolated between 4 and 5 of 7');
});

test('across the images, the keys move the cursor from one image to the next', async () => {
  const { viewer, slice } = await showUneven({ name: 'coronal' });
  const heights = ['w', 'w', 's'].map((key) => {
    fireEvent.keyDown(slice, { key });
    return viewer.getState().position[2];
  });
  expectNear(heights, [14, 22, 14], 1e-6);
});

test('images with no spacing or anatomy show neither millimetres nor sides', async () => {
  const volume = volumeOf(() => 1, { dimensions: [20, 20, 1], lengthUnit: 'pixels', hasAnatomy: false });
  const segmentation = createSegmentation(volume);
  segmentation.paint({
    segment: segmentation.addSegment({ label: 'Dot' }),
    center: [0.5, 0.5, 0],
    radius: 1,
  });
  const view = mount(
    <MprPane name="axial" volume={volume} viewer={createVolumeViewer({ tool: 'distance' })}>
      <Readout />
      <SegmentList segmentation={segmentation} />
    </MprPane>,
    SIZE,
  );
  dragOver(await sliceIn(view.root), [
    [0, 0],
    [30, 40],
  ]);
  await expect.poll(() => view.root.textContent).toMatch(/5 px.*x 0.5 {2}y 0.5 {2}z 0.0 px.*5 px³/s);
  expect(view.root.textContent).not.toMatch(/mm|ml/);
  expect(view.root.querySelector('[data-edge]')).toBeNull();
});

test.each([
  ['fusion', (volume) => ({ fusion: { volume } }), 'The fused volume'],
  ['labels', (volume) => ({ labels: { volume } }), 'The label map'],
  ['layers', (volume) => ({ layers: [{ volume }] }), 'Layer 1'],
])('%s from another frame of reference warns, in the view too', async (_, propsOf, name) => {
  const scanIn = (frameOfReference) => volumeOf(() => 1, { dimensions: [4, 4, 4], frameOfReference });
  const warnings = [];
  const view = mount(<VolumeViewport volume={scanIn('1.2.3.5')} onWarning={(one) => warnings.push(one)} />);
  for (const frame of ['1.2.3.5', undefined]) await view.set(propsOf(scanIn(frame))).read();
  expect(warnings).toEqual([]);
  await view.set(propsOf(scanIn('1.2.3.6'))).read();
  await until(() => view.root.textContent.includes(`${name} is in another frame of reference`));
  expect(warnings.map(({ code }) => code)).toEqual(['frame-mismatch']);
  expect(JSON.stringify(warnings)).not.toContain('1.2.3');
});
