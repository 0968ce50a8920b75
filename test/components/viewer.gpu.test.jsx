import { render, screen } from '@testing-library/react';
import {
  createVolume,
  createVolumeViewer,
  MprGrid,
  OrientationLabels,
  ScaleBar,
  TimeControl,
  TransferFunctionEditor,
  VolumeViewport,
  WindowLevelControl,
} from 'gpu-views/volume';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import { IS_WEBGL, IS_WEBKIT } from '../support/gpu.js';
import { writeNifti } from '../support/nifti.js';
import { seemToTake } from '../support/slowGpu.js';
import { countCalls } from '../support/spies.js';
import { expectNear, frames, largestDifference, mount, onScreen, pixel, until } from '../support/views.jsx';
import { volumeOf } from '../support/volumes.js';

const ball = volumeOf((x, y, z) => (Math.hypot(x, y, z) < 8 ? 1200 : -1000), { dimensions: [25, 25, 25] });
const WINDOW = { width: 400, level: 40 };
/** Each pane is 200 pixels a side, so 8 to the millimetre. */
const showGrid = (props) =>
  mount(<MprGrid volume={ball} toolbar={false} window={WINDOW} {...props} />, {
    width: 402,
    height: 402,
  }).ready();
const slider = (name) => screen.findByRole('slider', { name }, { timeout: 15_000 });

async function drag(from, to, options) {
  await commands.mouse('down', from, options);
  await commands.mouse('up', to, options);
}

test('a click moves the cursor, the other slices follow, and the read-out tells the value', async () => {
  const viewer = createVolumeViewer();
  const view = await showGrid({ viewer });
  await drag([140, 76], [140, 76]);
  await until(() => viewer.getState().position);
  expectNear(viewer.getState().position, [5, -3, 0], 0.2);
  await expect
    .poll(async () => [
      (await slider('sagittal slice')).ariaValueText,
      (await slider('coronal slice')).ariaValueText,
    ])
    .toEqual(['18 of 25', '10 of 25']);
  expect(view.root.querySelector('output').textContent).toMatch(
    /L 5\.\d {2}A [23]\.\d {2}S 0\.0 mm\n1200 HU/,
  );
});

test('the wheel and the keys step through exactly the slices that there are', async () => {
  await showGrid();
  const axial = await slider('axial slice');
  await commands.mouse('wheel', [50, 60], -100);
  await expect.poll(() => axial.ariaValueNow).toBe('14');
  axial.focus();
  for (const [keys, expected] of [
    ['{ArrowDown}{ArrowDown}', '12'],
    ['{End}{ArrowUp}', '25'],
    ['{PageDown}', '15'],
    ['{Home}', '1'],
  ]) {
    await userEvent.keyboard(keys);
    await expect.poll(() => axial.ariaValueNow).toBe(expected);
  }
});

test('a drag sets the window, and with Shift or a pinch moves and zooms only its own pane', async () => {
  const viewer = createVolumeViewer();
  await showGrid({ viewer });
  await drag([40, 60], [90, 110]);
  await expect.poll(() => viewer.getState().window.width).toBeCloseTo(400 * Math.exp(0.5), -1);
  expectNear([viewer.getState().window.level], [240], 5);
  await drag([40, 60], [90, 60], { button: 'middle' });
  await expect.poll(() => viewer.getState().cameras.axial?.pan[0]).toBeCloseTo(0.5, 1);
  await commands.touch('touchStart', [
    [280, 60],
    [320, 60],
  ]);
  await commands.touch('touchMove', [
    [260, 60],
    [340, 60],
  ]);
  await commands.touch('touchEnd', []);
  await expect.poll(() => viewer.getState().cameras.coronal?.zoom).toBeCloseTo(2, 1);
  expect(viewer.getState().cameras.axial.zoom).toBe(1);
});

test('a click in 3D moves the cursor to the surface, and one beside it does nothing', async () => {
  const viewer = createVolumeViewer({ cameras: { '3d': { azimuth: 90 } } });
  await showGrid({ viewer });
  await drag([230, 380], [230, 380]);
  expect(viewer.getState().position).toBeUndefined();
  await drag([302, 302], [302, 302]);
  await until(() => viewer.getState().position);
  expectNear(viewer.getState().position, [7.75, 0, 0], 0.75);
});

test('distances and angles are measured by mouse and by keyboard, and shown in their slice', async () => {
  const viewer = createVolumeViewer({ tool: 'distance' });
  const view = await showGrid({ viewer });
  await drag([60, 60], [108, 124]);
  await expect.poll(() => view.root.textContent).toContain('10 mm');
  viewer.setState({ tool: 'angle' });
  (await slider('axial slice')).focus();
  await userEvent.keyboard('dd{Enter}aa{Enter}wd{Enter}');
  await expect.poll(() => view.root.textContent).toContain('45.0°');
  await userEvent.keyboard('{ArrowUp}');
  await expect.poll(() => view.root.textContent).not.toContain('45.0°');
  await userEvent.keyboard('{Delete}');
  expect(viewer.getState().annotations).toHaveLength(2);
  await userEvent.keyboard('{ArrowDown}');
  await expect.poll(() => view.root.textContent).toContain('45.0°');
  await userEvent.keyboard('{Delete}');
  expect(viewer.getState().annotations.map(({ kind }) => kind)).toEqual(['distance']);
});

