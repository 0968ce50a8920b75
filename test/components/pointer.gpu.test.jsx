import { ShaderView } from 'gpu-views';
import { createCube, MeshView } from 'gpu-views/mesh';
import { createRef } from 'react';
import { expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { expectNear, frames, mount, shaderOf } from '../support/views.jsx';

const shader = shaderOf('vec4f(view.pointer / view.size, 0, 1)');

/** Where the shader sees the pointer, in percent. */
async function pointerIn(view) {
  await frames(1);
  const [red, green] = await view.color();
  return [red / 2.55, green / 2.55];
}

function inside(style) {
  return ({ children }) => (
    <div style={{ position: 'absolute', left: 150, top: 150, ...style }}>{children}</div>
  );
}

test.each([
  { transform: 'rotate(90deg)' },
  { transform: 'rotate(-30deg) scale(1.5, 0.8)' },
  { scale: '-1 2' },
  { transform: 'perspective(400px) rotateY(40deg)' },
  { zoom: 1.5 },
])('the pointer is right under %j', async (style) => {
  const view = await mount(
    <ShaderView shader={shader}>
      <i style={{ position: 'absolute', left: '25%', top: '70%' }} />
    </ShaderView>,
    { width: 200, height: 100, wrapper: inside(style) },
  ).ready();
  const mark = view.root.querySelector('i').getBoundingClientRect();
  // WebKit leaves a zoom out of an element's box.
  const zoom = 'currentCSSZoom' in view.root ? 1 : (style.zoom ?? 1);
  await commands.mouse('move', [mark.x * zoom, mark.y * zoom]);
  expectNear(await pointerIn(view), [25, 70], 2);
});

test('a drag follows the axes of a view that is turned', async () => {
  const cameras = [];
  const camera = { azimuth: 0, elevation: 0 };
  await mount(
    <MeshView mesh={createCube()} camera={camera} onCameraChange={(next) => cameras.push(next)} />,
    {
      width: 100,
      height: 100,
      wrapper: inside({ rotate: '90deg' }),
    },
  ).ready();
  await commands.mouse('down', [200, 180]);
  await commands.mouse('move', [200, 200]);
  await commands.mouse('up');
  expect(Math.abs(cameras.at(-1).azimuth)).toBeGreaterThan(10);
  expect(cameras.at(-1).elevation).toBeCloseTo(0);
});

test('pointerSource lets a background hear the pointer through what covers it', async () => {
  const left = createRef();
  const cover = { position: 'absolute', top: 0, width: 100, height: 100 };
  const Covered = ({ children }) => (
    <>
      {children}
      <div ref={left} style={{ ...cover, left: 0 }} />
      <div style={{ ...cover, left: 100 }} />
    </>
  );
  const view = await mount(<ShaderView shader={shader} />, {
    width: 200,
    height: 100,
    wrapper: Covered,
  }).ready();
  async function moveTo(point) {
    await commands.mouse('move', point);
    return pointerIn(view);
  }

  expectNear(await moveTo([50, 50]), [0, 0]);
  view.set({ pointerSource: 'window' });
  expectNear(await moveTo([150, 20]), [75, 20]);
  view.set({ pointerSource: left });
  expectNear(await moveTo([20, 80]), [10, 80]);
  expectNear(await moveTo([180, 10]), [10, 80]);

  expect((await view.set({ pointerSource: '#hero' }).failure()).message).toContain('a ref to an element');
});
