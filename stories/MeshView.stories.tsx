import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  createCube,
  createMesh,
  createSphere,
  createTeapot,
  createTorusKnot,
  Hotspot,
  MeshView,
  type MeshPick,
} from 'gpu-views/mesh';
import { useState, type ReactNode } from 'react';
import { createFish, createStillLife } from '../demo/models';
import { once } from '../demo/once';
import { paintPhoto } from '../demo/photo';
import { inStatus, notes, placeholder, unsupported } from './states';

const [teapot, knot, cube, sphere] = [
  once(createTeapot),
  once(createTorusKnot),
  once(createCube),
  once(() => createSphere({ segments: 20 })),
];
const [stillLife, fish] = [once(createStillLife), once(createFish)];
const cloud = once(() => {
  const { positions, normals } = knot();
  return createMesh({
    positions,
    indices: [],
    colors: normals.map((value) => (0.5 + value / 2) ** 2),
    material: { unlit: true },
  });
});
const photo = once(() => paintPhoto(512, 512));

export default { title: 'MeshView', component: MeshView, args: { clearColor: '#17181c' } } satisfies Meta<
  typeof MeshView
>;
type Story = StoryObj<typeof MeshView>;

/** Drag turns it, Shift-drag moves it, and the wheel zooms. So do the arrow keys, + and −. */
export const LitTeapot: Story = {
  args: { color: '#4f9dd9', autoRotate: false, camera: { azimuth: -20, elevation: 18, zoom: 1.5 } },
  render: (args) => <MeshView {...args} mesh={teapot()} />,
};

/** A GLB with clearcoat, metal and glass, in the generated studio. */
export const Materials: Story = {
  args: {
    variant: 'Red',
    exposure: 1,
    shadow: true,
    clearColor: '#e4e6ea',
    camera: { azimuth: 12, elevation: 16, zoom: 1.9 },
  },
  argTypes: { variant: { control: 'inline-radio', options: ['Red', 'Teal', 'Copper'] } },
  render: (args) => <MeshView {...args} mesh={stillLife()} />,
};

/** Swim moves a skin, and Puff a morph target. */
export const Animation: Story = {
  args: { animation: 'Swim', clearColor: '#0d3550', camera: { azimuth: 28, elevation: 12, zoom: 1.6 } },
  argTypes: { animation: { control: 'inline-radio', options: ['Swim', 'Puff'] } },
  render: (args) => <MeshView {...args} mesh={fish()} />,
};

function Pinning(): ReactNode {
  const [pin, setPin] = useState<Pick<MeshPick, 'name' | 'point'> & Partial<MeshPick>>({
    name: 'Click a part',
    point: [0, 1, 0.5],
  });
  return (
    <MeshView
      mesh={stillLife()}
      variant="Teal"
      shadow
      clearColor="#e4e6ea"
      camera={{ elevation: 16, zoom: 1.9 }}
      onPick={setPin}
    >
      <Hotspot
        position={pin.point}
        normal={pin.normal}
        style={{
          padding: '3px 9px',
          borderRadius: 12,
          background: '#fff',
          color: '#111',
          font: '13px system-ui',
        }}
      >
        {pin.name}
      </Hotspot>
    </MeshView>
  );
}

/** A click pins a label to the model. It hides while its surface faces away. */
export const PickAndPin: Story = { render: () => <Pinning /> };

export const PointCloud: Story = {
  args: { pointSize: 2.5 },
  render: (args) => <MeshView {...args} mesh={cloud()} />,
};

function DropAModel(): ReactNode {
  const [files, setFiles] = useState<File[]>();
  return (
    <MeshView
      mesh={files ?? cube()}
      texture={files ? undefined : photo()}
      clearColor="#17181c"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        setFiles([...event.dataTransfer.files]);
      }}
    >
      <p style={{ margin: 10, color: '#e6e8ee', pointerEvents: 'none' }}>Drop a model here</p>
    </MeshView>
  );
}

/** Drop an OBJ with its MTL and textures, a glTF, a GLB, a PLY, an STL or a ZIP. */
export const TexturedModel: Story = { render: () => <DropAModel /> };

export const Wireframe: Story = {
  args: { wireframe: true, autoRotate: true, color: '#8fd3ff' },
  render: (args) => <MeshView {...args} mesh={sphere()} />,
};

/** A shader has `in.normal`, `in.uv`, `in.world` and `in.color`, and takes `input` as a ShaderView does. */
export const CustomShader: Story = {
  args: {
    input: { stripe: '#ff7a45' },
    shader: `
@group(0) @binding(0) var<uniform> stripe: vec3f;
@fragment fn main(in: VertexOutput) -> @location(0) vec4f {
  let band = smoothstep(-0.15, 0.15, sin((in.uv.y * 24 + in.uv.x) * 6.2832 - view.time * 3));
  return vec4f(lit(in, mix(vec3f(0.9), stripe * stripe, band)), 1);
}`,
  },
  render: (args) => <MeshView {...args} mesh={knot()} />,
};

export const Loading = inStatus('loading', <MeshView mesh={null} placeholder={placeholder} />);
export const Failed = inStatus('error', <MeshView mesh={notes} />);
export const Unsupported = unsupported(<MeshView mesh={null} />);
