import { expect, test } from 'vitest';
import { countCalls } from '../../support/spies.js';
import { expectNear, frames, largestDifference, onScreen, pixel, until } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { FRONT, show } from './fromFront.jsx';

const solid = (color) => [0, 1].map((opacity) => ({ value: 500, color, opacity }));
const solidWhere = (depthAt) => volumeOf((...point) => 500 + 500 * Math.tanh(depthAt(...point)));
const decode = (grey) => ((grey / 255 + 0.055) / 1.055) ** 2.4;
const encode = (light) => 255 * (1.055 * light ** (1 / 2.4) - 0.055);
const CINEMATIC = { quality: 'cinematic', transferFunction: solid('#aaa') };
/** In the red channel, as the docs give them. */
const [KEY, SKY, SCATTERED] = [0.84, 0.07, 0.16];

test("a wall converges on Lambert's law for the key light, with the sky's light added", async () => {
  const cosine = Math.cos(Math.PI / 3);
  const view = show(
    { ...CINEMATIC, volume: solidWhere((x, y) => y), lightDirection: [-Math.sin(Math.PI / 3), -cosine, 0] },
    16,
  );
  const key = (1 - SCATTERED) * cosine + SCATTERED * (0.45 + 0.55 * cosine);
  expectNear([(await view.color(8, 8))[0]], [encode(decode(0xaa) * (KEY * key + SKY))], 4);
});

test('a shadow is softer the farther it falls', async () => {
  async function rowBehindEdgeAt(distance) {
    const screen = (x, y) => Math.min(1 - Math.abs(y - 8 + distance), -distance - x + 3);
    const volume = solidWhere((x, y) => Math.max(y - 9, screen(x, y)));
    const picture = await show(
      { ...CINEMATIC, volume, lightDirection: [-1, -1, 0], camera: { ...FRONT, zoom: 2 } },
      24,
    ).read();
    return Array.from({ length: 9 }, (_, index) => pixel(picture, 14 + index, 12)[0]);
  }
  const steepest = (row) => Math.max(...row.slice(1).map((grey, index) => grey - row[index]));
  expect(steepest(await rowBehindEdgeAt(3))).toBeGreaterThan(1.5 * steepest(await rowBehindEdgeAt(10)));
});

test('light that bounces takes the colour of what it met', async () => {
  const layers = [{ volume: solidWhere((x) => x - 6), transferFunction: solid('red') }];
  const props = { ...CINEMATIC, volume: solidWhere((x, y) => y - 6), layers, lightDirection: [-1, -0.4, 0] };
  const picture = await show(props, 16).read();
  const [near, far] = [9, 4].map((x) => pixel(picture, x, 8)).map(([red, green]) => red - green);
  expect(near).toBeGreaterThan(far + 4);
  expect(near).toBeGreaterThan(10);
});

test('fog covers what it would in any quality', async () => {
  const transferFunction = [{ value: 0, color: '#fff', opacity: 0.03 }];
  const view = show(
    { ...CINEMATIC, volume: volumeOf(() => 1), transferFunction, clearColor: 'transparent' },
    16,
  );
  expectNear([(await view.color(8, 8))[3]], [255 * (1 - 0.97 ** 24)], 2);
});

test('at rest it converges over frames on the picture that readPixels gives, and then submits nothing', async () => {
  const props = { ...CINEMATIC, volume: solidWhere((x, y, z) => 8 - Math.hypot(x, y, z)) };
  const reference = show(props, 16);
  const finished = await reference.read();
  reference.unmount();
  const view = await show(props, 16).ready();
  const all = countCalls();
  await until(async () => {
    const since = countCalls();
    await frames(30);
    return since().submit === 0;
  });
  expect(all().submit).toBeGreaterThanOrEqual(60);
  expect(largestDifference((await onScreen(view.canvas)).data, finished.data)).toBeLessThanOrEqual(1);

  // A turn starts afresh, with nothing left of the old paths.
  await view.set({ camera: { ...FRONT, zoom: 3 } }).read();
  expect(
    largestDifference((await view.set({ camera: FRONT }).read()).data, finished.data),
  ).toBeLessThanOrEqual(1);
});
