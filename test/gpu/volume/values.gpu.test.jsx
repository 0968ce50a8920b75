import { render, screen } from '@testing-library/react';
import { createVolume, Readout, TimeControl, VolumeViewport, WindowLevelControl } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectNear, mount, pixel } from '../../support/views.jsx';

const SIZE = { width: 32, height: 32 };
const filled = (value, hints) =>
  createVolume({
    data: new Float32Array(8).fill(value).fill(-100, 0, 1).fill(500, 1, 2),
    dimensions: [2, 2, 2],
    ...hints,
  });
const AT = { mode: 'slice', position: [0, 0, 1] };

test.each([
  [undefined, 25, 0.25],
  ['sigmoid', 25, 1 / (1 + Math.E)],
  ['sigmoid', 125, 1 / (1 + Math.E ** -3)],
  [[0, 0.8, 1], 25, 0.4],
])('with the curve %j, a slice shows %i as %f', async (windowCurve, value, brightness) => {
  const volume = filled(value, { windowCurve, window: { width: 100, level: 50 } });
  const picture = await mount(<VolumeViewport volume={volume} {...AT} />, SIZE).read();
  expectNear(pixel(picture, 16, 16).slice(0, 1), [255 * brightness], 1.5);
});

test('PET is windowed from 0 to 5 SUV, and read out in SUV', async () => {
  const volume = filled(200, { units: 'BQML', suvFactor: 0.01 });
  const picture = await mount(
    <VolumeViewport volume={volume} {...AT}>
      <Readout />
    </VolumeViewport>,
    SIZE,
  ).read();
  expectNear(pixel(picture, 16, 16).slice(0, 1), [255 * 0.4], 1.5);
  await expect.poll(() => document.querySelector('output')?.textContent).toContain('SUV 2.00  (200 Bq/ml)');
  render(<WindowLevelControl volume={volume} value={{ width: 300, level: 150 }} />);
  expect(screen.getByLabelText('Exact window width').value).toBe('3');
});

test('TimeControl says what a step is', () => {
  const fourthAxis = { kind: 'b-value', values: [0, 1000], unit: 's/mm²' };
  render(
    <TimeControl
      volume={createVolume({ data: [1, 2], dimensions: [1, 1, 1], timePoints: 2, fourthAxis })}
      value={1}
    />,
  );
  expect(screen.getByRole('group', { name: 'Time' }).textContent).toContain('b = 1000 s/mm²');
});

test('TimeControl names the channel and the time of a film in several channels', () => {
  const channels = ['DAPI', 'GFP'].map((name) => ({ name, color: 'white', visible: true }));
  const fourthAxis = { kind: 'index', channels, perChannel: { kind: 'time', values: [0, 2.5], unit: 's' } };
  const volume = createVolume({ data: [1, 2, 3, 4], dimensions: [1, 1, 1], timePoints: 4, fourthAxis });
  render(<TimeControl volume={volume} value={2} />);
  expect(screen.getByRole('group', { name: 'Time' }).textContent).toContain('DAPI, 2.5 s');
});
