// A mosaic holds the slices of one volume side by side, in rows of tiles, as one stored frame.
import { GpuViewError } from '../../../model/errors';
import { add, cross, dot, normalize, scale, vec3 } from '../../../model/geometry/vector';
import type { Attributes } from '../header/dataset';
import type { Frame, Plane } from '../types';
import { readCsa } from './csa';
import { planeOf } from './geometry';

const MAX_SLICES = 4096;

/** The slices of a mosaic, or any other frame as it is. */
export function splitMosaic(frame: Frame, top: Attributes): Frame[] {
  const kinds = top.text('ImageType') ?? '';
  if (/\bMOSAIC\b/.test(kinds)) return splitSiemens(frame, top);
  if (
    /\bVFRAME\b/.test(kinds) ||
    (top.has('UihSliceSequence') && /^UIH/i.test(top.text('Manufacturer') ?? ''))
  )
    return splitUnitedImaging(frame, top);
  return [frame];
}

function splitSiemens(frame: Frame, top: Attributes): Frame[] {
  const csa = readCsa(top.bytes('SiemensCsaImageHeader'));
  const count = csa.get('NumberOfImagesInMosaic')?.[0] || (top.number('SiemensMosaicCount') ?? 0);
  const side = Math.ceil(Math.sqrt(count));
  const tiles = tilesOf({ ...frame, bValue: frame.bValue ?? csa.get('B_value')?.[0] }, count, side, side);
  const { plane, spacing, thickness } = frame;
  if (!plane || !spacing || !thickness) return tiles;

  // The position is that of a slice as large as the whole mosaic, with the same centre as the first.
  const corner = add(
    add(plane.position, scale(plane.across, (spacing[0] * (frame.columns - tiles[0].columns)) / 2)),
    scale(plane.down, (spacing[1] * (frame.rows - tiles[0].rows)) / 2),
  );
  const normal = normalize(cross(plane.across, plane.down));
  const stated = csa.get('SliceNormalVector') ?? [];
  const way = Math.sign(
    dot(
      normal,
      vec3((axis) => stated[axis]),
    ),
  );
  if (!way) {
    const message =
      "The mosaic has lost Siemens' CSA header, which says which way its slices run. They may be mirrored.";
    frame.image.warnings.push({ code: 'no-orientation', message });
  }
  return tiles.map((tile, index) => ({
    ...tile,
    plane: { ...plane, position: add(corner, scale(normal, (way || 1) * index * thickness)) },
  }));
}

/** Each slice has an item of its own, and the grid has only as many rows as it needs. */
function splitUnitedImaging(frame: Frame, top: Attributes): Frame[] {
  const items = top.items('UihSliceSequence');
  const count = top.number('UihSliceCount') ?? items.length;
  const across = Math.ceil(Math.sqrt(count));
  const down = Math.ceil(count / across);
  const planeAt = (index: number): Plane | undefined => {
    const orientation = items[index]?.numbers('ImageOrientationPatient') ?? [];
    return planeOf(
      items[index]?.numbers('ImagePositionPatient') ?? [],
      orientation.length > 0 ? orientation : top.numbers('ImageOrientationPatient'),
    );
  };
  return tilesOf(frame, count, across, down).map((tile, index) => ({ ...tile, plane: planeAt(index) }));
}

function tilesOf(frame: Frame, count: number, across: number, down: number): Frame[] {
  const [columns, rows] = [frame.columns / across, frame.rows / down];
  if (![count, columns, rows].every((size) => Number.isInteger(size) && size > 0) || count > MAX_SLICES) {
    throw new GpuViewError(
      'file-unsupported',
      `${frame.image.input.name} is a mosaic whose count of slices is missing or does not fit it. Export it with its private attributes.`,
    );
  }
  return Array.from({ length: count }, (_, index) => ({
    ...frame,
    columns,
    rows,
    plane: undefined,
    slice: index,
    pieces: [{ index: 0, from: [(index % across) * columns, Math.floor(index / across) * rows], to: [0, 0] }],
  }));
}
