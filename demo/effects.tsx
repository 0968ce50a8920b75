import * as library from 'gpu-views/effects';
import { Effects, MeshGradient, Picture, Text, type Effect } from 'gpu-views/effects';
import type { ComponentType, ReactNode } from 'react';
import { once } from './once';
import { paintPhoto } from './photo';

/** An effect whose props are not known until the program runs. */
export type AnyEffect = ComponentType<Record<string, unknown>> & Pick<Effect, 'definition'>;

/** The names of the built-in effects, by their kind. */
export const KINDS = {
  Generators: [
    'Solid',
    'LinearGradient',
    'RadialGradient',
    'ConicGradient',
    'MeshGradient',
    'Aurora',
    'Waves',
    'Noise',
    'Clouds',
    'Smoke',
    'Voronoi',
    'Metaballs',
    'Caustics',
    'GodRays',
    'StarField',
    'DotGrid',
    'ContourLines',
    'GlowingBorder',
    'Silk',
  ],
  Sources: ['Picture', 'Text', 'Shape'],
  Distortions: [
    'Ripple',
    'Swirl',
    'Lens',
    'FlutedGlass',
    'LiquidGlass',
    'Kaleidoscope',
    'Pixelate',
    'Displacement',
    'ChromaticAberration',
    'Fluid',
  ],
  Looks: [
    'Blur',
    'ProgressiveBlur',
    'Bloom',
    'Grain',
    'Vignette',
    'Halftone',
    'Dither',
    'Ascii',
    'Crt',
    'Duotone',
    'Paper',
    'LiquidMetal',
  ],
} as const;

export type EffectName = (typeof KINDS)[keyof typeof KINDS][number];

export const EFFECT_NAMES: readonly EffectName[] = Object.values(KINDS).flat();

export const EFFECTS = Object.fromEntries(
  EFFECT_NAMES.map((name) => [name, library[name] as object]),
) as Record<EffectName, AnyEffect>;

export const photo = once(() => paintPhoto());

/** One effect, over something that shows it well. */
export function Sample({
  name,
  props,
  ...view
}: { name: EffectName; props?: object } & library.EffectsProps): ReactNode {
  const Shown = EFFECTS[name];
  const changesPicture = [...KINDS.Distortions, ...KINDS.Looks].some((other) => other === name);
  if (name === 'LiquidMetal') {
    return (
      <Effects clearColor="#14161f" {...view}>
        <Text text="Aa" />
        <Shown {...props} />
      </Effects>
    );
  }
  return (
    <Effects {...view}>
      {changesPicture && <Picture source={photo()} />}
      {(name === 'Text' || name === 'Shape') && <MeshGradient />}
      <Shown {...(name === 'Picture' && { source: photo() })} {...props} />
    </Effects>
  );
}
