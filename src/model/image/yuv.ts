// How video stores colours: as luma and two differences, in a full or a limited range of levels.
import { invert, vec3, type Basis, type Vec3 } from '../geometry/vector';
import { chromaOf, LUMA_WEIGHTS, type VideoStandard } from './video';

/** The standards of SDR video, by the names that WebCodecs has for their matrices and primaries. */
const STANDARDS: Record<string, VideoStandard | undefined> = {
  bt709: 'bt709',
  bt470bg: 'bt601',
  smpte170m: 'bt601',
};

export interface YuvSpace {
  matrix: VideoMatrixCoefficients;
  primaries: VideoColorPrimaries;
  transfer: VideoTransferCharacteristics;
  fullRange: boolean;
}

/** That of HDTV, which a player assumes. */
export const HD_SPACE: YuvSpace = {
  matrix: 'bt709',
  primaries: 'bt709',
  transfer: 'bt709',
  fullRange: false,
};

/** Gives `undefined` for HDR and wide gamut, which need more than a matrix, and are left to the browser. */
export function yuvSpaceOf({
  matrix,
  primaries,
  transfer,
  fullRange,
}: VideoColorSpaceInit): YuvSpace | undefined {
  const space = {
    matrix: matrix ?? 'bt709',
    primaries: primaries ?? 'bt709',
    transfer: transfer ?? 'bt709',
    fullRange: fullRange ?? false,
  };
  const isPlain =
    STANDARDS[space.matrix] &&
    STANDARDS[space.primaries] &&
    /^(bt709|smpte170m|iec61966-2-1)$/.test(space.transfer);
  return isPlain ? space : undefined;
}

/** Levels are `matrix` times red, green and blue, plus `offset`. */
export interface YuvTransform {
  matrix: Basis;
  offset: Vec3;
}

export function toLevels({ matrix, fullRange }: YuvSpace, bits: number): YuvTransform {
  const standard = STANDARDS[matrix] as VideoStandard;
  const step = 2 ** (bits - 8);
  const [lumaSpan, chromaSpan] = fullRange ? [2 ** bits - 1, 2 ** bits - 1] : [219 * step, 224 * step];
  function column(channel: number): Vec3 {
    const [cb, cr] = chromaOf(
      vec3((other) => Number(other === channel)),
      standard,
    );
    return [lumaSpan * LUMA_WEIGHTS[standard][channel], chromaSpan * cb, chromaSpan * cr];
  }
  return {
    matrix: [column(0), column(1), column(2)],
    offset: [fullRange ? 0 : 16 * step, 128 * step, 128 * step],
  };
}

/** As WGSL constants `MATRIX` and `OFFSET`. With `isInverse`, the matrix takes levels less the offset to a colour. */
export function yuvConstants({ matrix, offset }: YuvTransform, isInverse = false): string {
  const numbers = (isInverse ? invert(matrix) : matrix).flat();
  return `const MATRIX = mat3x3f(${numbers.join()});\nconst OFFSET = vec3f(${offset.join()});\n`;
}
