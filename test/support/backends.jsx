import { GpuProvider } from 'gpu-views';
import { expect } from 'vitest';
import { largestDifference, mount } from './views.jsx';

export const onWebGl = ({ children }) => <GpuProvider backend="webgl2">{children}</GpuProvider>;
const onWebGpu = ({ children }) => <GpuProvider backend="webgpu">{children}</GpuProvider>;

/** A view's picture with WebGPU, and with WebGL 2. */
export async function drawOnBoth(element, size) {
  const pictures = [];
  for (const wrapper of [onWebGpu, onWebGl]) {
    const view = mount(element, { ...size, wrapper });
    pictures.push(await view.read());
    expect(view.errors).toEqual([]);
    view.unmount();
  }
  return pictures;
}

/** Colours are compared as they show, multiplied by alpha. */
function shown({ data }) {
  return Float32Array.from(data, (value, at) => (at % 4 === 3 ? value : (value * data[at | 3]) / 255));
}

/** Within 2 of 255 everywhere, or at 40 dB. A picture of one colour would show nothing. */
export async function expectSameOnBoth(element, size) {
  const [expected, found] = (await drawOnBoth(element, size)).map(shown);
  expect(
    expected.some((value, at) => value !== expected[at % 4]),
    'the picture has detail',
  ).toBe(true);
  if (largestDifference(found, expected) <= 2) return;
  const squares = found.reduce((sum, value, at) => sum + (value - expected[at]) ** 2, 0);
  expect(10 * Math.log10((255 ** 2 * found.length) / squares), 'decibels').toBeGreaterThanOrEqual(40);
}
