// A time is stored as UTC milliseconds. A "wall time" is what the clocks of a zone show, stored as if it were UTC.
import { memoize } from '../util/memoize.ts';

export const DAY = 86_400_000;

/** A year can have a sign and six digits, because a bin that holds 9999-12-31 ends after it. */
const DATE = String.raw`(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)`;
const TIME = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?`;
const ZONE = String.raw`Z|UTC|([+-])(\d\d)(?::?(\d\d))?`;

const ISO_DATE = new RegExp(`^${DATE}$`);
const ISO_DATE_OR_DATETIME = new RegExp(`^${DATE}(?:[T ]${TIME} ?(?:${ZONE})?)?$`);

/** The UTC milliseconds of an ISO date or datetime, or NaN. A datetime with no zone is in UTC. */
export const parseTime = memoize((text: string): number => {
  const match = ISO_DATE_OR_DATETIME.exec(text);
  if (!match) return NaN;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const [fraction = '', offsetSign, offsetHours = 0, offsetMinutes = 0] = match.slice(7);

  // `Date.UTC` would read the years 0 to 99 as 1900 to 1999. A day that does not exist rolls into another month.
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 59) return NaN;

  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  const offset = (offsetSign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return midnight + ((hour * 60 + minute - offset) * 60 + second) * 1000 + milliseconds;
});

/** Whether a value is written as a date, with no time. */
export const isDay = (value: unknown): value is string => typeof value === 'string' && ISO_DATE.test(value);

/** The UTC date of a time, such as `2024-03-01`. */
export const isoDay = memoize((time: number) => new Date(time).toISOString().split('T')[0]);

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** A format whose output ends in the zone's offset, such as `GMT+05:30`. */
function offsetFormat(zone: string): Intl.DateTimeFormat {
  let format = offsetFormats.get(zone);
  if (!format) {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
    offsetFormats.set(zone, format);
  }
  return format;
}

/** The wall time of an instant. Throws for an unknown zone. */
export function toWallTime(time: number, zone: string): number {
  if (zone === 'UTC') return time;
  const match = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(offsetFormat(zone).format(time));
  if (!match) return time;

  const [, sign, hours, minutes, seconds = 0] = match;
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? time - offset : time + offset;
}

/**
 * The first instant at which a zone's clocks show a wall time. A time that the clocks skip is moved forward by the
 * length of the jump: if they go from 2:00 to 3:00, then 2:30 becomes 3:30.
 */
export function fromWallTime(wall: number, zone: string): number {
  // The offset may change near this time, so try the offsets of the day before and the day after.
  const offsetAt = (time: number) => toWallTime(time, zone) - time;
  const byEarlierOffset = wall - offsetAt(wall - DAY);
  const byLaterOffset = wall - offsetAt(wall + DAY);

  if (toWallTime(byEarlierOffset, zone) === wall) return byEarlierOffset;
  return toWallTime(byLaterOffset, zone) === wall ? byLaterOffset : byEarlierOffset;
}

/** If a zone's clocks show the time of an instant twice, the offset that tells the two apart, such as `GMT+02:00`. */
export function offsetIfRepeated(time: number, zone: string): string | undefined {
  if (zone === 'UTC') return undefined;
  const wall = toWallTime(time, zone);
  const nearbyOffsets = [time - DAY, time + DAY].map((nearby) => toWallTime(nearby, zone) - nearby);
  const isRepeated = nearbyOffsets.some((offset) => wall - offset !== time && toWallTime(wall - offset, zone) === wall);
  return isRepeated ? /GMT.*/.exec(offsetFormat(zone).format(time))?.[0] : undefined;
}
