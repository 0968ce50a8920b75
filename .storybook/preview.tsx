import type { Preview } from '@storybook/react-vite';
import { getGpuStatus } from 'gpu-views/gpu';
import { expect, waitFor } from 'storybook/test';

export default {
  tags: ['autodocs'],
  parameters: {
    a11y: { test: 'error' },
    // The source as it is written. Made from the props, it would spell out every voxel.
    docs: { source: { type: 'code' } },
    options: {
      storySort: { order: ['Gallery', 'GpuView', 'ShaderView', 'ImageView', 'HistogramView', 'MeshView'] },
    },
  },
  decorators: [
    (Story, { parameters }) => (
      <div style={{ maxWidth: parameters.width ?? 560, margin: 'auto', font: '14px system-ui, sans-serif' }}>
        <Story />
      </div>
    ),
  ],
  // This makes every story a test: each of its views must reach the status that the story is about.
  async afterEach({ canvasElement, parameters }) {
    const statuses = (): Set<string | null> =>
      new Set(
        Array.from(canvasElement.querySelectorAll('[data-status]'), (view) =>
          view.getAttribute('data-status'),
        ),
      );
    if (parameters.status !== 'loading')
      await waitFor(() => expect([...statuses()]).not.toContain('loading'), { timeout: 50_000 });
    const message = canvasElement.querySelector('[role=alert]')?.textContent;
    const gpu = parameters.needsWebGpu && (await getGpuStatus());
    if (gpu?.backend === 'webgl2') await expect(canvasElement.textContent).toMatch(/needs? WebGPU/);
    else await expect([...statuses()], message).toEqual([parameters.status ?? 'ready']);
  },
} satisfies Preview;
