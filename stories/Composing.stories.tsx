import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  HistogramView,
  offscreen,
  ShaderView,
  VectorscopeView,
  WaveformView,
  type ViewHandle,
} from 'gpu-views';
import { Effects, Filter, LinearGradient } from 'gpu-views/effects';
import { exposure, saturation, whiteBalance } from 'gpu-views/kernels';
import { createCube, createTeapot, MeshView } from 'gpu-views/mesh';
import { useRef, type ReactNode } from 'react';
import { once } from '../demo/once';
import cells from '../demo/shaders/cells.wgsl?raw';

const [teapot, cube] = [once(createTeapot), once(createCube)];

export default { title: 'Composing' } satisfies Meta;

interface Grade {
  stops: number;
  temperature: number;
  amount: number;
}

const SCOPE = { height: 130 };

function Grading({ stops, temperature, amount }: Grade): ReactNode {
  const stack = useRef<ViewHandle>(null);
  return (
    <div style={{ display: 'grid', gridTemplateColumns: '3fr 3fr 2fr', gap: 4 }}>
      <Effects ref={stack} style={{ gridColumn: '1 / -1' }}>
        <LinearGradient colors={['#10243f', '#c98a6b']} speed={0} />
        <MeshView aria-label="A teapot" mesh={teapot()} color="#3fa796" camera={{ zoom: 1.5 }} />
        <Filter
          kernel={(image) =>
            saturation(whiteBalance(exposure(image, { stops }), { temperature }), { amount })
          }
        />
      </Effects>
      <HistogramView aria-label="Histogram" source={stack} style={SCOPE} />
      <WaveformView aria-label="Waveform" source={stack} mode="parade" style={SCOPE} />
      <VectorscopeView aria-label="Vectorscope" source={stack} style={SCOPE} />
    </div>
  );
}

/** The model is a layer, a `Filter` grades it, and the scopes read the stack's ref. Drag the teapot, and they follow. */
export const GradedModel: StoryObj<Grade> = {
  args: { stops: 0.3, temperature: 7500, amount: 1.2 },
  argTypes: {
    stops: { control: { type: 'range', min: -2, max: 2, step: 0.1 } },
    temperature: { control: { type: 'range', min: 3000, max: 12000, step: 100 } },
    amount: { name: 'saturation', control: { type: 'range', min: 0, max: 2, step: 0.05 } },
  },
  render: (args) => <Grading {...args} />,
};

/** `offscreen` makes a picture of a view that is in no page. It follows the model's clock. */
export const ShaderOnAMesh: StoryObj<{ density: number }> = {
  args: { density: 4 },
  argTypes: { density: { control: { type: 'range', min: 2, max: 12, step: 1 } } },
  render: ({ density }) => (
    <MeshView
      aria-label="A cube of stained glass"
      mesh={cube()}
      texture={offscreen(<ShaderView shader={cells} input={{ density, lead: 0.05 }} />, {
        width: 256,
        height: 256,
      })}
      clearColor="#17181c"
    />
  ),
};

const FADE = `
  var before: texture_2d<f32>;
  var after: texture_2d<f32>;
  var filtering: sampler;
  var<uniform> progress: f32;
  @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
    return mix(textureSample(before, filtering, in.uv), textureSample(after, filtering, in.uv), progress);
  }`;

function Fading({ progress }: { progress: number }): ReactNode {
  const before = useRef<ViewHandle>(null);
  const after = useRef<ViewHandle>(null);
  return (
    <div style={{ display: 'grid', gridTemplateColumns: '1fr 1fr 1fr', gap: 4 }}>
      <MeshView
        ref={before}
        aria-label="A teapot"
        mesh={teapot()}
        color="#4f9dd9"
        clearColor="#17181c"
        camera={{ zoom: 1.5 }}
      />
      <ShaderView
        ref={after}
        alt="Stained glass"
        shader={cells}
        input={{ density: 4, lead: 0.05 }}
        time={2}
      />
      <ShaderView alt="The two, mixed" shader={FADE} input={{ before, after, progress }} />
    </div>
  );
}

/** A shader takes the refs of the two views to its left as textures. Drag the teapot, and the mix follows. */
export const CrossFade: StoryObj<{ progress: number }> = {
  parameters: { width: 840 },
  args: { progress: 0.35 },
  argTypes: { progress: { control: { type: 'range', min: 0, max: 1, step: 0.01 } } },
  render: (args) => <Fading {...args} />,
};
