import type { Meta, StoryObj } from '@storybook/react-vite';
import { GpuView } from 'gpu-views';
import { makeCube } from './drawing/cube';
import cube from './drawing/cube?raw';
import { makeDeferred } from './drawing/deferred';
import deferred from './drawing/deferred?raw';
import { makeReflection } from './drawing/reflection';
import reflection from './drawing/reflection?raw';
import { makeShadow } from './drawing/shadow';
import shadow from './drawing/shadow?raw';
import { makeTriangle } from './drawing/triangle';
import triangle from './drawing/triangle?raw';

export default { title: 'GpuView/Drawing' } satisfies Meta;

const showing = (code: string): object => ({ docs: { source: { code, language: 'ts' } } });

/** Attributes go to the vertex shader's inputs by name. */
export const Triangle: StoryObj = {
  parameters: showing(triangle),
  render: () => <GpuView make={makeTriangle} clearColor="#17181c" />,
};

/** On the view, `depth` hides the far faces and `sampleCount={4}` smooths the edges. */
export const TurningCube: StoryObj = {
  parameters: showing(cube),
  render: () => <GpuView make={makeCube} depth sampleCount={4} clearColor="#17181c" />,
};

/** A compute kernel paints a cube map, which is both the backdrop and what the teapot mirrors. */
export const Reflection: StoryObj = {
  parameters: { ...showing(reflection), needsWebGpu: true },
  render: () => <GpuView make={makeReflection} depth sampleCount={4} />,
};

/** A depth-only pass draws what the light sees. Whatever lies behind that is in shadow. */
export const Shadow: StoryObj = {
  parameters: showing(shadow),
  render: () => <GpuView make={makeShadow} depth sampleCount={4} />,
};

/** One indirect draw fills a G-buffer, and one pass lights it with six lamps. */
export const DeferredShading: StoryObj = {
  parameters: { ...showing(deferred), needsWebGpu: true },
  render: () => <GpuView make={makeDeferred} clearColor="#0c0d11" />,
};
