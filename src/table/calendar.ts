// Round steps of the clock and the calendar, for axis ticks, histogram bins and periods.
// Unless a function takes a zone, its times are wall times: what a clock shows, in milliseconds, as if it were UTC. So
// every day has 24 hours.
import { DAY, fromWallTime, toWallTime } from './time.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const WEEK = 7 * DAY;
/** The length of an average month. A step of this length or more stands for whole calendar months. */
export const MONTH = (365.25 / 12) * DAY;

/** Time 0 was a Thursday, so its week began three days earlier. */
const MONDAY_BEFORE_EPOCH = -3 * DAY;

/** The lengths of the round steps, shortest first. */
const STEP_LENGTHS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 14].map((days) => days * DAY),
  ...[1, 3, 6].map((months) => months * MONTH),
  ...[1, 2, 5, 10, 20, 50, 100, 500].map((years) => years * 12 * MONTH),
];

const UNIT_LENGTHS = { millisecond: 1, day: DAY, week: WEEK };

/**
 * The distance between two ticks, such as `{ unit: 'month', count: 3 }` for quarters. Milliseconds and days are counted
 * from 1970-01-01, weeks from the Monday before it, and months from January of the year 0.
 */
export interface TimeInterval {
  unit: 'millisecond' | 'day' | 'week' | 'month';
  /** A whole number above 0. */
  count: number;
}

/** The length of the round step that is nearest to a length, by ratio. */
export function nearestTimeStep(length: number): number {
  for (let index = 0; index < STEP_LENGTHS.length - 1; index++) {
    const geometricMean = Math.sqrt(STEP_LENGTHS[index] * STEP_LENGTHS[index + 1]);
    if (length < geometricMean) return STEP_LENGTHS[index];
  }
  return STEP_LENGTHS[STEP_LENGTHS.length - 1];
}

/** The interval that the length of a round step stands for. */
export function stepInterval(step: number): TimeInterval {
  if (step < WEEK) return { unit: 'millisecond', count: step };
  if (step < MONTH) return { unit: 'week', count: step / WEEK };
  return { unit: 'month', count: Math.round(step / MONTH) };
}

/** The start of the interval that holds `time`, or of the one that comes `offset` intervals later. */
function intervalStart(time: number, { unit, count }: TimeInterval, offset: number): number {
  if (unit === 'month') {
    const date = new Date(time);
    const monthsSinceYearZero = date.getUTCFullYear() * 12 + date.getUTCMonth();
    // `Date.UTC` would read the year 0 as 1900.
    return new Date(0).setUTCFullYear(0, (Math.floor(monthsSinceYearZero / count) + offset) * count);
  }
  const length = count * UNIT_LENGTHS[unit];
  const origin = unit === 'week' ? MONDAY_BEFORE_EPOCH : 0;
  return (Math.floor((time - origin) / length) + offset) * length + origin;
}

function intervalStarts(min: number, max: number, interval: TimeInterval): number[] {
  const starts = [intervalStart(min, interval, 0)];
  while (starts[starts.length - 1] <= max) starts.push(intervalStart(min, interval, starts.length));
  return starts;
}

/** The starts of the steps, from the one that holds `min` to the first one after `max`. */
export function timeStepBoundaries(min: number, max: number, step: number): number[] {
  return intervalStarts(min, max, stepInterval(step));
}

/**
 * Like `timeStepBoundaries`, but for instants, and with steps that are round on the clocks of a zone. If the clocks go
 * back, steps of an hour or less repeat with them.
 */
export function zonedStepBoundaries(min: number, max: number, step: number, zone: string): number[] {
  if (zone === 'UTC') return timeStepBoundaries(min, max, step);
  if (step > HOUR) {
    // A wall time in the hour that repeats stands for its first instant, so `max` can lie in the step after it.
    const wallTimes = timeStepBoundaries(toWallTime(min, zone), toWallTime(max, zone) + HOUR, step);
    // When the clocks go forward, two wall times can be the same instant.
    const instants = [...new Set(wallTimes.map((wallTime) => fromWallTime(wallTime, zone)))];
    return instants.filter((_, index) => index === 0 || instants[index - 1] <= max);
  }

  const sinceRound = (time: number) => ((toWallTime(time, zone) % step) + step) % step;
  const starts = [min - sinceRound(min)];
  while (starts[starts.length - 1] <= max) {
    // Some clocks change by half an hour, which makes that step longer.
    const next = starts[starts.length - 1] + step;
    starts.push(next + ((step - sinceRound(next)) % step));
  }
  return starts;
}

/**
 * The times from `from` to `to`, both included, at which an interval starts. Times are in milliseconds, and the calendar
 * is that of UTC. For another time zone, pass times from `toWallTime`.
 *
 * ```js
 * timeTicks(Date.UTC(2024, 1, 10), Date.UTC(2024, 7, 1), { unit: 'month', count: 3 }); // 1 April and 1 July
 * ```
 */
export function timeTicks(from: number, to: number, interval: TimeInterval): number[] {
  if (!Number.isInteger(interval.count) || interval.count < 1) {
    throw new RangeError(`The count of an interval must be a whole number above 0, not ${interval.count}.`);
  }
  if (!Number.isFinite(to - from)) return [];
  return intervalStarts(from, to, interval).filter((time) => time >= from && time <= to);
}
