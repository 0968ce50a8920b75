import type { Attributes } from '../header/dataset';
import { momentOf, momentOfDateTime, secondsOf } from '../header/time';
import type { FrameLabels } from '../types';
import type { FrameAttributes } from './groups';

const MAX_DIMENSIONS = 8;
const NOT_MAGNITUDE = /(^|\\)(P|PHASE|R|REAL|I|IMAGINARY|FIELD_MAP|B0|PHASE MAP|DERIVED)(\\|$)/;
const GE_COMPONENTS = ['MAGNITUDE', 'PHASE', 'REAL', 'IMAGINARY'];

/** Returns the function that labels each frame. Nuclear medicine has vectors, with one value for each. */
export function labeller(top: Attributes): (frame: FrameAttributes, index: number) => FrameLabels {
  const channelVectors = (['EnergyWindowVector', 'DetectorVector'] as const).map((keyword) =>
    top.numbers(keyword),
  );
  const timeVectors = (['PhaseVector', 'TimeSliceVector', 'RRIntervalVector', 'TimeSlotVector'] as const).map(
    (keyword) => top.numbers(keyword),
  );
  const maker = top.text('Manufacturer')?.toUpperCase() ?? '';
  const geComponent = maker.startsWith('GE') ? GE_COMPONENTS[top.number('GeImageType') ?? -1] : undefined;
  const acquired =
    momentOfDateTime(top.text('AcquisitionDateTime')) ??
    momentOf(top.text('AcquisitionDate'), top.text('AcquisitionTime'));
  const acquisition = top.number('AcquisitionNumber');
  const referenceTime = top.number('FrameReferenceTime');
  const frameTime = top.number('FrameTime');
  const inSeconds = (milliseconds?: number): number | undefined => milliseconds && milliseconds / 1000;

  return (frame, index) => {
    const content = 'FrameContentSequence';
    const imageType = [
      frame.text('MRImageFrameTypeSequence', 'FrameType') ??
        frame.text('CTImageFrameTypeSequence', 'FrameType') ??
        top.text('ImageType'),
      frame.text('MRImageFrameTypeSequence', 'ComplexImageComponent') ?? geComponent,
    ].join('\\');
    const trigger =
      frame.number('CardiacSynchronizationSequence', 'NominalCardiacTriggerDelayTime') ??
      top.number('TriggerTime');
    const moment = momentOfDateTime(frame.text(content, 'FrameAcquisitionDateTime')) ?? acquired;
    const dimensions = frame.numbers(content, 'DimensionIndexValues');
    return {
      imageType,
      acquisition,
      isMagnitude: !NOT_MAGNITUDE.test(imageType),
      channel: channelVectors.map((vector) => vector[index] ?? 1).join(),
      echo: [
        frame.number('MREchoSequence', 'EffectiveEchoTime') ?? top.number('EchoTime') ?? 0,
        top.number('EchoNumbers') ?? 0,
      ],
      clocks: [
        frame.number(content, 'TemporalPositionIndex') ?? top.number('TemporalPositionIdentifier'),
        ...timeVectors.map((vector) => vector[index]),
        referenceTime,
        trigger,
        ...Array.from({ length: MAX_DIMENSIONS }, (_, axis) => dimensions[axis]),
        // A time with no date would start again at midnight.
        moment?.day === undefined ? undefined : secondsOf(moment),
        acquisition,
        moment?.seconds,
      ],
      times: [
        inSeconds(referenceTime),
        inSeconds(trigger),
        moment && secondsOf(moment),
        inSeconds(frameTime && frameTime * index),
      ],
      instance: top.number('InstanceNumber') ?? 0,
      bValue: frame.number('MRDiffusionSequence', 'DiffusionBValue') ?? privateBValue(top, maker),
    };
  };
}

function privateBValue(top: Attributes, maker: string): number | undefined {
  if (maker.startsWith('SIEMENS')) return top.number('SiemensBValue');
  if (maker.startsWith('PHILIPS')) return top.number('PhilipsBValue');
  if (maker.startsWith('UIH')) return top.number('UihBValue');
  // GE may add a flag of 10⁹.
  const flagged = maker.startsWith('GE') ? top.number('GeBValue') : undefined;
  return flagged && flagged % 1e9;
}
