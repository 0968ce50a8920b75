import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  ChannelControl,
  Crosshair,
  Measurements,
  MprGrid,
  ScaleBar,
  TimeControl,
  OrientationLabels,
  Readout,
  TransferFunctionEditor,
  useVolumeViewer,
  VolumeViewport,
  WindowLevelControl,
  WINDOWS,
  type StreamedVolume,
} from 'gpu-views/volume';
import type { ReactNode } from 'react';
import { giant } from '../demo/giant';
import { heartbeat, LESION, lesionLabels, phantom, uptake } from '../demo/volumes';
import { inStatus, notes, placeholder, unsupported } from './states';

export default {
  title: 'MprGrid',
  component: MprGrid,
  subcomponents: {
    Crosshair,
    OrientationLabels,
    ScaleBar,
    Readout,
    Measurements,
    WindowLevelControl,
    TransferFunctionEditor,
    TimeControl,
    ChannelControl,
  },
  parameters: { width: 720 },
} satisfies Meta<typeof MprGrid>;
type Story = StoryObj<typeof MprGrid>;

/** A click moves the cursor, also in 3D. The wheel steps through slices, and a drag sets the window. */
export const Viewer: Story = { render: (args) => <MprGrid {...args} volume={phantom()} /> };

export const LabelMap: Story = {
  args: { position: LESION, window: WINDOWS.brain, clipPlanes: [{ point: LESION, normal: [0, 0.4, -1] }] },
  render: (args) => (
    <MprGrid {...args} volume={phantom()} labels={{ volume: lesionLabels(), colors: { 1: 'tomato' } }} />
  ),
};

export const Fusion: Story = {
  args: { position: LESION, show3d: false },
  render: (args) => <MprGrid {...args} volume={phantom()} fusion={{ volume: uptake(), colorMap: 'hot' }} />,
};

export const TimePoints: Story = { render: (args) => <MprGrid {...args} volume={heartbeat()} /> };

function Workstation(): ReactNode {
  const volume = phantom();
  const viewer = useVolumeViewer({ position: [8, -28, 36] });
  return (
    <div style={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 8, alignItems: 'start' }}>
      <VolumeViewport
        volume={volume}
        viewer={viewer}
        mode="slice"
        plane="coronal"
        style={{ aspectRatio: '1' }}
      >
        <Crosshair style={{ color: 'lime' }} />
        <OrientationLabels />
        <Readout />
      </VolumeViewport>
      <VolumeViewport
        volume={volume}
        viewer={viewer}
        camera={{ azimuth: 25, zoom: 1.4 }}
        style={{ aspectRatio: '1' }}
      />
      <WindowLevelControl volume={volume} viewer={viewer} />
      <TransferFunctionEditor volume={volume} viewer={viewer} />
    </div>
  );
}

/** Whatever has the same `viewer` is linked. */
export const YourOwnLayout: StoryObj = {
  render: () => <Workstation />,
  play: async ({ canvas }) => {
    await canvas.findByRole('slider', { name: 'Point 1' }, { timeout: 50_000 });
  },
};

function Microscope({ volume }: { volume: StreamedVolume }): ReactNode {
  const viewer = useVolumeViewer({ cameras: { coronal: { zoom: 10 }, sagittal: { zoom: 80 } } });
  return (
    <div style={{ display: 'grid', gap: 8 }}>
      <MprGrid volume={volume} viewer={viewer} show3d={false} />
      <ChannelControl volume={volume} viewer={viewer} style={{ gridTemplateColumns: '1fr 1fr' }} />
    </div>
  );
}

/** 16,384³ voxels in two channels, made up as they are asked for. Each pane fetches the level that its zoom needs. */
export const Streamed: StoryObj = {
  loaders: [async () => ({ volume: await giant() })],
  render: (_, { loaded }) => <Microscope volume={loaded.volume} />,
};

export const Loading = inStatus('loading', <MprGrid volume={null} placeholder={placeholder} />);
export const Failed = inStatus('error', <MprGrid volume={notes} />);
export const Unsupported = unsupported(<MprGrid volume={null} />);
