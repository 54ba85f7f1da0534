// What the formats of SAS and SPSS share.
import { DAY } from '../../table/time.ts';
import type { Vector } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';

/** Seconds as `08:30:00`. There is no type for a time of day, so it is text. */
export function clockOf(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  return (
    (seconds < 0 ? '-' : '') +
    [whole / 3600, (whole / 60) % 60, whole % 60].map((part) => String(Math.floor(part)).padStart(2, '0')).join(':')
  );
}

export type Kind = 'number' | 'date' | 'datetime' | 'clock';

/**
 * Numbers as the type that their format gives them.
 * @param timeOf the milliseconds since 1970 that a number stands for
 */
export function formatted(numbers: Float64Array, kind: Kind, timeOf: (number: number) => number): Vector {
  if (kind === 'clock') {
    return buildVector('text', numbers.length, (row) => (Number.isFinite(numbers[row]) ? clockOf(numbers[row]) : null));
  }
  const times =
    kind === 'number'
      ? undefined
      : numbers.map((number) =>
          kind === 'date' ? Math.floor(timeOf(number) / DAY) * DAY : Math.round(timeOf(number)),
        );
  // A number that is no date under a date's format stays a number, with the rest of its column.
  return times && !times.some((time) => Math.abs(time) > 8.64e15)
    ? { type: kind, numbers: times }
    : { type: 'number', numbers };
}

/** Bytes without the spaces and zeros that pad them. */
export const unpadded = (bytes: Uint8Array) =>
  bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 32 && byte !== 0) + 1);
