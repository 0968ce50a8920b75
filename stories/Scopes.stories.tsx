import type { Meta, StoryObj } from '@storybook/react-vite';
import { VectorscopeView, WaveformView } from 'gpu-views';
import { once } from '../demo/once';
import { paintBars, paintPhoto } from '../demo/photo';

const photo = once(paintPhoto);
const bars = once(paintBars);

export default {
  title: 'Scopes',
  component: WaveformView,
  subcomponents: { VectorscopeView },
  parameters: { width: 520 },
  render: (args) => <WaveformView {...args} source={photo()} />,
} satisfies Meta<typeof WaveformView>;
type Story = StoryObj<typeof WaveformView>;

export const Luma: Story = {};

export const Overlay: Story = { args: { mode: 'rgb' } };

/** Point at a scope, or focus it and use the arrow keys. */
export const Parade: Story = {
  args: { mode: 'parade' },
  play: async ({ userEvent, canvas }) => {
    await canvas.findByRole('slider');
    await userEvent.tab();
    await canvas.findByText('51% across', {}, { timeout: 30_000 });
  },
};

/** On the right, each of the 75% bars lands in its box. */
export const Vectorscope: Story = {
  render: () => (
    <div style={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 4 }}>
      <VectorscopeView aria-label="Vectorscope of a photo" source={photo()} style={{ aspectRatio: '1' }} />
      <VectorscopeView aria-label="Vectorscope of bars" source={bars()} style={{ aspectRatio: '1' }} />
    </div>
  ),
};
