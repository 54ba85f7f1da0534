// Parsers for the commonest spellings, straight from bytes. Each gives NaN for anything else, which `infer` then sees.
import { DAY } from '../../table/time.ts';

const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A decimal with a point, at most 15 characters, and no leading zero. */
export function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  if (first === end || end - first > 15) return NaN;
  let digits = 0;
  let point = end - 1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point === end - 1 && at > first && at < end - 1) point = at;
    else return NaN;
  }
  if (bytes[first] === 48 && point > first && bytes[first + 1] !== 46) return NaN;
  // Both operands are exact, so the quotient is the correctly rounded double.
  return (first > start && digits ? -digits : digits) / POWERS[end - 1 - point];
}

function twoDigits(bytes: Uint8Array, at: number, most: number): number {
  const tens = bytes[at] - 48;
  const units = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 && tens * 10 + units <= most ? tens * 10 + units : NaN;
}

/** `2024-03-01`, perhaps followed by `08:00` or `08:00:00`, and `Z`. */
export function plainTime(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start - (end - start > 11 && bytes[end - 1] === 90 ? 1 : 0);
  if ((length !== 10 && length !== 16 && length !== 19) || bytes[start + 4] !== 45 || bytes[start + 7] !== 45) {
    return NaN;
  }
  const year = twoDigits(bytes, start, 99) * 100 + twoDigits(bytes, start + 2, 99);
  const month = twoDigits(bytes, start + 5, 12);
  const day = twoDigits(bytes, start + 8, 31);
  const midnight = year >= 100 && month > 0 && day > 0 ? Date.UTC(year, month - 1, day) : NaN;
  if (day > 28 && !(midnight + DAY <= Date.UTC(year, month, 1))) return NaN;
  if (length === 10) return midnight;
  if ((bytes[start + 10] !== 84 && bytes[start + 10] !== 32) || bytes[start + 13] !== 58) return NaN;
  const seconds = length === 16 ? 0 : bytes[start + 16] === 58 ? twoDigits(bytes, start + 17, 59) : NaN;
  return midnight + ((twoDigits(bytes, start + 11, 23) * 60 + twoDigits(bytes, start + 14, 59)) * 60 + seconds) * 1000;
}
