// Finds the grid of a SEG whose frames have no place in the patient: of a radiograph, an ultrasound loop or a slide.
import { GpuViewError } from '../../../model/errors';
import { vec3, type Vec3 } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import { imageFinder, keyOfImage, type SourceImage } from '../../../model/volume/identity';
import type { FrameAttributes } from '../../dicom/frames/groups';
import { placeTiles } from '../../dicom/frames/slide';
import type { DicomImage } from '../../dicom/types';
import type { Images, Slice } from '../placement';
import type { SegLayout } from './segGrid';

const STEPS = { across: [1, 0, 0], down: [0, 1, 0] } as const;

/** Each frame lies on the image that it refers to. Without the images, each that is named is a layer. */
export function layOutPictures(
  seg: DicomImage,
  references: (SourceImage | undefined)[],
  images?: Images,
): SegLayout {
  const { input, columns, rows } = seg;
  const inLayer = (layer: number): Slice[] => [{ ...STEPS, position: [0, 0, layer], columns, rows }];
  if (images) {
    const find = imageFinder(images.slices);
    const isOnly = images.dimensions[2] * images.timePoints === 1;
    const layers = references.map((image) => (isOnly && !(image && images.slices) ? 0 : find(image)?.layer));
    if (
      images.dimensions[0] === columns &&
      images.dimensions[1] === rows &&
      layers.every((one) => one !== undefined)
    )
      return { grid: images, places: layers.map(inLayer), warnings: [] };
    throw new GpuViewError(
      'frame-mismatch',
      `${input.name} has no place in the patient, and refers to other images than these. Open those that it was drawn on.`,
    );
  }
  const named = references
    .flatMap((image) => image ?? [])
    .sort((one, other) => (one.frame ?? 1) - (other.frame ?? 1));
  const layers = new Map([...new Set(named.map(keyOfImage))].map((key, layer) => [key, layer]));
  return {
    grid: flatGrid([columns, rows, layers.size || 1], seg),
    places: references.map((image) => inLayer((image && layers.get(keyOfImage(image))) ?? 0)),
    warnings: [],
  };
}

/** Tiles may hang over the slide's edge. Where they fill it and have no places, the segments follow each other too. */
export function layOutTiles(
  seg: DicomImage,
  frames: FrameAttributes[],
  references: (SourceImage | undefined)[],
  images?: Images,
): SegLayout & { skips: number[]; segments: number[] } {
  const { columns, rows, places: tiles } = placeTiles(seg, frames);
  const planes = [...new Set(tiles.map(({ focalPlane }) => focalPlane))].sort((one, other) => one - other);
  const fits =
    images?.dimensions[0] === columns &&
    images.dimensions[1] === rows &&
    images.dimensions[2] >= planes.length;
  const grid = fits ? images : flatGrid([columns, rows, planes.length], seg, images);
  // Each slice of a slide is named by its first tile, and its other tiles follow that one.
  const layerOf = (image: SourceImage | undefined): number | undefined =>
    images?.slices?.findLast(
      ({ images: [first] }) =>
        first?.instance === image?.instance && (first?.frame ?? 1) <= (image?.frame ?? 1),
    )?.layer;
  const places = tiles.map(({ to, focalPlane }, index): Slice[] => {
    const [left, top] = [Math.max(0, to[0]), Math.max(0, to[1])];
    const layer =
      (fits && grid.dimensions[2] > planes.length && layerOf(references[index])) ||
      planes.indexOf(focalPlane);
    const size = {
      columns: Math.min(columns, to[0] + seg.columns) - left,
      rows: Math.min(rows, to[1] + seg.rows) - top,
    };
    return [{ ...STEPS, ...size, position: [left, top, layer] }];
  });
  return {
    grid,
    places,
    warnings: [],
    skips: tiles.map(({ to }) => Math.max(0, -to[1]) * seg.columns + Math.max(0, -to[0])),
    segments: tiles.map(({ opticalPath }) => Number(opticalPath) + 1),
  };
}

/** A coarser level of a slide shares the corner of its images. */
function flatGrid(dimensions: Vec3, { frames: [first] }: DicomImage, images?: Grid): Grid {
  const spacing = first.spacing ?? [1, first.aspect];
  return {
    dimensions,
    spacing: [spacing[0], spacing[1], first.thickness ?? 1],
    origin: vec3((axis) => (images && axis < 2 ? (spacing[axis] - images.spacing[axis]) / 2 : 0)),
    direction: [STEPS.across, STEPS.down, [0, 0, 1]],
  };
}
