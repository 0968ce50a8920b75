import { act, screen } from '@testing-library/react';
import { ImageView } from 'gpu-views';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { flat, imageOf } from '../../support/images.js';
import { BLUE, expectNear, mount, RED, until } from '../../support/views.jsx';

const SIZE = { width: 80, height: 80 };
const grid = imageOf(40, 40, (x, y) => [5 * x, 5 * y, 255 * (x % 2)]);
const send = (target, event) => act(() => target.dispatchEvent(event));
const point = (target, type, clientX, clientY) =>
  send(
    target,
    new PointerEvent(`pointer${type}`, { bubbles: true, clientX, clientY, buttons: 1, pointerType: 'mouse' }),
  );

test('by default it takes no gestures, and magnifies smoothly', async () => {
  const view = await mount(<ImageView source={grid} />, SIZE).ready();
  expect(view.root.querySelector('[tabindex]')).toBeNull();
  expectNear([(await view.color(21, 0))[2]], [64]);
  expect((await view.set({ interpolation: 'nearest' }).color(21, 0))[2]).toBe(0);
  expect((await view.set({ pixels: undefined, interpolation: 'nearest' }).color(21, 0))[2]).toBe(0);
});

test('the wheel zooms about the pointer into sharp pixels, a drag pans, and a double click goes back', async () => {
  const view = await mount(<ImageView source={grid} zoomable gestures="greedy" />, SIZE).ready();
  await until(() => screen.queryByRole('application'));
  const surface = screen.getByRole('application');
  point(surface, 'move', 20, 60);
  send(surface, new WheelEvent('wheel', { deltaY: -Math.log(5) / 0.0015 }));
  // Pixel 10, 30 now has its corner under the pointer, and is ten wide.
  for (const x of [20, 29]) expectNear(await view.color(x, 61), [50, 150, 0, 255]);
  expectNear(await view.color(30, 61), [55, 150, 255, 255]);

  for (const [type, x] of [
    ['down', 20],
    ['move', 50],
    ['up', 50],
  ])
    point(surface, type, x, 60);
  expectNear(await view.color(55, 61), [50, 150, 0, 255]);
  for (const [type, x] of [
    ['down', 0],
    ['move', 900],
    ['up', 900],
  ])
    point(surface, type, x, 60);
  expectNear(await view.color(0, 61), [0, 150, 0, 255]);
  send(surface, new MouseEvent('dblclick', { bubbles: true }));
  expectNear(await view.color(79, 79), [195, 195, 255, 255]);
});

test('a divider parts before from after, and the read-out gives the pixel on either side', async () => {
  const view = await mount(
    <ImageView source={flat([0, 0, 255], 8, 8)} before={flat([255, 0, 0], 4, 4)} readout />,
    SIZE,
  ).ready();
  expect([await view.color(39, 9), await view.color(40, 9)]).toEqual([RED, BLUE]);
  act(() => screen.getByRole('slider').focus());
  await userEvent.keyboard('{ArrowLeft>10/}');
  expect([await view.color(31, 9), await view.color(32, 9)]).toEqual([RED, BLUE]);

  const surface = screen.getByLabelText('Picture');
  point(surface, 'move', 75, 25);
  await expect.poll(() => view.root.textContent).toBe('7, 2R 0  G 0  B 255');
  point(surface, 'move', 5, 25);
  await expect.poll(() => view.root.textContent).toBe('0, 1R 255  G 0  B 0');
});
