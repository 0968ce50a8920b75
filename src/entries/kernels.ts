export type { ImageNode, ImageSource } from '../gpu/core/images/types';
export { add, divide, multiply, subtract } from '../gpu/kernels/arithmetic';
export type { AlphaOptions } from '../gpu/kernels/filters/alpha';
export type { ImageArithmeticOptions, ImageOperand } from '../gpu/kernels/filters/arithmetic';
export {
  boxBlur,
  gaussianBlur,
  type GaussianBlurOptions,
  type RadiusOptions,
} from '../gpu/kernels/filters/blur';
export {
  colorMatrix,
  threshold,
  type ColorMatrixOptions,
  type ThresholdOptions,
} from '../gpu/kernels/filters/color';
export { chromaKey, type ChromaKeyOptions } from '../gpu/kernels/filters/chromaKey';
export { equalizeHistogram, type EqualizeOptions } from '../gpu/kernels/filters/equalize';
export { crop, resize, type ResizeOptions } from '../gpu/kernels/filters/geometry';
export {
  convolve,
  dilate,
  erode,
  median,
  sobel,
  type ConvolveOptions,
} from '../gpu/kernels/filters/neighbourhood';
export { defineKernel } from '../gpu/kernels/definition/define';
export {
  loadGraph,
  saveGraph,
  type GraphOptions,
  type LoadGraphOptions,
} from '../gpu/kernels/definition/json';
export { sourceRegion, type SourceRegionOptions } from '../gpu/kernels/graph/sourceRegion';
export type { Edge, Kernel, KernelDefinition, KernelOptions } from '../gpu/kernels/graph/types';
export { encodeImage, releaseImagePool, type EncodeImageOptions } from '../gpu/kernels/running/encode';
export { readImage, type FloatImage, type ReadImageOptions } from '../gpu/kernels/running/read';
export { imageStatistics, type ImageStatistics } from '../gpu/kernels/statistics/imageStatistics';
export type { TensorArithmeticOptions, TensorOperand } from '../gpu/kernels/tensors/arithmetic';
export {
  binaryConvolution,
  binaryFullyConnected,
  type BinaryConvolutionOptions,
  type BinaryLayerOptions,
} from '../gpu/kernels/tensors/binary';
export { placeChannels, type PlaceOptions } from '../gpu/kernels/tensors/channels';
export { encodeTensor, readTensor } from '../gpu/kernels/tensors/run';
export type { GpuTensor, Tensor, TensorNode, TensorSource } from '../gpu/kernels/tensors/tensor';
export { packBinaryWeights } from '../gpu/kernels/tensors/weights';
export { GpuViewError } from '../model/errors';
export type { Rect } from '../model/geometry/rect';
export { canny, type CannyOptions } from '../gpu/kernels/filters/canny';
export {
  bilateral,
  unsharpMask,
  type BilateralOptions,
  type UnsharpMaskOptions,
} from '../gpu/kernels/filters/detail';
export {
  saturation,
  whiteBalance,
  type SaturationOptions,
  type WhiteBalanceOptions,
} from '../gpu/kernels/filters/grading/balance';
export { applyLut, type LutOptions } from '../gpu/kernels/filters/grading/lut';
export {
  falseColor,
  focusPeaking,
  zebra,
  type FocusPeakingOptions,
  type ZebraOptions,
} from '../gpu/kernels/filters/grading/monitoring';
export {
  curves,
  exposure,
  levels,
  toneMap,
  type CurvesOptions,
  type ExposureOptions,
  type LevelsOptions,
  type ToneMapOptions,
} from '../gpu/kernels/filters/grading/tone';
export { transform, type TransformOptions } from '../gpu/kernels/filters/transform';
export { encodeImageFile, type ImageFileOptions } from '../gpu/kernels/running/encodeFile';
export { loadLut } from '../io/luts/loadLut';
export type { Curve } from '../model/image/curve';
export type { Levels } from '../model/image/levels';
export type { Lut, LutTable } from '../model/image/lut';
