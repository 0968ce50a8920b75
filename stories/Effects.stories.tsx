import type { Meta, StoryObj } from '@storybook/react-vite';
import { Effects, Grain, LiquidGlass, MeshGradient, Ripple, Silk, Solid, Text } from 'gpu-views/effects';
import type { ReactNode } from 'react';
import { EFFECT_NAMES, Sample } from '../demo/effects';
import { unsupported } from './states';

export default { title: 'Effects', component: Effects, parameters: { width: 640 } } satisfies Meta<
  typeof Effects
>;
type Story = StoryObj<typeof Effects>;

const HERO = { display: 'grid', placeItems: 'center', height: 360, color: '#fff', font: '24px system-ui' };

/** Effects stack in their order. Other children are ordinary elements, on top. */
export const Hero: Story = {
  render: (args) => (
    <Effects style={HERO} {...args}>
      <MeshGradient colors={['#1b1464', '#ff6b6b', '#ffd93d']} />
      <Ripple />
      <Grain amount={0.1} />
      <h1>Hello</h1>
    </Effects>
  ),
};

/** Silk shows through letters, and the glass follows the pointer with no React render. */
export const MaskAndPointer: Story = {
  render: (args) => (
    <Effects {...args}>
      <Solid color="#0b0d17" />
      <Silk preset="champagne" mask={<Text text="Velvet" />} />
      <LiquidGlass center="pointer" preset="drop" />
    </Effects>
  ),
};

function Sheet({ width, height, columns }: { width: number; height: number; columns: number }): ReactNode {
  return (
    <div
      style={{
        display: 'grid',
        gridTemplateColumns: `repeat(${columns}, ${width}px)`,
        gap: 4,
        font: '11px system-ui',
      }}
    >
      {EFFECT_NAMES.map((name) => (
        <figure key={name} style={{ margin: 0 }}>
          <Sample name={name} time={4} style={{ width, height }} />
          <figcaption>{name}</figcaption>
        </figure>
      ))}
    </div>
  );
}

export const ContactSheet: Story = {
  tags: ['!test'],
  parameters: { width: 1950 },
  render: () => <Sheet width={320} height={180} columns={6} />,
};
export const ContactSheetForPhones: Story = {
  tags: ['!test'],
  parameters: { width: 1950 },
  render: () => <Sheet width={156} height={330} columns={12} />,
};

/** Without WebGPU, a generator shows a CSS gradient of its colours. */
export const Unsupported = unsupported(<MeshGradient />);
