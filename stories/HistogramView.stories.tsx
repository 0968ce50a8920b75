import type { Meta, StoryObj } from '@storybook/react-vite';
import { HistogramView, ImageView, type Levels } from 'gpu-views';
import { levels } from 'gpu-views/kernels';
import { useState, type ReactNode } from 'react';
import { once } from '../demo/once';
import { paintPhoto } from '../demo/photo';
import { useCameraStream } from '../demo/useCameraStream';
import { inStatus, notes, placeholder, unsupported } from './states';

const photo = once(paintPhoto);

export default {
  title: 'HistogramView',
  component: HistogramView,
  parameters: { width: 420 },
  render: (args) => <HistogramView {...args} source={photo()} />,
} satisfies Meta<typeof HistogramView>;
type Story = StoryObj<typeof HistogramView>;

export const Photo: Story = {};

/** Point at the graph, or focus it and use the arrow keys. */
export const Readout: Story = {
  play: async ({ userEvent, canvas }) => {
    await userEvent.tab();
    await canvas.findByText('Bin 128', {}, { timeout: 30_000 });
  },
};

function Levelling(): ReactNode {
  const [points, setPoints] = useState<Levels>({ black: 0.08, grey: 0.4, white: 0.92 });
  return (
    <div style={{ display: 'grid', gap: 8 }}>
      <ImageView
        aria-label="The photo after levels"
        source={levels(photo(), points)}
        before={photo()}
        zoomable
        readout
      />
      <HistogramView source={photo()} levels={points} onLevelsChange={setPoints} style={{ height: 120 }} />
    </div>
  );
}

/** Drag the three points, and the divider between before and after. */
export const WithLevels: Story = { render: () => <Levelling /> };

export const LogScale: Story = { args: { scale: 'log' } };

export const LuminanceBars: Story = {
  args: {
    bins: 48,
    shape: 'bars',
    background: '#f4f5f8',
    channels: { red: false, green: false, blue: false, luminance: '#23304d' },
  },
};

function CameraHistogram(): ReactNode {
  const [on, setOn] = useState(false);
  const { stream, problem } = useCameraStream(on);
  return (
    <div style={{ display: 'grid', gap: 8 }}>
      <button onClick={() => setOn(!on)}>{on ? 'Stop the camera' : 'Start the camera'}</button>
      {problem && <p role="alert">{problem}</p>}
      {stream && <span role="status">Live</span>}
      <ImageView source={stream ?? photo()} fit="cover" />
      <HistogramView source={stream ?? photo()} />
    </div>
  );
}

/** A video is counted on each new frame. When the GPU falls behind, frames are dropped. */
export const LiveCamera: Story = {
  render: () => <CameraHistogram />,
  // A person's camera starts only when they ask. Under test there is a fake one.
  async play({ canvas, userEvent }) {
    if (!navigator.webdriver) return;
    await userEvent.click(canvas.getByText('Start the camera'));
    await canvas.findByText('Live', {}, { timeout: 30_000 });
  },
};

export const Loading = inStatus('loading', <HistogramView source={null} placeholder={placeholder} />);
export const Failed = inStatus('error', <HistogramView source={notes} />);
export const Unsupported = unsupported(<HistogramView source={null} />);
