// Parsers for the commonest formats of numbers and dates, which work on bytes and allocate nothing. Each returns NaN
// for anything else, and the column then goes through type inference.
import { DAY } from '../../table/time.ts';

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;

/** A double holds any integer of this many digits exactly. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

// The offsets of the fields in `2024-03-01T08:00:00`. Each follows a separator.
const MONTH_OFFSET = 5;
const DAY_OFFSET = 8;
const HOUR_OFFSET = 11;
const MINUTE_OFFSET = 14;
const SECOND_OFFSET = 17;

const DATE_LENGTH = 10;
const LENGTH_WITH_MINUTES = 16;
const LENGTH_WITH_SECONDS = 19;

/** A decimal such as `-12.5`, with at most 15 characters after the sign, and no leading zero as in `007`. */
export function parsePlainNumber(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first === end || end - first > MAX_EXACT_DIGITS) return NaN;

  // Read all the digits as one integer. Until a point is found, `point` is the last offset, which means no decimals.
  const last = end - 1;
  let integer = 0;
  let point = last;
  for (let offset = first; offset < end; offset++) {
    const byte = bytes[offset];
    const digit = byte - ZERO;
    if (digit >= 0 && digit <= 9) integer = integer * 10 + digit;
    else if (byte === POINT && point === last && offset > first && offset < last) point = offset;
    else return NaN;
  }
  if (bytes[first] === ZERO && point > first && bytes[first + 1] !== POINT) return NaN;

  // Both operands are exact, so the quotient is the correctly rounded double. Zero gets no sign.
  const isNegative = first > start && integer !== 0;
  return (isNegative ? -integer : integer) / POWERS_OF_TEN[last - point];
}

/** Whether a cell is worth giving to `parsePlainTime`. No number that `parsePlainNumber` takes passes. */
export function looksLikeDate(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start >= DATE_LENGTH && bytes[start + MONTH_OFFSET - 1] === MINUS;
}

/** Whether a cell of this length that `parsePlainTime` took has a time of day. */
export const hasTimeOfDay = (length: number) => length > DATE_LENGTH;

/** `2024-03-01`, perhaps followed by `08:00` or `08:00:00` and then `Z`, as milliseconds since 1970. */
export function parsePlainTime(bytes: Uint8Array, start: number, end: number): number {
  const endsInZ = end - start > HOUR_OFFSET && bytes[end - 1] === LETTER_Z;
  const length = endsInZ ? end - start - 1 : end - start;
  if (length === DATE_LENGTH) return parseDate(bytes, start);
  if (length !== LENGTH_WITH_MINUTES && length !== LENGTH_WITH_SECONDS) return NaN;
  return parseDate(bytes, start) + parseTimeOfDay(bytes, start, length === LENGTH_WITH_SECONDS);
}

function parseDate(bytes: Uint8Array, start: number): number {
  if (bytes[start + MONTH_OFFSET - 1] !== MINUS || bytes[start + DAY_OFFSET - 1] !== MINUS) return NaN;
  const year = twoDigits(bytes, start, 99) * 100 + twoDigits(bytes, start + 2, 99);
  const month = twoDigits(bytes, start + MONTH_OFFSET, 12);
  const day = twoDigits(bytes, start + DAY_OFFSET, 31);

  // `Date.UTC` would move a year below 100 into the 1900s, and 30 February into March.
  const midnight = year >= 100 && month > 0 && day > 0 ? Date.UTC(year, month - 1, day) : NaN;
  const isPastEndOfMonth = day > 28 && midnight + DAY > Date.UTC(year, month, 1);
  return isPastEndOfMonth ? NaN : midnight;
}

/** The milliseconds since midnight. `start` is that of the date. */
function parseTimeOfDay(bytes: Uint8Array, start: number, hasSeconds: boolean): number {
  const separator = bytes[start + HOUR_OFFSET - 1];
  if (separator !== LETTER_T && separator !== SPACE) return NaN;
  if (bytes[start + MINUTE_OFFSET - 1] !== COLON) return NaN;
  if (hasSeconds && bytes[start + SECOND_OFFSET - 1] !== COLON) return NaN;

  const hours = twoDigits(bytes, start + HOUR_OFFSET, 23);
  const minutes = twoDigits(bytes, start + MINUTE_OFFSET, 59);
  const seconds = hasSeconds ? twoDigits(bytes, start + SECOND_OFFSET, 59) : 0;
  return ((hours * 60 + minutes) * 60 + seconds) * 1000;
}

function twoDigits(bytes: Uint8Array, offset: number, max: number): number {
  const tens = bytes[offset] - ZERO;
  const units = bytes[offset + 1] - ZERO;
  const areDigits = tens >= 0 && tens <= 9 && units >= 0 && units <= 9;
  const value = tens * 10 + units;
  return areDigits && value <= max ? value : NaN;
}
