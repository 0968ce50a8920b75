import type { Vec3 } from '../geometry/vector';

/** Which weights turn red, green and blue into luma and chroma. */
export type VideoStandard = 'bt709' | 'bt601' | 'bt2020';

export const LUMA_WEIGHTS: Record<VideoStandard, Vec3> = {
  bt709: [0.2126, 0.7152, 0.0722],
  bt601: [0.299, 0.587, 0.114],
  bt2020: [0.2627, 0.678, 0.0593],
};

/** The colours of the bars, in the order in which they go round a vectorscope, anticlockwise. */
export const BARS: { name: string; letters: string; color: Vec3 }[] = [
  { name: 'magenta', letters: 'Mg', color: [1, 0, 1] },
  { name: 'red', letters: 'R', color: [1, 0, 0] },
  { name: 'yellow', letters: 'Yl', color: [1, 1, 0] },
  { name: 'green', letters: 'G', color: [0, 1, 0] },
  { name: 'cyan', letters: 'Cy', color: [0, 1, 1] },
  { name: 'blue', letters: 'B', color: [0, 0, 1] },
];

/** Cb and Cr, each from −0.5 to 0.5. */
export function chromaOf([red, green, blue]: Vec3, standard: VideoStandard): [cb: number, cr: number] {
  const weights = LUMA_WEIGHTS[standard];
  const luma = weights[0] * red + weights[1] * green + weights[2] * blue;
  return [(blue - luma) / (2 - 2 * weights[2]), (red - luma) / (2 - 2 * weights[0])];
}
