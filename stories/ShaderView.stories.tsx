import type { Meta, StoryObj } from '@storybook/react-vite';
import { createAudioInput, ShaderInput, ShaderView } from 'gpu-views';
import { useEffect, useState, type ReactNode } from 'react';
import { once } from '../demo/once';
import { paintPhoto } from '../demo/photo';
import aurora from '../demo/shaders/aurora.wgsl?raw';
import ripples from '../demo/shaders/ripples.wgsl?raw';
import { inStatus, placeholder, unsupported } from './states';

export default { title: 'ShaderView', component: ShaderView } satisfies Meta<typeof ShaderView>;
type Story = StoryObj<typeof ShaderView>;

const photo = once(paintPhoto);

/** With no `shader`, the view draws one of its own. */
export const Default: Story = {};

export const Aurora: Story = { args: { shader: aurora } };

const LAMP = `
struct Lamp { color: vec3f, position: vec2f, power: f32 }
var<uniform> lamp: Lamp;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let away = (in.uv - lamp.position) * view.size / view.size.y;
  return vec4f(1 - exp(-lamp.color * lamp.power * 0.04 / dot(away, away)), 1);
}`;

/** A key of `input` is the name of a shader variable. Nobody counts padding. */
export const Input: Story = {
  args: { shader: LAMP, input: { lamp: { color: '#ff7a33', position: [0.4, 0.5], power: 1.2 } } },
};

class LampInput extends ShaderInput<{ lamp: { color: string; position: number[]; power: number } }> {
  dim(power: number): void {
    this.set({ lamp: { ...this.getState().lamp, power } });
  }
}

function Dimmer(): ReactNode {
  const [input] = useState(
    () => new LampInput({ lamp: { color: '#4fa8ff', position: [0.5, 0.5], power: 1 } }),
  );
  return (
    <ShaderView shader={LAMP} input={input}>
      <input
        aria-label="Power"
        type="range"
        defaultValue={25}
        style={{ margin: 16 }}
        onChange={({ target }) => input.dim(target.valueAsNumber / 25)}
      />
    </ShaderView>
  );
}

/** A `ShaderInput`, or any zustand store, redraws the view with no React render. */
export const Store: Story = { render: () => <Dimmer /> };

/** A texture takes any image source, and a sampler that is left out is linear. Move the pointer. */
export const Photo: Story = {
  render: (args) => <ShaderView shader={ripples} input={{ photo: photo() }} {...args} />,
};

/** Children lay out as in a div, and give the view its height. The shader hears the pointer anywhere in the window. */
export const Hero: Story = {
  args: {
    shader: aurora,
    speed: 0.5,
    maxPixels: 1_000_000,
    pointerSource: 'window',
    alt: 'Northern lights over dark hills',
    style: {
      display: 'grid',
      justifyItems: 'center',
      gap: 12,
      padding: '96px 24px',
      color: 'white',
      font: '18px system-ui',
    },
    children: (
      <>
        <h1 style={{ margin: 0, fontSize: 48 }}>Light, in motion</h1>
        <p style={{ margin: 0 }}>A shader behind ordinary text, with no positioning.</p>
      </>
    ),
  },
};

const SCOPE = `
var sound: texture_2d<f32>;
var smoothly: sampler;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let band = (floor(in.uv.x * 64) + 0.5) / 64;
  let level = textureSample(sound, smoothly, vec2f(band * 0.25, 0.25)).r;
  let wave = textureSample(sound, smoothly, vec2f(in.uv.x, 0.75)).r;
  let bar = f32(1 - in.uv.y < 0.02 + level * 0.55 && abs(in.uv.x - band) < 0.006);
  let line = 1 - smoothstep(0.5, 2.5, abs(in.uv.y - 0.25 - (wave - 0.5) * 1.2) * view.size.y);
  let barColor = mix(vec3f(0.2, 0.6, 1), vec3f(1, 0.4, 0.6), in.uv.x);
  return vec4f(vec3f(0.06, 0.07, 0.1) + bar * barColor + line * 0.8, 1);
}`;

