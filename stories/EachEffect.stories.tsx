import type { Meta, StoryObj } from '@storybook/react-vite';
import { EFFECTS, Sample, type EffectName } from '../demo/effects';

// A GPU test draws every effect and preset, in a fraction of the time that these would take.
export default { title: 'Each effect', tags: ['!test'], parameters: { width: 640 } } satisfies Meta;

/** A story whose controls are made from the effect's definition. A prop that is left alone follows the preset. */
function storyOf(name: EffectName): StoryObj {
  const { defaults, ranges = {}, choices = {}, presets = {} } = EFFECTS[name].definition;

  function controlOf(prop: string, usual: unknown): object {
    const [min, max] = ranges[prop] ?? [];
    if (min !== undefined && max !== undefined)
      return { control: { type: 'range', min, max, step: (max - min) / 200 } };
    if (choices[prop]) return { control: 'select', options: choices[prop] };
    if (typeof usual === 'string') return { control: usual.startsWith('#') ? 'color' : 'text' };
    if (usual === null) return { control: 'text' };
    return { control: typeof usual === 'boolean' ? 'boolean' : 'object' };
  }

  const controls = Object.entries(defaults).map(([prop, usual]) => [prop, controlOf(prop, usual)]);
  return {
    args: defaults,
    argTypes: {
      preset: { control: 'select', options: Object.keys(presets) },
      ...Object.fromEntries(controls),
    },
    render(args) {
      const changed = Object.entries(args).filter(
        ([prop, value]) => JSON.stringify(value) !== JSON.stringify(defaults[prop]),
      );
      return <Sample name={name} props={Object.fromEntries(changed)} />;
    },
  };
}

export const Solid = storyOf('Solid');
export const LinearGradient = storyOf('LinearGradient');
export const RadialGradient = storyOf('RadialGradient');
export const ConicGradient = storyOf('ConicGradient');
export const MeshGradient = storyOf('MeshGradient');
export const Aurora = storyOf('Aurora');
export const Waves = storyOf('Waves');
export const Noise = storyOf('Noise');
export const Clouds = storyOf('Clouds');
export const Smoke = storyOf('Smoke');
export const Voronoi = storyOf('Voronoi');
export const Metaballs = storyOf('Metaballs');
export const Caustics = storyOf('Caustics');
export const GodRays = storyOf('GodRays');
export const StarField = storyOf('StarField');
export const DotGrid = storyOf('DotGrid');
export const ContourLines = storyOf('ContourLines');
export const GlowingBorder = storyOf('GlowingBorder');
export const Silk = storyOf('Silk');
export const Picture = storyOf('Picture');
export const Text = storyOf('Text');
export const Shape = storyOf('Shape');
export const Ripple = storyOf('Ripple');
export const Swirl = storyOf('Swirl');
export const Lens = storyOf('Lens');
export const FlutedGlass = storyOf('FlutedGlass');
export const LiquidGlass = storyOf('LiquidGlass');
export const Kaleidoscope = storyOf('Kaleidoscope');
export const Pixelate = storyOf('Pixelate');
export const Displacement = storyOf('Displacement');
export const ChromaticAberration = storyOf('ChromaticAberration');
export const Fluid = storyOf('Fluid');
export const Blur = storyOf('Blur');
export const ProgressiveBlur = storyOf('ProgressiveBlur');
export const Bloom = storyOf('Bloom');
export const Grain = storyOf('Grain');
export const Vignette = storyOf('Vignette');
export const Halftone = storyOf('Halftone');
export const Dither = storyOf('Dither');
export const Ascii = storyOf('Ascii');
export const Crt = storyOf('Crt');
export const Duotone = storyOf('Duotone');
export const Paper = storyOf('Paper');
export const LiquidMetal = storyOf('LiquidMetal');
