import {
  bilateral,
  canny,
  colorMatrix,
  curves,
  exposure,
  falseColor,
  focusPeaking,
  saturation,
  toneMap,
  unsharpMask,
  whiteBalance,
  zebra,
  dilate,
  equalizeHistogram,
  erode,
  gaussianBlur,
  median,
  sobel,
  threshold,
  type ImageSource,
} from 'gpu-views/kernels';

export interface Filter {
  apply(image: ImageSource, amount: number): ImageSource;
  slider?: { label: string; value: number; min: number; max: number; step?: number };
}

const radius = (max: number): Filter['slider'] => ({ label: 'Radius', value: 2, min: 1, max, step: 1 });

function scale(image: ImageSource, gain: number, bias = 0): ImageSource {
  return colorMatrix(image, { matrix: [gain, 0, 0, 0, gain, 0, 0, 0, gain], bias: [bias, bias, bias] });
}

/** What can be laid over the picture. The scopes and the saved file have none of it. */
export const AIDS = {
  None: (image: ImageSource): ImageSource => image,
  Zebra: (image: ImageSource): ImageSource => zebra(image),
  'False colour': (image: ImageSource): ImageSource => falseColor(image),
  Peaking: (image: ImageSource): ImageSource => focusPeaking(image),
};

export const FILTERS: Record<string, Filter> = {
  Exposure: {
    slider: { label: 'Stops', value: 0.5, min: -3, max: 3, step: 0.05 },
    apply: (image, stops) => exposure(image, { stops }),
  },
  Temperature: {
    slider: { label: 'Kelvins', value: 7500, min: 2500, max: 12_000, step: 50 },
    apply: (image, temperature) => whiteBalance(image, { temperature }),
  },
  Tint: {
    slider: { label: 'Green to magenta', value: 0.2, min: -1, max: 1, step: 0.01 },
    apply: (image, tint) => whiteBalance(image, { tint }),
  },
  'S-curve': {
    slider: { label: 'Amount', value: 0.06, min: -0.2, max: 0.2, step: 0.005 },
    apply: (image, bend) =>
      curves(image, {
        all: [
          [0, 0],
          [0.25, 0.25 - bend],
          [0.75, 0.75 + bend],
          [1, 1],
        ],
      }),
  },
  'Tone map': { apply: (image) => toneMap(image) },
  Contrast: {
    slider: { label: 'Amount', value: 1.3, min: 0, max: 3, step: 0.05 },
    apply: (image, gain) => scale(image, gain, (1 - gain) / 2),
  },
  Saturation: {
    slider: { label: 'Amount', value: 1.5, min: 0, max: 3, step: 0.05 },
    apply: (image, amount) => saturation(image, { amount }),
  },
  Equalize: { apply: (image) => equalizeHistogram(image, { channels: 'luminance' }) },
  Invert: { apply: (image) => scale(image, -1, 1) },
  Blur: {
    slider: { label: 'Sigma', value: 4, min: 0, max: 64, step: 0.5 },
    apply: (image, sigma) => gaussianBlur(image, { sigma }),
  },
  Sharpen: {
    slider: { label: 'Amount', value: 1, min: 0, max: 5, step: 0.1 },
    apply: (image, amount) => unsharpMask(image, { amount }),
  },
  Denoise: {
    slider: { label: 'Strength', value: 0.1, min: 0.01, max: 0.4, step: 0.01 },
    apply: (image, colorSigma) => bilateral(image, { colorSigma }),
  },
  Median: { slider: radius(4), apply: (image, radius) => median(image, { radius }) },
  Erode: { slider: radius(20), apply: (image, radius) => erode(image, { radius }) },
  Dilate: { slider: radius(20), apply: (image, radius) => dilate(image, { radius }) },
  Edges: { apply: (image) => sobel(image) },
  Outlines: {
    slider: { label: 'Threshold', value: 0.2, min: 0.02, max: 1, step: 0.01 },
    apply: (image, high) => canny(image, { low: high / 3, high }),
  },
  Threshold: {
    slider: { label: 'Level', value: 0.4, min: 0, max: 1, step: 0.01 },
    apply: (image, level) => threshold(image, { level }),
  },
};
