// A timeline counts in whole days, on two axes. Each day is one unit wide: day `n` covers `n` to `n + 1`.
import type { Value } from '../../components/extend.ts';

export const DAY = 86_400_000;

/** Larger study days are taken to be errors in the data. */
const MAX_STUDY_DAY = 1e6;

export type Axis = 'days' | 'dates';

/** A day's position on each axis. Either can be unknown. */
export interface TimePoint {
  /** Days since 1970-01-01. */
  dates: number | null;
  /** Days since the subject's treatment start, which is 0. */
  days: number | null;
}

/** An event or a treatment. One that happens on a single day has no `end`. An open end is an unknown `TimePoint`. */
export interface Period {
  start: TimePoint;
  end?: TimePoint;
}

export const isKnown = ({ dates, days }: TimePoint) => dates !== null || days !== null;

/** Study days have no day 0: treatment starts on day 1, and the day before that is day -1. */
export function toStudyDay(days: number | null): number | null {
  if (days === null) return null;
  return days >= 0 ? days + 1 : days;
}

export function fromStudyDay(studyDay: number): number {
  return studyDay > 0 ? studyDay - 1 : studyDay;
}

/** Writes a study day with a real minus sign. */
export const formatStudyDay = (studyDay: number | null) => String(studyDay).replace('-', '−');

export function isoDate(date: number | null): string | null {
  return date === null ? null : new Date(date * DAY).toISOString().split('T')[0];
}

/**
 * Combines a row's date and its study day. Each is used as recorded. A missing one is calculated from the other, if the
 * date of the treatment start is known.
 */
export function timePoint(
  date: number | null | undefined,
  studyDay: Value | undefined,
  treatmentStart: number | null,
): TimePoint {
  const isValidDay = typeof studyDay === 'number' && studyDay !== 0 && Math.abs(studyDay) < MAX_STUDY_DAY;
  let dates = date ?? null;
  let days = isValidDay ? fromStudyDay(Math.floor(studyDay)) : null;

  if (treatmentStart !== null) {
    if (dates === null && days !== null) dates = treatmentStart + days;
    else if (days === null && dates !== null) days = dates - treatmentStart;
  }
  return { dates, days };
}

/** Whether a period ends before it starts on either axis, which is an error in the data. */
export function isReversed({ start, end }: Period): boolean {
  const isReversedOn = (axis: Axis) => (start[axis] ?? -Infinity) > (end?.[axis] ?? Infinity);
  return isReversedOn('dates') || isReversedOn('days');
}
