import { render } from '@testing-library/react';
import { ImageView, ShaderView } from 'gpu-views';
import { waitUntilReady } from 'gpu-views/testing';
import { MprGrid } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { writeNifti } from '../support/nifti.js';
import { colorOnScreen, GREEN, mount, RED, shaderOf } from '../support/views.jsx';

test('waitUntilReady waits for every view, and for no other element with a status', async () => {
  render(<p data-status="shipped" />);
  const views = [mount(<ShaderView paused />), mount(<ImageView source={new ImageData(1, 1)} />)];
  await waitUntilReady();
  expect(views.map(({ status }) => status)).toEqual(['ready', 'ready']);
});

test('it looks only where it is told, and says why it gave up', async () => {
  await expect(waitUntilReady(document, { timeout: 50 })).rejects.toThrow('No view appeared in 50 ms');
  const [good, empty] = [mount(<ShaderView paused />), mount(<ImageView source={null} />)];
  await waitUntilReady(good.root);
  await expect(waitUntilReady(document, { timeout: 50 })).rejects.toThrow('1 of 2 views were still loading');
  empty.unmount();
  mount(<ShaderView shader="fn oops" />);
  await expect(waitUntilReady()).rejects.toThrow(/"error"\. Line 1/);
});

test('it waits for new props, through an error that they mend', async () => {
  const view = await mount(<ShaderView shader={shaderOf('vec4f(1, 0, 0, 1)')} />).ready();
  await view.set({ shader: 'fn oops' }).failure();
  expect(await colorOnScreen(view.canvas).then(([red, green]) => red > green)).toBe(true);
  view.set({ shader: shaderOf('vec4f(0, 1, 0, 1)') });
  expect(view.canvas.ariaBusy).toBe('true');
  await waitUntilReady();
  expect([view.canvas.ariaBusy, await colorOnScreen(view.canvas)]).toEqual([null, GREEN]);

  view.set({ shader: shaderOf('vec4f(1, 0, 0, 1.0)') });
  await waitUntilReady();
  expect([view.canvas.ariaBusy, await colorOnScreen(view.canvas)]).toEqual([null, RED]);
});

test('it waits for a grid that has no panes yet, and tells why one failed', async () => {
  await mount(<ShaderView paused />).ready();
  const grid = mount(<MprGrid volume={null} toolbar={false} />, { width: 80, height: 80 });
  await expect(waitUntilReady(document, { timeout: 50 })).rejects.toThrow('1 of 2 views were still loading');
  grid.set({ volume: new File(['hello'], 'notes.txt') });
  await expect(waitUntilReady()).rejects.toThrow('"error". notes.txt holds no');
  grid.set({ volume: new Blob([writeNifti({ dims: [2, 1, 1], values: [0, 9] })]), preset: 'bone' });
  await expect(waitUntilReady()).rejects.toThrow('"error". preset must be');
  grid.set({ preset: 'ctBone' });
  await waitUntilReady();
  expect(grid.status).toBe('ready');
});

test('it waits for a grid whose panes have mended before it has', async () => {
  const root = document.createElement('div');
  root.innerHTML =
    '<div data-mpr-grid data-status="error"><div data-status="ready"><canvas></canvas></div></div>';
  await expect(waitUntilReady(root, { timeout: 50 })).rejects.toThrow('1 of 2 views were still loading');
  root.firstChild.dataset.status = 'ready';
  await waitUntilReady(root);
});
