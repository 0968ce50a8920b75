import { render } from '@testing-library/react';
import { createCube, MeshView } from 'gpu-views/mesh';
import { MprGrid, VolumeViewport } from 'gpu-views/volume';
import { afterEach, describe, expect, inject, test } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import { IS_WEBKIT } from '../support/gpu.js';
import { frames, mount, until } from '../support/views.jsx';
import { volumeOf } from '../support/volumes.js';

const cube = createCube();
const volume = volumeOf((x, y, z) => x + y + z);
const MIDDLE = [60, 80];

afterEach(() => scrollTo(0, 0));

function Article({ children }) {
  return <div style={{ height: 3000 }}>{children}</div>;
}

async function show(element, wrapper = Article) {
  const view = await mount(element, { width: 120, height: 160, wrapper }).ready();
  const wheels = [];
  view.root.addEventListener('wheel', (event) => wheels.push(event), true);
  await frames(2);
  return Object.assign(view, { wheels });
}

/** Turns a real wheel over the view, and says whether the view kept it from the page. */
async function takesWheel(view) {
  // A move ends the last turn of the wheel, whose fate a browser would give to this one too.
  await commands.mouse('move', [MIDDLE[0] + 30, MIDDLE[1]]);
  await commands.mouse('wheel', MIDDLE, 40);
  await until(() => view.wheels.length > 0);
  const isTaken = view.wheels.splice(0).every((event) => event.defaultPrevented);
  if (!isTaken) await until(() => scrollY === 40);
  expect(scrollY).toBe(isTaken ? 0 : 40);
  scrollTo(0, 0);
  await frames(2);
  return isTaken;
}

async function swipeUp(fingers = [60]) {
  const at = (y) => fingers.map((x) => [x, y]);
  await commands.touch('touchStart', at(140));
  for (let y = 120; y >= 20; y -= 20) await commands.touch('touchMove', at(y));
  // A finger that has come to rest does not fling the page.
  await frames(10);
  await commands.touch('touchEnd', []);
  await frames(2);
}

describe.each([
  ['a mesh', (props) => <MeshView mesh={cube} {...props} />],
  ['a volume', (props) => <VolumeViewport volume={volume} {...props} />],
  ['a slice', (props) => <VolumeViewport volume={volume} mode="slice" {...props} />],
])('%s', (_, viewWith) => {
  test('lets the wheel scroll an article until it is clicked, and again after a click elsewhere', async () => {
    const view = await show(viewWith());
    expect(await takesWheel(view)).toBe(false);
    await commands.mouse('down', MIDDLE);
    await commands.mouse('up');
    expect(await takesWheel(view)).toBe(true);
    await commands.mouse('down', [400, 400]);
    await commands.mouse('up');
    expect(await takesWheel(view)).toBe(false);
  });

  test('takes the wheel once it has the focus', async () => {
    const view = await show(viewWith());
    view.root.querySelector('[tabindex]').focus();
    expect(await takesWheel(view)).toBe(true);
  });

  // WebKitGTK's driver leaves the keys that are held out of a wheel's event.
  test.skipIf(IS_WEBKIT)('takes the wheel while Control is held', async () => {
    const view = await show(viewWith());
    await userEvent.keyboard('{Control>}');
    expect(await takesWheel(view).finally(() => userEvent.keyboard('{/Control}'))).toBe(true);
  });

  test('takes the wheel if it is greedy, or if nothing can scroll', async () => {
    const greedy = await show(viewWith({ gestures: 'greedy' }));
    expect(await takesWheel(greedy)).toBe(true);
    greedy.unmount();
    expect(await takesWheel(await show(viewWith(), 'div'))).toBe(true);
  });

  test('refuses another word', async () => {
    const error = await mount(viewWith({ gestures: 'polite' })).failure();
    expect(error).toMatchObject({
      code: 'invalid-argument',
      message: expect.stringContaining('cooperative'),
    });
  });
});

test('a panel that scrolls counts as a page that does', async () => {
  const Panel = ({ children }) => (
    <div style={{ height: 300, overflow: 'auto' }} data-panel>
      <Article>{children}</Article>
    </div>
  );
  const view = await show(<MeshView mesh={cube} />, Panel);
  await commands.mouse('wheel', MIDDLE, 40);
  await expect.poll(() => view.root.closest('[data-panel]').scrollTop).toBe(40);
});

test('a grid takes the wheel in an article, unless it is told to cooperate', async () => {
  const gridWith = (props) => <MprGrid volume={volume} style={{ width: 400, height: 400 }} {...props} />;
  const { container, rerender } = render(gridWith(), { wrapper: Article });
  await until(() => !container.querySelector('[data-status=loading]'));
  const grid = { wheels: [] };
  container.addEventListener('wheel', (event) => grid.wheels.push(event), true);
  expect(await takesWheel(grid)).toBe(true);
  rerender(gridWith({ gestures: 'cooperative' }));
  expect(await takesWheel(grid)).toBe(false);
});

describe('a swipe', () => {
  async function showMesh(props) {
    const cameras = [];
    await show(<MeshView mesh={cube} onCameraChange={(camera) => cameras.push(camera)} {...props} />);
    return cameras;
  }

  test('scrolls an article, and leaves the camera alone', async () => {
    const cameras = await showMesh();
    const moves = [];
    const canvas = document.querySelector('canvas');
    canvas.addEventListener('touchmove', (event) => moves.push(event));
    await swipeUp();
    expect(cameras).toEqual([]);
    expect(getComputedStyle(canvas).touchAction).toContain('pan-y');
    expect(moves.map((move) => move.defaultPrevented)).not.toContain(true);
    // Firefox sends WebDriver's touches straight to the page, past the part of it that scrolls.
    if (inject('browser') === 'chromium') await until(() => scrollY > 50);
  });

  test.each([
    ['the view is greedy', { gestures: 'greedy' }, [60]],
    ['it has two fingers', {}, [40, 80]],
  ])('moves the camera if %s', async (_, props, fingers) => {
    const cameras = await showMesh(props);
    await swipeUp(fingers);
    expect(cameras.length).toBeGreaterThanOrEqual(5);
    expect(scrollY).toBe(0);
  });

  test('moves the camera after a tap', async () => {
    const cameras = await showMesh();
    await commands.touch('touchStart', [MIDDLE]);
    await commands.touch('touchEnd', []);
    await frames(30);
    await swipeUp();
    expect(cameras.length).toBeGreaterThanOrEqual(5);
    expect(scrollY).toBe(0);
  });
});
