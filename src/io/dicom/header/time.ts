export const DAY = 86_400;

/** A moment by the scanner's clock. */
export interface Moment {
  /** Since midnight. */
  seconds: number;
  /** Since 1970. Anonymizers often remove it. */
  day?: number;
  /** Seconds that its clock is ahead of UTC, where the file says so. */
  offset?: number;
}

/** From DICOM's DA and TM, also in their old forms with dots and colons. `zone` is the file's Timezone Offset From UTC. */
export function momentOf(
  date: string | undefined,
  time: string | undefined,
  zone?: string,
): Moment | undefined {
  const clock = /^(\d\d)(?::?(\d\d)(?::?(\d\d(?:\.\d*)?))?)?/.exec(time ?? '');
  if (!clock) return undefined;
  const [, hours, minutes = 0, seconds = 0] = clock;
  const [, year, month, day] = /^(\d{4})\.?(\d\d)\.?(\d\d)/.exec(date ?? '')?.map(Number) ?? [];
  return {
    seconds: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds),
    day: year ? Date.UTC(year, month - 1, day) / 1000 / DAY : undefined,
    offset: offsetOf(time) ?? offsetOf(zone),
  };
}

/** From DICOM's DT. */
export function momentOfDateTime(dateTime: string | undefined, zone?: string): Moment | undefined {
  return /^\d{10}/.test(dateTime ?? '') ? momentOf(dateTime, dateTime?.slice(8), zone) : undefined;
}

export function secondsOf({ seconds, day = 0 }: Moment): number {
  return day * DAY + seconds;
}

/** A moment as the clock of another would show it. One with no offset is taken to be by that clock already. */
export function onClockOf(other: Moment, moment: Moment): Moment {
  if (moment.offset === undefined || other.offset === undefined) return moment;
  const seconds = moment.seconds + other.offset - moment.offset;
  const days = Math.floor(seconds / DAY);
  return {
    seconds: seconds - days * DAY,
    day: moment.day === undefined ? undefined : moment.day + days,
    offset: other.offset,
  };
}

function offsetOf(text: string | undefined): number | undefined {
  const [, sign, hours, minutes] = /([+-])(\d\d):?(\d\d)$/.exec(text ?? '') ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60) : undefined;
}