/** Plays a chord until the returned function is called. */
function playChord(onStart: (analyser: AnalyserNode) => void): () => void {
  const context = new AudioContext();
  const volume = new GainNode(context, { gain: 0.04 });
  for (const frequency of [220, 277.2, 329.6]) {
    const voice = new OscillatorNode(context, { frequency, type: 'triangle' });
    voice.connect(volume);
    voice.start();
  }
  volume.connect(context.destination);
  onStart(volume.connect(new AnalyserNode(context, { fftSize: 1024 })) as AnalyserNode);
  return () => {
    context.close();
  };
}

function Chord(): ReactNode {
  const [isPlaying, setIsPlaying] = useState(false);
  const [silence] = useState(() => new Audio());
  const [analyser, setAnalyser] = useState<AnalyserNode>();
  useEffect(() => (isPlaying ? playChord(setAnalyser) : undefined), [isPlaying]);
  return (
    <ShaderView shader={SCOPE} input={{ sound: createAudioInput((isPlaying && analyser) || silence) }}>
      <button style={{ margin: 16 }} onClick={() => setIsPlaying(!isPlaying)}>
        {isPlaying ? 'Stop' : 'Play a chord'}
      </button>
    </ShaderView>
  );
}

/** `createAudioInput` gives a sound's spectrum in row 0 of a texture, and its wave in row 1. */
export const Sound: Story = { render: () => <Chord /> };

export const CustomVertices: Story = {
  args: {
    clearColor: '#10121a',
    vertexCount: 3,
    instanceCount: 420,
    shader: `
struct Petal { @builtin(position) position: vec4f, @location(0) color: vec3f }

@vertex fn place(@builtin(vertex_index) corner: u32, @builtin(instance_index) index: u32) -> Petal {
  let share = sqrt(f32(index) / 420);
  let angle = f32(index) * 2.39996 + view.time * 0.15;
  let spoke = angle + f32(corner) * 2.0944;
  let point = vec2f(cos(angle), sin(angle)) * share * 0.88 + vec2f(cos(spoke), sin(spoke)) * (0.02 + share * 0.035);
  return Petal(vec4f(point * view.size.y / view.size, 0, 1), 0.6 + 0.4 * cos(share * 4 + vec3f(0, 1, 2.4)));
}

@fragment fn paint(in: Petal) -> @location(0) vec4f { return vec4f(in.color, 1); }`,
  },
};

/** Output is premultiplied, and lies over the page. */
export const Transparent: Story = {
  args: {
    style: { background: 'repeating-conic-gradient(#e4e6ec 0 25%, #fff 0 50%) 0 0 / 28px 28px' },
    shader: `
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let alpha = smoothstep(0.48, 0.1, length((in.uv - 0.5) * view.size / view.size.y));
  return vec4f(mix(vec3f(1, 0.3, 0.4), vec3f(0.3, 0.3, 1), in.uv.y), 1) * alpha;
}`,
  },
};

/** An error points at your own line and column. After a good shader, the last good picture stays. */
export const CompileError: Story = {
  parameters: { status: 'error' },
  args: { shader: '@fragment fn main() -> @location(0) vec4f {\n  return vec4f(tnit, 1);\n}' },
};

/** All views share one device, one loop and one submit a frame. */
export const Many: Story = {
  render: () => (
    <div style={{ display: 'grid', gridTemplateColumns: 'repeat(6, 1fr)', gap: 4 }}>
      {Array.from({ length: 36 }, (_, index) => (
        <ShaderView
          key={index}
          input={{ phase: index * 0.17 }}
          shader={`
            @group(0) @binding(0) var<uniform> phase: f32;
            @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
              return vec4f(0.55 + 0.4 * cos(view.time + phase + in.uv.x + in.uv.y + vec3f(0, 1.6, 3.4)), 1);
            }`}
        />
      ))}
    </div>
  ),
};

const SHOW_VIDEO = `@group(0) @binding(0) var film: texture_2d<f32>;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f { return textureLoad(film, vec2u(in.position.xy), 0); }`;

/** A video that has no frame yet. */
export const Loading = inStatus(
  'loading',
  <ShaderView
    shader={SHOW_VIDEO}
    input={{ film: document.createElement('video') }}
    placeholder={placeholder}
  />,
);
export const Unsupported = unsupported(<ShaderView />);
