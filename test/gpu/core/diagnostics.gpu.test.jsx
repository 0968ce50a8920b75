import { renderHook } from '@testing-library/react';
import { FrameStats, GpuView, ShaderView, useFrameStats } from 'gpu-views';
import { getGpuStatus, setLogLevel, setLogSink } from 'gpu-views/gpu';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { device } from '../../support/gpu.js';
import { mount, shaderOf, until } from '../../support/views.jsx';

test('the status gives the adapter, features and limits, or why there are none', async () => {
  const { available, adapter, features, limits } = await getGpuStatus();
  expect([available, adapter.vendor, limits.maxBufferSize]).toEqual([
    true,
    device.adapterInfo.vendor,
    device.limits.maxBufferSize,
  ]);
  expect(features.includes('timestamp-query')).toBe(inject('adapter') === 'full');
  expect(features.includes('core-features-and-limits')).toBe(inject('adapter') === 'full');
  expect(await getGpuStatus({ features: ['holograms'] })).toMatchObject({
    available: false,
    error: { code: 'missing-feature' },
  });
});

test.each([
  ['none', []],
  ['error', ['error']],
  ['debug', ['debug', 'error']],
])('at the log level %s the sink hears %j', async (level, expected) => {
  const heard = new Set();
  const before = setLogLevel(level);
  setLogSink((kind) => heard.add(kind));
  onTestFinished(() => [setLogLevel(before), setLogSink()]);
  await mount(<ShaderView shader={shaderOf(`missing_${level}`)} />).failure();
  expect([...heard]).toEqual(expected);
});

test('frame stats follow an animation, and fall to zero when it is paused', async () => {
  const { result } = renderHook(() => useFrameStats(100));
  const view = await mount(<ShaderView />).ready();
  await until(() => result.current.fps > 0 && result.current.cpuTime > 0);
  expect(result.current).toMatchObject({ buffers: 1, textures: 0, bytes: 80 });
  if (inject('adapter') !== 'full') expect(result.current.gpuTime).toBeUndefined();
  else await until(() => result.current.gpuTime > 0);
  view.set({ paused: true });
  await until(() => result.current.fps === 0);
});

test.runIf(inject('adapter') === 'full')(
  'timestamps that read 0, as on Metal, give no GPU time',
  async () => {
    const unwritten = vi.spyOn(GPUCommandEncoder.prototype, 'resolveQuerySet').mockImplementation(() => {});
    onTestFinished(() => unwritten.mockRestore());
    const { result } = renderHook(() => useFrameStats(100));
    await mount(<ShaderView />).ready();
    await until(() => unwritten.mock.calls.length > 10 && result.current.fps > 0);
    await expect.poll(() => result.current.gpuTime).toBeUndefined();
    unwritten.mockRestore();
    await until(() => result.current.gpuTime > 0);
  },
);

test('the overlay shows the frame rate', async () => {
  const view = await mount(
    <ShaderView>
      <FrameStats />
    </ShaderView>,
  ).ready();
  await expect.poll(() => view.root.textContent).toMatch(/Frames[1-9]\d* \/s/);
});

test('frame stats time each pass that has a label, where there are timestamps', async () => {
  const { result } = renderHook(() => useFrameStats(100));
  function make() {
    return {
      draw(frame) {
        frame.encoder.beginComputePass({ label: 'physics' }).end();
        frame.beginPass().end();
      },
    };
  }
  mount(<GpuView make={make} frameloop="always" />);
  await until(() => result.current.fps > 0);
  if (inject('adapter') !== 'full') expect(result.current.passTimes).toBeUndefined();
  else await expect.poll(() => Object.keys(result.current.passTimes ?? {})).toEqual(['physics']);
});