test('with its handler a prop is controlled, and alone it only places the value', async () => {
  const asked = [];
  const view = await showGrid({ position: [0, 0, 3], onPositionChange: (position) => asked.push(position) });
  const axial = await slider('axial slice');
  axial.focus();
  await userEvent.keyboard('{ArrowUp}');
  expect([asked, axial.ariaValueNow]).toEqual([[[0, 0, 4]], '16']);
  view.set({ onPositionChange: undefined });
  await userEvent.keyboard('{ArrowUp}');
  await expect.poll(() => axial.ariaValueNow).toBe('17');
  view.set({ position: [0, 0, -12] });
  await expect.poll(() => axial.ariaValueNow).toBe('1');
});

test('a grid loads its files once, maximises a pane, and reports a bad file', async () => {
  const since = countCalls();
  const view = await showGrid({
    volume: [writeNifti({ dims: [2, 2, 2], values: [0, 1, 2, 3, 4, 5, 6, 7] })],
    show3d: false,
  });
  expect([since().writeTexture, view.root.querySelectorAll('canvas').length]).toEqual([1, 3]);
  await userEvent.click(screen.getByRole('button', { name: 'Maximise Coronal' }));
  await expect.poll(async () => (await view.read()).width).toBe(402);
  expect(screen.getAllByRole('slider').map(({ ariaLabel }) => ariaLabel)).toEqual(['coronal slice']);
  expect((await view.set({ volume: new File(['Dear diary'], 'notes.txt') }).failure()).code).toBe(
    'file-unreadable',
  );
});

test('a label map by itself is shown in colour', async () => {
  const picture = await (
    await showGrid({ volume: volumeOf((x, y, z) => (Math.hypot(x, y, z) > 10 ? 0 : x > 0 ? 1 : 2)) })
  ).read();
  for (const [red, green, blue] of [pixel(picture, 130, 100), pixel(picture, 310, 300)])
    expect(Math.max(red, green, blue) - Math.min(red, green, blue)).toBeGreaterThan(40);
});

test.each([
  [{ mode: 'slice', plane: 'axial' }, 'R L A P'],
  [{ mode: 'slice', plane: 'sagittal' }, 'A P S I'],
  [{ mode: 'slice', plane: { normal: [0, -0.5, -1] } }, 'R L AS PI'],
  [{ camera: { azimuth: 180 } }, 'L R S I'],
  [{ camera: { azimuth: 60, elevation: 90 } }, 'AR PL RP LA'],
])('%j has the sides %s', async (props, expected) => {
  const view = mount(
    <VolumeViewport volume={ball} {...props}>
      <OrientationLabels />
    </VolumeViewport>,
  );
  await expect
    .poll(() =>
      Array.from(view.root.querySelectorAll('[data-edge]'), ({ textContent }) => textContent).join(' '),
    )
    .toBe(expected);
});

test('the scale bar is as long as it says', async () => {
  mount(
    <VolumeViewport volume={ball} mode="slice" camera={{ zoom: 2 }}>
      <ScaleBar />
    </VolumeViewport>,
    { width: 200, height: 200 },
  );
  expect(
    (await screen.findByRole('img', { name: 'Scale bar of 2 mm' })).lastChild.getBoundingClientRect().width,
  ).toBeCloseTo(32);
});

/** The width of each picture whose rays are cast from now on. They are listed first, by a workgroup for every 32 pixels. */
function widthsDispatched() {
  const { dispatchWorkgroupsIndirect } = GPUComputePassEncoder.prototype;
  const listing = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
  const widths = [];
  const casting = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroupsIndirect');
  casting.mockImplementation(function (...values) {
    widths.push(listing.mock.lastCall[0] * 32);
    dispatchWorkgroupsIndirect.apply(this, values);
  });
  onTestFinished(() => [listing, casting].forEach((spy) => spy.mockRestore()));
  return widths;
}

/** The same without compute, where casting is the last pass of a frame that sets its viewport. */
function widthsDrawn() {
  const viewports = vi.spyOn(GPURenderPassEncoder.prototype, 'setViewport');
  const { submit } = GPUQueue.prototype;
  const widths = [];
  const submits = vi.spyOn(GPUQueue.prototype, 'submit').mockImplementation(function (commands) {
    if (viewports.mock.lastCall) widths.push(viewports.mock.lastCall[2]);
    submit.call(this, commands);
  });
  onTestFinished(() => [viewports, submits].forEach((spy) => spy.mockRestore()));
  return widths;
}

