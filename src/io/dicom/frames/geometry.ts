import { add, cross, dot, length, normalize, scale, vec3 } from '../../../model/geometry/vector';
import type { Attributes } from '../header/dataset';
import type { DicomImage, Frame, Plane } from '../types';
import type { FrameAttributes } from './groups';

type Geometry = Pick<
  Frame,
  'plane' | 'slice' | 'spacing' | 'aspect' | 'thickness' | 'ownThickness' | 'isTimed'
>;

const [CENTIMETRES, TISSUE_OR_FLOW] = [3, 1];

/** Returns the function that places each of a file's frames. */
export function placer(
  { frameCount }: DicomImage,
  top: Attributes,
): (frame: FrameAttributes, index: number) => Geometry {
  const detectors = top.items('DetectorInformationSequence');
  const detectorVector = top.numbers('DetectorVector');
  const slices = top.numbers('SliceVector');
  const offsets = top.numbers('GridFrameOffsetVector');
  const hasTime = (['FrameTime', 'FrameTimeVector', 'TimeSliceVector', 'TimeSlotVector'] as const).some(
    (keyword) => top.has(keyword),
  );
  const isTimed = hasTime && slices.length === 0;
  const [high, wide] = top.numbers('PixelAspectRatio');
  const otherSpacing = otherSpacingOf(top);

  return (frame, index) => {
    const detector = detectors[detectorVector[index] - 1] ?? detectors[0];
    const between = frame.number('PixelMeasuresSequence', 'SpacingBetweenSlices') ?? 0;
    const thickness = frame.number('PixelMeasuresSequence', 'SliceThickness') ?? 0;
    const spacing = [frame.numbers('PixelMeasuresSequence', 'PixelSpacing'), otherSpacing].find(isSpacing);
    const orDetectors = (
      own: number[],
      keyword: 'ImagePositionPatient' | 'ImageOrientationPatient',
    ): number[] => (own.length > 0 ? own : (detector?.numbers(keyword) ?? []));
    const plane = planeOf(
      orDetectors(frame.numbers('PlanePositionSequence', 'ImagePositionPatient'), 'ImagePositionPatient'),
      orDetectors(
        frame.numbers('PlaneOrientationSequence', 'ImageOrientationPatient'),
        'ImageOrientationPatient',
      ),
    );
    const slice: number | undefined = slices[index];
    if (plane && !frame.own?.has('PlanePositionSequence') && !isTimed) {
      // Dose grids and nuclear medicine give one position, and the steps from it.
      const stepped =
        slice === undefined ? index * between : (slice - 1) * (between || thickness || (spacing?.[0] ?? 1));
      const offset = offsets.length === frameCount ? offsets[index] - offsets[0] : stepped;
      plane.position = add(plane.position, scale(normalize(cross(plane.across, plane.down)), offset));
    }
    return {
      plane,
      slice,
      isTimed,
      spacing: spacing && [spacing[1], spacing[0]],
      aspect: isLength(high / wide) ? high / wide : 1,
      thickness: [between, thickness].map(Math.abs).find(isLength),
      ownThickness: isLength(thickness) ? thickness : undefined,
    };
  };
}

/** Between rows and between columns, for the kinds of image that have no Pixel Spacing. */
function otherSpacingOf(top: Attributes): number[] {
  // The patient is nearer the source than the detector is, and so casts a larger shadow.
  const magnification = top.number('EstimatedRadiographicMagnificationFactor') || 1;
  const choices = [
    top.numbers('ImagePlanePixelSpacing'),
    top.numbers('ImagerPixelSpacing').map((step) => step / magnification),
    top.numbers('NominalScannedPixelSpacing'),
    ultrasoundSpacingOf(top),
  ];
  return choices.find(isSpacing) ?? [];
}

/** A picture whose regions of tissue differ in scale has no one spacing. */
function ultrasoundSpacingOf(top: Attributes): number[] {
  const spacings = top
    .items('SequenceOfUltrasoundRegions')
    .filter(
      (region) =>
        (region.number('RegionSpatialFormat') || TISSUE_OR_FLOW) === TISSUE_OR_FLOW &&
        region.number('PhysicalUnitsXDirection') === CENTIMETRES &&
        region.number('PhysicalUnitsYDirection') === CENTIMETRES,
    )
    .map((region) =>
      (['PhysicalDeltaY', 'PhysicalDeltaX'] as const).map(
        (keyword) => Math.abs(region.number(keyword) ?? 0) * 10,
      ),
    )
    .filter(isSpacing);
  const agree = spacings.every((pair) =>
    pair.every((step, axis) => Math.abs(step / spacings[0][axis] - 1) < 0.01),
  );
  return agree ? (spacings[0] ?? []) : [];
}

function isSpacing(pair: number[]): boolean {
  return pair.length >= 2 && pair.every(isLength);
}

function isLength(value: number): boolean {
  return value > 1e-9 && value < 1e9;
}

export function planeOf(position: number[], orientation: number[]): Plane | undefined {
  if (position.length !== 3 || orientation.length !== 6 || position.some((value) => Math.abs(value) > 1e9))
    return undefined;
  const [across, down] = [0, 3].map((start) => vec3((axis) => orientation[start + axis]));
  const isSound =
    [across, down].every((vector) => Math.abs(length(vector) - 1) < 0.1) && Math.abs(dot(across, down)) < 0.1;
  return isSound
    ? { position: vec3((axis) => position[axis]), across: normalize(across), down: normalize(down) }
    : undefined;
}
