import { GpuViewError } from '../../../model/errors';
import type { DicomImage, Frame } from '../types';
import type { FrameAttributes } from './groups';

export interface TilePlace {
  to: [x: number, y: number];
  focalPlane: number;
  opticalPath: string;
}

/** Where each frame of a slide lies (PS3.3 C.7.6.17.3). */
export function placeTiles(
  image: DicomImage,
  attributes: FrameAttributes[],
): { columns: number; rows: number; perPlane: number; places: TilePlace[] } {
  const [{ top }] = attributes;
  const columns = top.number('TotalPixelMatrixColumns') || image.columns;
  const rows = top.number('TotalPixelMatrixRows') || image.rows;
  const across = Math.ceil(columns / image.columns);
  const perPlane = across * Math.ceil(rows / image.rows);
  const focalPlanes = top.number('TotalPixelMatrixFocalPlanes') || 1;

  function placeOf(frame: FrameAttributes, index: number): TilePlace {
    const column = frame.number('PlanePositionSlideSequence', 'ColumnPositionInTotalImagePixelMatrix');
    const row = frame.number('PlanePositionSlideSequence', 'RowPositionInTotalImagePixelMatrix');
    if (column !== undefined && row !== undefined) {
      return {
        to: [column - 1, row - 1],
        focalPlane: frame.number('PlanePositionSlideSequence', 'ZOffsetInSlideCoordinateSystem') ?? 0,
        opticalPath: frame.text('OpticalPathIdentificationSequence', 'OpticalPathIdentifier') ?? '',
      };
    }
    if (attributes.length % perPlane !== 0) {
      throw new GpuViewError(
        'file-unsupported',
        `${image.input.name} holds ${attributes.length} tiles of a slide of ${perPlane}, and does not place them. A slide in several files is not read.`,
      );
    }
    const [inPlane, plane] = [index % perPlane, Math.floor(index / perPlane)];
    return {
      to: [(inPlane % across) * image.columns, Math.floor(inPlane / across) * image.rows],
      focalPlane: plane % focalPlanes,
      opticalPath: String(Math.floor(plane / focalPlanes)),
    };
  }

  return { columns, rows, perPlane, places: attributes.map(placeOf) };
}

/** One picture for each focal plane and optical path of a slide. */
export function joinTiles(tiles: Frame[], attributes: FrameAttributes[]): Frame[] {
  const [{ image }] = tiles;
  const { columns, rows, perPlane, places } = placeTiles(image, attributes);
  const pictures = new Map<string, Frame>();
  for (const [index, tile] of tiles.entries()) {
    const { to, focalPlane, opticalPath } = places[index];
    const key = `${focalPlane} ${opticalPath}`;
    const picture = pictures.get(key) ?? {
      ...tile,
      columns,
      rows,
      pieces: [],
      slice: focalPlane,
      channel: opticalPath,
    };
    picture.pieces.push({ index, from: [0, 0], to });
    pictures.set(key, picture);
  }
  if ([...pictures.values()].some(({ pieces }) => pieces.length < perPlane))
    image.warnings.push({
      code: 'data-left-out',
      message: 'The tiles do not cover the slide. The rest is 0.',
    });
  return [...pictures.values()];
}
