import type { Meta, StoryObj } from '@storybook/react-vite';
import { OrientationLabels, PRESET_NAMES, ScaleBar, VolumeViewport } from 'gpu-views/volume';
import { phantom, smallPhantom, uptake } from '../demo/volumes';
import { inStatus, notes, placeholder, unsupported } from './states';

export default {
  title: 'VolumeViewport',
  component: VolumeViewport,
  parameters: { width: 400 },
  args: { style: { aspectRatio: '1' } },
  render: (args) => <VolumeViewport {...args} volume={phantom()} />,
} satisfies Meta<typeof VolumeViewport>;
type Story = StoryObj<typeof VolumeViewport>;

/** Drag to turn it. The bead marks the patient's left. */
export const Bone: Story = { args: { preset: 'ctBone', camera: { azimuth: 30, elevation: 8, zoom: 1.4 } } };

export const SoftTissue: Story = { args: { preset: 'ctSoftTissue', camera: { azimuth: 40, zoom: 1.4 } } };

/** Opacity is for each millimetre. Here skin and bone are faint, and the teeth are not. */
export const TransferFunction: Story = {
  args: {
    camera: { azimuth: 80, zoom: 1.4 },
    transferFunction: [
      { value: -700, color: '#5fa8ff', opacity: 0 },
      { value: -400, color: '#5fa8ff', opacity: 0.08 },
      { value: -150, color: '#5fa8ff', opacity: 0 },
      { value: 420, color: '#ffe9c4', opacity: 0 },
      { value: 900, color: '#ffe9c4', opacity: 0.09 },
      { value: 2000, color: '#ffffff', opacity: 0.8 },
    ],
  },
};

/** This light stays where it is while the head turns. */
export const Shadows: Story = {
  args: { ...Bone.args, shadows: true, ambientOcclusion: true, lightDirection: [-0.5, -0.7, 0.8] },
};

/** Leave it still, and the picture goes on improving for 64 frames. */
export const Cinematic: Story = { args: { ...Bone.args, quality: 'cinematic' } };

/** Where the values hardly change, as inside soft tissue, nothing shows. */
export const GradientOpacity: Story = {
  args: {
    ...SoftTissue.args,
    gradientOpacity: [
      { value: 10, opacity: 0 },
      { value: 400, opacity: 0.6 },
    ],
  },
};

/** A made-up PET, on a coarse grid of its own, inside the CT. */
export const Layers: Story = {
  args: TransferFunction.args,
  render: (args) => (
    <VolumeViewport
      {...args}
      volume={phantom()}
      layers={[
        {
          volume: uptake(),
          transferFunction: [
            { value: 1, color: '#ff2a00', opacity: 0 },
            { value: 3, color: '#ff6a00', opacity: 0.3 },
            { value: 7, color: '#ffe14d', opacity: 0.8 },
          ],
        },
      ]}
    />
  ),
};

const BANDS = `
  var<uniform> tint: vec3f;
  var<uniform> spacing: f32;

  fn classify(point: VolumePoint) -> vec4f {
    let band = smoothstep(0.5, 0.8, cos(6.2832 * point.position.z / spacing));
    return vec4f(mix(point.color.rgb, tint, band), point.color.a);
  }`;

/** WGSL of your own decides each sample's colour and opacity. This draws a band every 15 mm. */
export const Shader: Story = { args: { ...Bone.args, shader: BANDS, input: { tint: 'teal', spacing: 15 } } };

export const MaximumIntensity: Story = {
  args: {
    mode: 'mip',
    window: { width: 2400, level: 900 },
    camera: { azimuth: 90, zoom: 1.4, projection: 'orthographic' },
  },
};

/** Three views of one volume share one texture. The patient's left is on the right. */
export const Slices: Story = {
  parameters: { width: 900 },
  args: { mode: 'slice', position: [8, -28, 36], window: { width: 140, level: 40 } },
  render: (args) => (
    <div style={{ display: 'flex', gap: 4 }}>
      {(['axial', 'coronal', 'sagittal'] as const).map((plane) => (
        <VolumeViewport
          key={plane}
          {...args}
          volume={phantom()}
          plane={plane}
          aria-label={`The ${plane} slice`}
        />
      ))}
    </div>
  ),
};

export const Surface: Story = {
  args: { mode: 'iso', isoValue: -400, isoColor: '#e3b89c', camera: { azimuth: -35, zoom: 1.4 } },
};

/** The mean along each ray is much like a radiograph. */
export const Average: Story = {
  args: {
    mode: 'average',
    window: { width: 1300, level: -150 },
    camera: { azimuth: 90, zoom: 1.4, projection: 'orthographic' },
  },
};

/** A clip plane keeps the side that its normal points to. */
export const Clipped: Story = {
  args: {
    preset: 'ctArteries',
    clipPlanes: [{ point: [0, 0, 40], normal: [-0.5, 0, -1] }],
    crop: { min: [-90, -120, -60], max: [90, 120, 120] },
    camera: { azimuth: 50, elevation: 35, zoom: 1.5 },
  },
};

/** The wheel steps through it, and a drag sets the window. */
export const ObliqueSlab: Story = {
  args: {
    mode: 'slice',
    plane: { normal: [0, 0.5, -1] },
    position: [0, -10, 20],
    slab: { thickness: 30 },
    window: { width: 700, level: 250 },
  },
  render: (args) => (
    <VolumeViewport {...args} volume={phantom()}>
      <OrientationLabels />
      <ScaleBar />
    </VolumeViewport>
  ),
};

/** The phantom is a CT of a head, so the presets for other organs and for MR show only their colours. */
export const Presets: Story = {
  parameters: { width: 900 },
  render: () => (
    <div style={{ display: 'grid', gridTemplateColumns: 'repeat(7, minmax(0, 1fr))', gap: 4, fontSize: 11 }}>
      {PRESET_NAMES.map((preset) => (
        <div key={preset}>
          <VolumeViewport
            volume={smallPhantom()}
            preset={preset}
            camera={{ azimuth: 40, zoom: 1.4 }}
            style={{ aspectRatio: '1' }}
            aria-label={preset}
          />
          {preset}
        </div>
      ))}
    </div>
  ),
};

export const Loading = inStatus('loading', <VolumeViewport volume={null} placeholder={placeholder} />);
export const Failed = inStatus('error', <VolumeViewport volume={notes} />);
export const Unsupported = unsupported(<VolumeViewport volume={null} />);
