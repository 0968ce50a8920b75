import { IMAGE_ARITHMETIC } from './arithmetic';
import { boxBlur, gaussianBlur } from './blur';
import { canny } from './canny';
import { chromaKey } from './chromaKey';
import { colorMatrix, threshold } from './color';
import { bilateral, unsharpMask } from './detail';
import { equalizeHistogram } from './equalize';
import { crop, resize } from './geometry';
import { saturation, whiteBalance } from './grading/balance';
import { applyLut } from './grading/lut';
import { falseColor, focusPeaking, zebra } from './grading/monitoring';
import { curves, exposure, levels, toneMap } from './grading/tone';
import { convolve, dilate, erode, median, sobel } from './neighbourhood';
import { transform } from './transform';

/** The kernels that a saved graph may name. Their names and options are a stored format. */
export const BUILT_IN: readonly unknown[] = [
  gaussianBlur,
  boxBlur,
  unsharpMask,
  bilateral,
  sobel,
  canny,
  convolve,
  median,
  erode,
  dilate,
  threshold,
  colorMatrix,
  chromaKey,
  equalizeHistogram,
  applyLut,
  levels,
  curves,
  exposure,
  whiteBalance,
  saturation,
  toneMap,
  zebra,
  falseColor,
  focusPeaking,
  resize,
  crop,
  transform,
  ...Object.values(IMAGE_ARITHMETIC),
];
