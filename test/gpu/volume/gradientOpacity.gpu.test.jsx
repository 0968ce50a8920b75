import { render, screen, within } from '@testing-library/react';
import { createVolumeViewer, TransferFunctionEditor } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { expectNear } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { greyAt, show } from './fromFront.jsx';

const FOG = { transferFunction: [{ value: 0, color: '#fff', opacity: 0.1 }], lighting: false };
/** Level on the left. On the right it rises by 30 a millimetre to the right and 40 upwards, which is 50 in all. */
const slope = volumeOf((x, y, z) => (x < 0 ? 0 : 30 * x + 40 * z), {
  dimensions: [48, 12, 8],
  spacing: [0.5, 2, 3],
});
const greyOf = (factor) => 255 * (1 - (1 - 0.1 * factor) ** 24);

test('opacity is scaled by the length of the gradient, in units for each millimetre', async () => {
  const gradientOpacity = [
    { value: 200, opacity: 1 },
    { value: 0, opacity: 0 },
    { value: 100, opacity: 0.5 },
  ];
  const view = show({ volume: slope, ...FOG, gradientOpacity });
  expectNear([await greyAt(view, 10), await greyAt(view, 21)], [0, greyOf(0.25)]);
  view.set({
    gradientOpacity: [
      { value: 40, opacity: 0.2 },
      { value: 40, opacity: 0.8 },
    ],
  });
  expectNear([await greyAt(view, 10), await greyAt(view, 21)], [greyOf(0.2), greyOf(0.8)]);
  expectNear([await greyAt(view.set({ gradientOpacity: [] }), 10)], [greyOf(1)]);
});

test.each([
  [[{ value: -1, opacity: 1 }], 'gradientOpacity[0].value'],
  [[{ value: 1, opacity: 2 }], 'gradientOpacity[0].opacity'],
  ['steep', 'a list of at most 32 points'],
])('%j is refused', async (gradientOpacity, words) => {
  expect((await show({ volume: slope, gradientOpacity }).failure()).message).toContain(words);
});

test('the editor turns it on, changes it and turns it off, and a viewer saves it', async () => {
  const viewer = createVolumeViewer();
  const view = show({ volume: slope, ...FOG, viewer });
  render(<TransferFunctionEditor volume={slope} viewer={viewer} />);
  await userEvent.click(screen.getByText('Boundaries'));
  expect(await greyAt(view, 10)).toBe(0);

  await userEvent.click(
    within(screen.getByLabelText('Gradient opacity')).getByLabelText('Opacity of the point'),
  );
  await userEvent.keyboard('{ControlOrMeta>}a{/ControlOrMeta}0.5');
  expectNear([await greyAt(view, 10)], [greyOf(0.5)]);

  const saved = viewer.save();
  await userEvent.click(screen.getByText('Boundaries'));
  expectNear([await greyAt(view, 10)], [greyOf(1)]);
  viewer.load(saved);
  await expect.poll(() => greyAt(view, 10)).toBeCloseTo(greyOf(0.5), -0.5);
});
