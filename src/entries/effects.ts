export {
  defineEffect,
  type Effect,
  type EffectDefinition,
  type EffectProps,
} from '../components/effects/defineEffect';
export { Effects, type EffectsProps } from '../components/effects/Effects';
export { Filter, type FilterProps } from '../components/effects/Filter';
export { BLEND_MODES, type BlendMode, type EffectPass, type LiveValue } from '../gpu/effects/types';
export { GpuViewError } from '../model/errors';

export { Solid } from '../components/effects/generators/Solid';
export { LinearGradient } from '../components/effects/generators/LinearGradient';
export { RadialGradient } from '../components/effects/generators/RadialGradient';
export { ConicGradient } from '../components/effects/generators/ConicGradient';
export { MeshGradient } from '../components/effects/generators/MeshGradient';
export { Aurora } from '../components/effects/generators/Aurora';
export { Waves } from '../components/effects/generators/Waves';
export { Noise } from '../components/effects/generators/Noise';
export { Clouds } from '../components/effects/generators/Clouds';
export { Smoke } from '../components/effects/generators/Smoke';
export { Voronoi } from '../components/effects/generators/Voronoi';
export { Metaballs } from '../components/effects/generators/Metaballs';
export { Caustics } from '../components/effects/generators/Caustics';
export { GodRays } from '../components/effects/generators/GodRays';
export { StarField } from '../components/effects/generators/StarField';
export { DotGrid } from '../components/effects/generators/DotGrid';
export { ContourLines } from '../components/effects/generators/ContourLines';
export { GlowingBorder } from '../components/effects/generators/GlowingBorder';
export { Silk } from '../components/effects/generators/Silk';

export { Picture } from '../components/effects/sources/Picture';
export { Text } from '../components/effects/sources/Text';
export { Shape } from '../components/effects/sources/Shape';

export { Ripple } from '../components/effects/distortions/Ripple';
export { Swirl } from '../components/effects/distortions/Swirl';
export { Lens } from '../components/effects/distortions/Lens';
export { FlutedGlass } from '../components/effects/distortions/FlutedGlass';
export { LiquidGlass } from '../components/effects/distortions/LiquidGlass';
export { Kaleidoscope } from '../components/effects/distortions/Kaleidoscope';
export { Pixelate } from '../components/effects/distortions/Pixelate';
export { Displacement } from '../components/effects/distortions/Displacement';
export { ChromaticAberration } from '../components/effects/distortions/ChromaticAberration';
export { Fluid } from '../components/effects/distortions/Fluid';

export { Blur } from '../components/effects/looks/Blur';
export { ProgressiveBlur } from '../components/effects/looks/ProgressiveBlur';
export { Bloom } from '../components/effects/looks/Bloom';
export { Grain } from '../components/effects/looks/Grain';
export { Vignette } from '../components/effects/looks/Vignette';
export { Halftone } from '../components/effects/looks/Halftone';
export { Dither } from '../components/effects/looks/Dither';
export { Ascii } from '../components/effects/looks/Ascii';
export { Crt } from '../components/effects/looks/Crt';
export { Duotone } from '../components/effects/looks/Duotone';
export { Paper } from '../components/effects/looks/Paper';
export { LiquidMetal } from '../components/effects/looks/LiquidMetal';
