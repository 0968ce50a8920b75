export {
  copyBufferToTexture,
  copyTextureToBuffer,
  copyTextureToTexture,
  type BufferRegion,
} from '../gpu/core/copies/copies';
export type { DataLayout, TextureLocation, TextureRegion } from '../gpu/core/copies/region';
export { readTexture, writeTexture } from '../gpu/core/copies/transfer';
export type { Backend } from '../gpu/core/device/request';
export type { GpuOptions } from '../gpu/core/device/host';
export { setLogLevel, setLogSink, type LogLevel, type LogSink } from '../gpu/core/device/log';
export { getDevice, getGpuStatus, type GpuStatus } from '../gpu/core/device/status';
export {
  createGeometry,
  type Geometry,
  type GeometryOptions,
  type VertexAttribute,
} from '../gpu/core/drawing/geometry';
export { beginRenderPass, type RenderPassOptions } from '../gpu/core/drawing/pass';
export { createRenderPipeline, type DrawOptions, type RenderPipeline } from '../gpu/core/drawing/pipeline';
export type { Blend, ColorTarget, RenderPipelineOptions } from '../gpu/core/drawing/state';
export { openImage } from '../gpu/core/images/open';
export type { FullSizeImage, GpuImage, ImageSource, OpenImageOptions } from '../gpu/core/images/types';
export {
  createComputeKernel,
  type ComputeKernel,
  type ComputeKernelOptions,
} from '../gpu/core/programs/kernel';
export { reflectShader, type ShaderVariable } from '../gpu/core/programs/reflectShader';
export type { DataType } from '../gpu/core/wgsl/types';
export { createBuffer, writeBuffer, type BufferOptions } from '../gpu/core/resources/buffers';
export { generateMipmaps } from '../gpu/core/resources/mipmaps';
export { ResourcePool, type ResourcePoolOptions } from '../gpu/core/resources/pool';
export { readBuffer, type ReadBufferOptions } from '../gpu/core/resources/readback';
export { inlineData, submit } from '../gpu/core/resources/recording';
export { createTexture, type TextureOptions } from '../gpu/core/resources/textures';
export { countResources, watchFrameStats, type FrameStatistics } from '../gpu/core/view/timing/stats';
export type { HistogramBuffer } from '../gpu/histogram/buffer';
export {
  HistogramGenerator,
  type CountOptions,
  type HistogramGeneratorOptions,
} from '../gpu/histogram/generator';
export type { HistogramAppearance } from '../gpu/histogram/appearance';
export { HistogramRenderer, type HistogramRendererOptions } from '../gpu/histogram/renderer';
export { GpuViewError } from '../model/errors';
export type { Histogram } from '../model/image/histogram';
export { withLibrary, type Include, type LibraryName, type ShaderModule } from '../gpu/core/library/library';
