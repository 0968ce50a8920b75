export { FrameStats } from '../components/FrameStats';
export { GpuProvider, type GpuProviderProps } from '../components/GpuProvider';
export { GpuView, type GpuViewProps, type ViewProps } from '../components/GpuView';
export { HistogramView, type HistogramViewProps } from '../components/scopes/HistogramView';
export { ImageView, type ImageViewProps } from '../components/image/ImageView';
export { offscreen } from '../components/offscreen/offscreen';
export { ShaderView, type ShaderViewProps } from '../components/ShaderView';
export { createAudioInput } from '../gpu/core/audio/input';
export type { GpuOptions, GpuState } from '../gpu/core/device/host';
export type { Backend } from '../gpu/core/device/request';
export type { ImageSource } from '../gpu/core/images/types';
export type { Include, ShaderModule } from '../gpu/core/library/library';
export type { InputOf } from '../gpu/core/inputTypes/inputOf';
export { ShaderInput, type ShaderInputable } from '../gpu/core/programs/input/inputable';
export type { TextureInput } from '../gpu/core/programs/input/textureInputs';
export type { SamplerOptions } from '../gpu/core/programs/values';
export type { FrameStatistics } from '../gpu/core/view/timing/stats';
export type {
  Coordinator,
  CoordinatorContext,
  Frame,
  MakeCoordinator,
  ViewHandle,
  ViewStatus,
} from '../gpu/core/coordinator';
export type { ShaderPass } from '../gpu/shader/types';
export { useCoordinator, type CoordinatorOptions, type CoordinatorResult } from '../hooks/useCoordinator';
export { useFrameStats } from '../hooks/useFrameStats';
export { useGpu } from '../hooks/useGpu';
export type { Color } from '../model/color';
export type { ErrorCode } from '../model/errorCodes';
export { GpuViewError, type Warning } from '../model/errors';
export type { Histogram } from '../model/image/histogram';
export type { Rect } from '../model/geometry/rect';
export type { Size } from '../model/geometry/size';
export { VectorscopeView, type VectorscopeViewProps } from '../components/scopes/VectorscopeView';
export { WaveformView, type WaveformViewProps } from '../components/scopes/WaveformView';
export type { WaveformMode } from '../gpu/scopes/types';
export type { Levels } from '../model/image/levels';
export type { VideoStandard } from '../model/image/video';
export type { Viewport } from '../model/image/viewport';
