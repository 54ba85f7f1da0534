import { memoize } from '../util/memoize.ts';

export const DAY = 86_400_000;

/** A year can have a sign and six digits, since a bin that holds 9999-12-31 ends after it. */
const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** UTC milliseconds of an ISO date or datetime, or NaN. A datetime with no zone is UTC. */
export const parseTime = memoize(readTime);

function readTime(text: string): number {
  const parts = ISO.exec(text);
  if (!parts) return NaN;
  const [year, month, day, hour, minute, second] = parts.slice(1, 7).map((part) => Number(part ?? 0));
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 59) return NaN;
  const milliseconds = Number((parts[7] ?? '').padEnd(3, '0').slice(0, 3));
  const offset = (parts[8] === '-' ? -1 : 1) * (Number(parts[9] ?? 0) * 60 + Number(parts[10] ?? 0));
  return midnight + ((hour * 60 + minute - offset) * 60 + second) * 1000 + milliseconds;
}

/** Whether a value is written as a day, with no time. */
export const isDay = (value: unknown): value is string =>
  typeof value === 'string' && /^(\d{4}|[+-]\d{6})-\d\d-\d\d$/.test(value);

export const isoDay = memoize((time: number) => new Date(time).toISOString().split('T')[0]);

const clocks = new Map<string, Intl.DateTimeFormat>();

/** What a zone's clocks show at an instant, as if that were a UTC time. Throws for an unknown zone. */
export function toWallTime(time: number, zone: string): number {
  if (zone === 'UTC') return time;
  let clock = clocks.get(zone);
  if (!clock) clocks.set(zone, (clock = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' })));
  const offset = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(clock.format(time));
  if (!offset) return time;
  const seconds = Number(offset[2]) * 3600 + Number(offset[3]) * 60 + Number(offset[4] ?? 0);
  return time + (offset[1] === '-' ? -seconds : seconds) * 1000;
}

/** The first instant at which a zone's clocks show a time. For a time that they skip, the same span after the jump. */
export function fromWallTime(wall: number, zone: string): number {
  const [before, after] = [wall - DAY, wall + DAY].map((near) => wall - (toWallTime(near, zone) - near));
  return toWallTime(before, zone) === wall || toWallTime(after, zone) !== wall ? before : after;
}