test('a slow view draws drafts during a drag, then refines, and then stops', async () => {
  seemToTake(100);
  const volume = volumeOf((x, y, z) => 500 * Math.sin(x) * Math.sin(y) * Math.sin(z), {
    dimensions: [48, 48, 48],
  });
  const transferFunction = [
    { value: 0, color: 'red', opacity: 0 },
    { value: 500, color: 'white', opacity: 0.1 },
  ];
  const view = await mount(<VolumeViewport volume={volume} transferFunction={transferFunction} />, {
    width: 200,
    height: 200,
  }).ready();
  const widths = IS_WEBGL ? widthsDrawn() : widthsDispatched();
  await drag([100, 100], [130, 100]);
  await until(() => widths.length > 1 && widths.at(-1) >= 200);
  expect(widths[0]).toBeLessThan(200);
  expect(largestDifference((await onScreen(view.canvas)).data, (await view.read()).data)).toBeLessThanOrEqual(
    1,
  );
  const since = countCalls();
  await frames(30);
  expect(since().submit).toBe(0);
});

test('the window control and the editor change the viewer, by mouse and by keyboard', async () => {
  const viewer = createVolumeViewer();
  const { container } = render(
    <div style={{ width: 300 }}>
      <TransferFunctionEditor volume={ball} viewer={viewer} />
      <WindowLevelControl volume={ball} viewer={viewer} />
    </div>,
  );
  await userEvent.selectOptions(screen.getByLabelText('Window preset'), 'lung');
  await userEvent.click(screen.getByLabelText('Exact window level'));
  await userEvent.keyboard('{ControlOrMeta>}a{/ControlOrMeta}-550');
  expect(viewer.getState().window).toEqual({ width: 1500, level: -550 });

  (await slider('Point 1')).focus();
  await until(() => container.querySelector('[data-histogram]'));
  await userEvent.keyboard('{ArrowLeft}{Shift>}{ArrowUp}{/Shift}');
  expect(viewer.getState().transferFunction[0]).toMatchObject({
    value: 160 - 22,
    opacity: expect.closeTo(0.0025, 6),
  });
  const { left, top, width, height } = container.querySelector('svg').getBoundingClientRect();
  const at = (x, y) => [left + x * width, top + y * height];
  await drag(at(0.1, 0.5), at(0.1, 0.5));
  // WebKit's driver would make a double click of the two.
  if (IS_WEBKIT) await new Promise((resolve) => setTimeout(resolve, 600));
  await drag(at(0.1, 0.5), at(0.25, 0.8));
  await expect.poll(() => viewer.getState().transferFunction[0].value).toBeCloseTo(-450, -2);
  expect([viewer.getState().transferFunction.length, viewer.getState().transferFunction[0].opacity]).toEqual([
    6,
    expect.closeTo(0.04, 1),
  ]);
  await userEvent.selectOptions(screen.getByLabelText('3D preset'), 'ctLung');
  expect(viewer.getState()).toMatchObject({ preset: 'ctLung', transferFunction: undefined });
});

test('a smooth curve eases between its points', async () => {
  const points = (smooth) =>
    [0, 1].map((end) => ({ value: end * 100, color: '#fff', opacity: end * 0.1, smooth }));
  const volume = volumeOf((x) => (Math.abs(x) < 4 ? 25 : x > 0 ? 100 : 0), { dimensions: [16, 16, 16] });
  const view = mount(
    <VolumeViewport volume={volume} lighting={false} camera={{ projection: 'orthographic' }} />,
    { width: 32, height: 32 },
  );
  for (const [smooth, share] of [
    [false, 0.25],
    [true, 3 / 16 - 2 / 64],
  ]) {
    expectNear(
      [(await view.set({ transferFunction: points(smooth) }).color(16, 16))[0]],
      [255 * (1 - (1 - 0.1 * share) ** 16)],
    );
  }
});

test('play goes round the time points until it is paused', async () => {
  const volume = createVolume({ data: [1, 2, 3], dimensions: [1, 1, 1], timePoints: 3 });
  const seen = [];
  render(<TimeControl volume={volume} fps={40} onChange={(timePoint) => seen.push(timePoint)} />);
  await userEvent.click(screen.getByText('Play'));
  await until(() => seen.length >= 4);
  await userEvent.click(screen.getByText('Pause'));
  const count = seen.length;
  await frames(10);
  expect([seen.slice(0, 4), seen.length]).toEqual([[1, 2, 0, 1], count]);
});

test('a grid tells once of what was guessed in its file', async () => {
  const codes = [];
  const volume = writeNifti({ dims: [2, 2, 2], values: [0, 1, 2, 3, 4, 5, 6, 7] });
  await showGrid({ volume, onWarning: ({ code }) => codes.push(code) });
  await until(() => codes.length > 0);
  await frames(3);
  expect(codes).toEqual(['no-orientation']);
});
