// How a saved SEG places its frames: in the patient, on a slide, or only by the images that they refer to.
import { add, length, scale, subtract, type Vec3 } from '../../../model/geometry/vector';
import { voxelAxes, voxelToWorld, type Grid } from '../../../model/volume/grid';
import { layerGapOf, type Slab } from '../../../model/volume/slabs';
import type { Frame } from '../../dicom/types';
import type { Dataset } from './encode';
import type { SourceImages } from './sourceImages';
import { tag, type Name } from './tags';

/** An attribute that frames are sorted by, and the functional group that has it. */
export type Dimension = [attribute: Name, group: Name];

export interface Placing {
  /** Of each frame. */
  size: [columns: number, rows: number];
  top: Dataset;
  shared: Dataset;
  dimensions: Dimension[];
  /** The groups of the frame that begins at a voxel, and its index along each of `dimensions`. */
  describe(corner: Vec3): { groups: Dataset; indices: number[] };
  /** The number of the stored frame of a picture that has the very pixels of such a frame, if one does. */
  frameUnder(corner: Vec3, picture: Frame): number | undefined;
}

/** In pixels. */
const TOLERANCE = 0.1;

/** `slabs` is set where frames are written for the acquired slices alone. */
export function placingFor(grid: Grid, slabs: Slab[] | undefined, source: SourceImages): Placing {
  if (source.first.plane) return inPatient(grid, slabs);
  return source.header.has('TotalPixelMatrixColumns') ? onSlide(grid, source) : onPictures(grid, source);
}

function inPatient(grid: Grid, slabs: Slab[] | undefined): Placing {
  const [columns, rows] = grid.dimensions;
  const [across, down] = voxelAxes(grid);
  const slabAt = new Map(slabs?.map((slab) => [slab.layer, slab]));
  const positionOf = (layer: number): Vec3 => voxelToWorld(grid, [0, 0, slabAt.get(layer)?.place ?? layer]);
  const gap = layerGapOf(grid);
  return {
    size: [columns, rows],
    top: {},
    shared: {
      PlaneOrientationSequence: [{ ImageOrientationPatient: [...grid.direction[0], ...grid.direction[1]] }],
      ...(!slabs && measures(grid, gap, gap)),
    },
    dimensions: [['ImagePositionPatient', 'PlanePositionSequence']],
    describe: ([, , layer]) => ({
      groups: {
        PlanePositionSequence: [{ ImagePositionPatient: positionOf(layer) }],
        ...(slabs && measures(grid, slabAt.get(layer)?.thickness ?? gap)),
      },
      indices: [layer + 1],
    }),
    frameUnder([, , layer], { plane, spacing = [1, 1], pieces, ...picture }) {
      if (!plane || picture.columns !== columns || picture.rows !== rows) return undefined;
      const offsets = [
        subtract(plane.position, positionOf(layer)),
        scale(subtract(scale(plane.across, spacing[0]), across), columns),
        scale(subtract(scale(plane.down, spacing[1]), down), rows),
      ];
      const isSame = offsets.every((offset) => length(offset) < TOLERANCE * grid.spacing[0]);
      return isSame ? pieces[0].index + 1 : undefined;
    },
  };
}

function onPictures(grid: Grid, { first, header }: SourceImages): Placing {
  return {
    size: [grid.dimensions[0], grid.dimensions[1]],
    top: { PatientOrientation: header.text(tag('PatientOrientation')) ?? '' },
    shared: first.spacing ? measures(grid, layerGapOf(grid)) : {},
    dimensions: [['SourceImageSequence', 'DerivationImageSequence']],
    describe: ([, , layer]) => ({ groups: {}, indices: [layer + 1] }),
    frameUnder: (_, { pieces }) => pieces[0].index + 1,
  };
}

function onSlide(grid: Grid, { first, header, sources }: SourceImages): Placing {
  const { columns, rows } = first.image;
  const [corner] = header.items(tag('TotalPixelMatrixOriginSequence'));
  const [x = 0, y = 0, z = 0] = (['X', 'Y', 'Z'] as const).map((axis) =>
    corner?.number(tag(`${axis}OffsetInSlideCoordinateSystem`)),
  );
  const stated = header.numbers(tag('ImageOrientationSlide'));
  const turn = stated.length === 6 ? stated : [0, -1, 0, -1, 0, 0];
  const [across, down] = [0, 1].map((axis) =>
    scale([turn[3 * axis], turn[3 * axis + 1], 0], grid.spacing[axis]),
  );
  const hasHeights = header.items('PerFrameFunctionalGroupsSequence')[0]?.has('PlanePositionSlideSequence');
  const offsetsOf = ([left, top, layer]: Vec3): Dataset => {
    const place = add([x, y, 0], add(scale(across, left), scale(down, top)));
    // Heights on a slide are in micrometres.
    const height =
      (hasHeights ? sources[0].get(layer)?.frame?.slice : undefined) ?? z + 1000 * layer * grid.spacing[2];
    return {
      XOffsetInSlideCoordinateSystem: place[0],
      YOffsetInSlideCoordinateSystem: place[1],
      ZOffsetInSlideCoordinateSystem: height,
    };
  };
  const group = 'PlanePositionSlideSequence';
  return {
    size: [columns, rows],
    top: {
      PatientOrientation: '',
      TotalPixelMatrixColumns: grid.dimensions[0],
      TotalPixelMatrixRows: grid.dimensions[1],
      TotalPixelMatrixOriginSequence: [
        { XOffsetInSlideCoordinateSystem: x, YOffsetInSlideCoordinateSystem: y },
      ],
      ImageOrientationSlide: turn,
    },
    shared: measures(grid, layerGapOf(grid)),
    dimensions: [
      ['ZOffsetInSlideCoordinateSystem', group],
      ['RowPositionInTotalImagePixelMatrix', group],
      ['ColumnPositionInTotalImagePixelMatrix', group],
    ],
    describe: (at) => ({
      groups: {
        [group]: [
          {
            ...offsetsOf(at),
            ColumnPositionInTotalImagePixelMatrix: at[0] + 1,
            RowPositionInTotalImagePixelMatrix: at[1] + 1,
          },
        ],
      },
      indices: [at[2] + 1, at[1] / rows + 1, at[0] / columns + 1],
    }),
    frameUnder([left, top], { pieces }) {
      const piece = pieces.find(({ to }) => to[0] === left && to[1] === top);
      return piece && piece.index + 1;
    },
  };
}

function measures({ spacing }: Grid, SliceThickness: number, SpacingBetweenSlices?: number): Dataset {
  return {
    PixelMeasuresSequence: [{ PixelSpacing: [spacing[1], spacing[0]], SliceThickness, SpacingBetweenSlices }],
  };
}
