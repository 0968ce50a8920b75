export { ShadertoyView, type ShadertoyViewProps } from '../components/ShadertoyView';
export { convertShadertoy, type ConvertShadertoyOptions } from '../gpu/shader/shadertoy/convert';
export { reviveChannels } from '../gpu/shader/shadertoy/liveChannels';
export type {
  ChannelOptions,
  ConvertedShadertoy,
  ResolveMedia,
  ShadertoyChannel,
  ShadertoyMedia,
} from '../gpu/shader/shadertoy/types';
export type { ShadertoySource } from '../io/shadertoy/reading/source';
export { GpuViewError, type Warning } from '../model/errors';
