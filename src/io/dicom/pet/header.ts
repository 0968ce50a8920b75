import type { Attributes } from '../header/dataset';
import { momentOf, momentOfDateTime, type Moment } from '../header/time';

/** What SUV is worked out from. */
export interface PetHeader {
  isGe: boolean;
  /** In kilograms. */
  weight?: number;
  /** In centimetres. */
  height?: number;
  sex?: string;
  suvType?: string;
  /** In becquerels. */
  dose?: number;
  /** In seconds, as are `referenceTime` and `duration`. */
  halfLife?: number;
  referenceTime?: number;
  duration?: number;
  /** START, ADMIN or NONE. */
  decayCorrection?: string;
  injected?: Moment;
  /** The moment that the values are corrected to, where the scanner states it. */
  correctedTo?: Moment;
  seriesStart?: Moment;
  acquired?: Moment;
  /** Philips' own factors, from counts to SUV and to Bq/ml. */
  suvFactor?: number;
  activityFactor?: number;
}

export function petHeaderOf(top: Attributes): PetHeader {
  const [drug] = top.items('RadiopharmaceuticalInformationSequence');
  const isGe = /^GE/i.test(top.text('Manufacturer') ?? '');
  const isSiemens = /^(SIEMENS|CPS|CTI)/i.test(top.text('Manufacturer') ?? '');
  const [weight, height, dose] = [
    top.number('PatientWeight'),
    top.number('PatientSize'),
    drug?.number('RadionuclideTotalDose'),
  ].map(positive);
  const [referenceTime, duration] = [top.number('FrameReferenceTime'), top.number('ActualFrameDuration')];
  const privateTime = isGe
    ? top.text('GeScanDateTime')
    : isSiemens
      ? top.text('SiemensDecayDateTime')
      : undefined;
  const zone = top.text('TimezoneOffsetFromUTC');
  return {
    isGe,
    // Files come in grams, centimetres and megabecquerels too, which their sizes give away.
    weight: weight && (weight >= 1000 ? weight / 1000 : weight),
    height: height && (height < 3 ? height * 100 : height),
    dose: dose && (dose < 1e4 ? dose * 1e6 : dose),
    sex: top.text('PatientSex'),
    suvType: top.text('SUVType'),
    halfLife: positive(drug?.number('RadionuclideHalfLife')),
    referenceTime: referenceTime && referenceTime / 1000,
    duration: duration && duration / 1000,
    decayCorrection:
      top.text('DecayCorrection') ?? (top.text('DecayCorrected') === 'YES' ? 'START' : undefined),
    injected:
      momentOfDateTime(drug?.text('RadiopharmaceuticalStartDateTime'), zone) ??
      momentOf(undefined, drug?.text('RadiopharmaceuticalStartTime'), zone),
    correctedTo: momentOfDateTime(top.text('DecayCorrectionDateTime') ?? privateTime, zone),
    seriesStart: momentOf(top.text('SeriesDate'), top.text('SeriesTime'), zone),
    acquired: momentOf(top.text('AcquisitionDate'), top.text('AcquisitionTime'), zone),
    suvFactor: positive(top.number('PhilipsSuvFactor')),
    activityFactor: positive(top.number('PhilipsActivityFactor')),
  };
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}
