import { writeDicom } from './dicom.js';
import { volumeOf } from './volumes.js';

const [COS, SIN] = [Math.cos(0.5), Math.sin(0.5)];

/** Options of `volumeOf`, for the grids on which geometry goes wrong. */
// prettier-ignore
export const GRIDS = {
  anisotropic: { dimensions: [50, 40, 18], spacing: [0.8, 1.1, 2.5] },
  tilted: { dimensions: [44, 56, 24], spacing: [0.9, 0.9, 2], direction: [[1, 0, 0], [0, COS, -SIN], [0, 0, 1]] },
  oblique: { dimensions: [40, 40, 30], spacing: [1, 1.2, 1.5], direction: [[COS, SIN, 0], [-SIN * COS, COS * COS, SIN], [SIN * SIN, -SIN * COS, COS]] },
  mirrored: { dimensions: [37, 39, 35], spacing: [1, 1, 1], direction: [[-1, 0, 0], [0, 1, 0], [0, 0, 1]] },
};

export const blank = (options) => volumeOf(() => 0, options);
export const distance = (one, other) => Math.hypot(...one.map((value, axis) => value - other[axis]));

/** The centre of every voxel, in LPS. */
export function centresOf({ dimensions, spacing, origin, direction }) {
  const [width, height, depth] = dimensions;
  return Array.from({ length: width * height * depth }, (_, at) => {
    const index = [at % width, Math.floor(at / width) % height, Math.floor(at / width / height)];
    return origin.map((start, row) =>
      index.reduce((sum, count, axis) => sum + count * spacing[axis] * direction[axis][row], start),
    );
  });
}

/** The centres at which a segment differs from a formula. */
export function wrongVoxels(segmentation, id, isInside, grid = segmentation.grid) {
  return centresOf(grid).filter((point) => segmentation.at(point).includes(id) !== isInside(point));
}

const referenceTo = ({ instance, frame }) => ({ referencedInstance: instance, referencedFrame: frame });

/** A SEG of 5 × 3 frames. Each frame is `{ z, segment, values, image }`. */
export function writeSeg(frames, { type = 'BINARY', labels = ['One'], padsFrames, ...more } = {}) {
  const bits = frames.flatMap(({ values }) => (padsFrames ? [...values, 0] : values));
  const packed = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => (packed[at >> 3] |= bit << (at & 7)));
  return writeDicom({
    modality: 'SEG',
    sopClass: '1.2.840.10008.5.1.4.1.1.66.4',
    series: '1.2.3.77',
    segType: type,
    rows: 3,
    columns: 5,
    signed: 0,
    position: undefined,
    frameCount: frames.length,
    ...(type === 'BINARY' ? { bits: 1, pixels: packed } : { bits: 8, values: bits }),
    segments: labels.map((segmentLabel, index) => ({ segmentNumber: index + 1, segmentLabel })),
    perFrame: frames.map(({ z, segment = 1, image }) => ({
      planePosition: z === undefined ? undefined : [{ position: [0, 0, z] }],
      derivation: image && [{ sourceImages: [referenceTo(image)] }],
      segmentOfFrame: type === 'LABELMAP' ? undefined : [{ referencedSegment: segment }],
    })),
    ...more,
  });
}

/** An RTSTRUCT. Each structure is `{ name, contours, type, frame, imageAt }`, and each contour a list of points. */
export function writeStructures(structures, more) {
  return writeDicom({
    modality: 'RTSTRUCT',
    sopClass: '1.2.840.10008.5.1.4.1.1.481.3',
    series: '1.2.3.78',
    syntax: 'implicit',
    bits: undefined,
    stored: undefined,
    pixels: undefined,
    structures: structures.map(({ name, frame = '1.2.3.5' }, index) => ({
      roiNumber: index + 1,
      roiName: name,
      roiFrame: frame,
    })),
    roiContours: structures.map(({ contours, type = 'CLOSED_PLANAR', imageAt }, index) => ({
      referencedRoi: index + 1,
      roiColor: [255, 51, 0],
      contours: contours.map((points) => ({
        contourType: type,
        contourImages: imageAt && [referenceTo(imageAt(points[0][2]))],
        contourData: points.flat().map((value) => value.toFixed(4)),
      })),
    })),
    ...more,
  });
}
