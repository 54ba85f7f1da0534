// What the formats of SAS and SPSS share. Both store only numbers and padded texts, and it is a number's display format
// that makes it a date or a time.
import { DAY } from '../../table/time.ts';
import type { Vector } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';

/** What a display format says that a number is. A `time` is a time of day or a duration, in seconds. */
export type NumberKind = 'number' | 'date' | 'datetime' | 'time';

const SPACE = 0x20;
/** A `Date` reaches this many milliseconds to either side of 1970. */
const MAX_TIME = 8.64e15;

/** Seconds as `08:30:00`. There is no column type for a time of day, so it is text. */
export function formatTimeOfDay(seconds: number): string {
  const total = Math.round(Math.abs(seconds));
  const parts = [total / 3600, (total / 60) % 60, total % 60];
  const clock = parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
  return seconds < 0 ? `-${clock}` : clock;
}

/**
 * A vector of the type that the numbers' display format gives them.
 * @param toTime converts a date or a datetime to milliseconds since 1970
 */
export function vectorOfKind(numbers: Float64Array, kind: NumberKind, toTime: (number: number) => number): Vector {
  if (kind === 'number') return { type: 'number', numbers };
  if (kind === 'time') {
    const textAt = (row: number) => (Number.isFinite(numbers[row]) ? formatTimeOfDay(numbers[row]) : null);
    return buildVector('text', numbers.length, textAt);
  }

  const times = numbers.map((number) => {
    const time = toTime(number);
    return kind === 'date' ? Math.floor(time / DAY) * DAY : Math.round(time);
  });
  // If one number cannot be a date, the format is wrong, and the whole column stays numbers.
  const isOutOfRange = times.some((time) => Math.abs(time) > MAX_TIME);
  return isOutOfRange ? { type: 'number', numbers } : { type: kind, numbers: times };
}

/** Drops the spaces and zeros at the end of a fixed-width text. */
export function trimPadding(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== SPACE && byte !== 0) + 1);
}
