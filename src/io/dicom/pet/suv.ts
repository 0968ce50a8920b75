// SUV by body weight, by the rules that QIBA and IBSI give for each unit and kind of decay correction.
import { shorten, type Warning } from '../../../model/errors';
import { DAY, onClockOf, secondsOf, type Moment } from '../header/time';
import type { PetHeader } from './header';

/** One factor serves a series if its images' own differ by less than this share. */
const SAME_FACTOR = 0.005;
/** A dynamic scan may start this many seconds before the injection. */
const EARLY_START = 3600;
/** Dates that are more half-lives apart than this have been changed by an anonymizer. */
const MAX_HALF_LIVES = 12;

class NoSuv extends Error {}

/** The factor from a series' real values to SUV, or a warning that says why there is none. */
export function suvOf(headers: PetHeader[], units: string | undefined): number | Warning {
  try {
    const startOf = ({ acquired }: PetHeader): number => (acquired ? secondsOf(acquired) : Infinity);
    const earliest = headers.reduce((first, header) => (startOf(header) < startOf(first) ? header : first));
    const factors = headers
      .map((header) => factorOf(header, need(units, 'Units'), earliest))
      .sort((a, b) => a - b);
    const [least, most] = [factors[0], factors[factors.length - 1]];
    if (!(least > 0 && most < Infinity)) throw new NoSuv('the dose, times or weight are out of range');
    if (most > least * (1 + SAME_FACTOR))
      throw new NoSuv(
        'the images need different factors, as when DecayCorrection is NONE and they were taken at different times',
      );
    return factors[factors.length >> 1];
  } catch (thrown) {
    if (!(thrown instanceof NoSuv)) throw thrown;
    return { code: 'no-suv', message: `There is no SUV, because ${thrown.message}.` };
  }
}

function need<T>(value: T | undefined, field: string): T {
  if (value === undefined) throw new NoSuv(`${field} is missing`);
  return value;
}

function factorOf(header: PetHeader, units: string, earliest: PetHeader): number {
  const weight = (): number => need(header.weight, 'PatientWeight');
  const fromActivity = (): number => (weight() * 1000) / decayedDose(header, earliest);
  // Enhanced PET names its unit in UCUM, as in g/ml{SUVbw}.
  const [unit, ucumType] = units
    .toUpperCase()
    .replaceAll('/', '')
    .split(/\{SUV|\}/);
  const type = ucumType?.replace(/[()]/g, '') ?? header.suvType ?? 'BW';
  switch (unit) {
    case 'BQML':
      return fromActivity();
    case 'GML':
      return type === 'BW'
        ? 1
        : weight() / massOf(type, weight(), need(header.height, 'PatientSize'), header.sex);
    case 'CM2ML': {
      const squareMetres = 0.007184 * weight() ** 0.425 * need(header.height, 'PatientSize') ** 0.725;
      return (weight() * 1000) / (squareMetres * 1e4);
    }
    case 'CNTS':
      return (
        header.suvFactor ??
        need(header.activityFactor, "Philips' SUV Scale Factor (7053,1000)") * fromActivity()
      );
    default:
      throw new NoSuv(`Units is ${shorten(units, 20)}`);
  }
}

/** Lean or ideal body mass in kilograms. For a sex that is neither, it is the mean of both. */
function massOf(type: string, weight: number, height: number, sex: string | undefined): number {
  const squared = (weight / height) ** 2;
  const bodyMassIndex = weight / (height / 100) ** 2;
  const masses = new Map([
    ['LBM', [1.1 * weight - 120 * squared, 1.07 * weight - 148 * squared]],
    ['LBMJAMES128', [1.1 * weight - 128 * squared, 1.07 * weight - 148 * squared]],
    [
      'LBMJANMA',
      [(9270 * weight) / (6680 + 216 * bodyMassIndex), (9270 * weight) / (8780 + 244 * bodyMassIndex)],
    ],
    ['IBW', [48 + 1.06 * (height - 152), 45.5 + 0.91 * (height - 152)]],
  ]).get(type);
  if (!masses) throw new NoSuv(`SUVType is ${shorten(type, 20)}`);
  const [male, female] = masses;
  if (need(sex, 'PatientSex') === 'M') return male;
  return sex === 'F' ? female : (male + female) / 2;
}

/** What is left of the dose at the moment that the values are of. */
function decayedDose(header: PetHeader, earliest: PetHeader): number {
  const dose = need(header.dose, 'RadionuclideTotalDose');
  const correction = need(header.decayCorrection, 'DecayCorrection');
  if (correction === 'ADMIN') return dose;
  if (correction !== 'START' && correction !== 'NONE')
    throw new NoSuv(`DecayCorrection is ${shorten(correction, 20)}`);
  const halfLife = need(header.halfLife, 'RadionuclideHalfLife');
  const moment =
    correction === 'START'
      ? scanStartOf(earliest, halfLife)
      : later(
          need(header.acquired, 'AcquisitionTime'),
          averageTime(need(header.duration, 'ActualFrameDuration'), halfLife),
        );
  return (
    dose *
    2 ** (-sinceInjection(moment, need(header.injected, 'RadiopharmaceuticalStartTime'), halfLife) / halfLife)
  );
}

/** The series time is the scan's start, unless later processing has written over it. */
function scanStartOf(first: PetHeader, halfLife: number): Moment {
  const { correctedTo, seriesStart, acquired, referenceTime, duration, isGe } = first;
  if (correctedTo) return correctedTo;
  if (!acquired) return need(seriesStart, 'SeriesTime');
  if (seriesStart && Math.abs(seriesStart.seconds - acquired.seconds) < 1) return acquired;
  if (referenceTime !== undefined && isGe) return later(acquired, -referenceTime);
  if (referenceTime && duration) return later(acquired, averageTime(duration, halfLife) - referenceTime);
  return seriesStart && secondsOf(seriesStart) <= secondsOf(acquired) ? seriesStart : acquired;
}

/** How far into a frame the activity equals its mean over the frame. */
function averageTime(duration: number, halfLife: number): number {
  const decay = Math.LN2 / halfLife;
  return duration > 0 ? Math.log((decay * duration) / -Math.expm1(-decay * duration)) / decay : 0;
}

function later(moment: Moment, seconds: number): Moment {
  return { ...moment, seconds: moment.seconds + seconds };
}

function sinceInjection(moment: Moment, given: Moment, halfLife: number): number {
  const injected = onClockOf(moment, given);
  if (moment.day !== undefined && injected.day !== undefined) {
    const elapsed = secondsOf(moment) - secondsOf(injected);
    if (elapsed >= -EARLY_START && elapsed < MAX_HALF_LIVES * halfLife) return elapsed;
  }
  // With a long half-life the scan may be days later, and the time of day does not tell.
  if (halfLife > DAY / 2)
    throw new NoSuv("RadiopharmaceuticalStartDateTime is missing or does not fit the scan's date");
  const elapsed = moment.seconds - injected.seconds;
  const overMidnight = elapsed < -EARLY_START ? elapsed + DAY : elapsed;
  if (overMidnight < MAX_HALF_LIVES * halfLife) return overMidnight;
  throw new NoSuv('RadiopharmaceuticalStartTime is too long before the scan');
}
