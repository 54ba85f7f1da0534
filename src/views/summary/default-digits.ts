// How a summary table writes the statistics of a variable if `digits` is not set.
import type { Formats } from '../../i18n/format.ts';
import { MIN_PLAIN_MAGNITUDE, RELIABLE_DIGITS, withoutNoise } from '../../i18n/rounding.ts';
import type { Row } from '../../table/types.ts';

const USUAL_DECIMALS = 1;
/** The most that `Intl.NumberFormat` is sure to accept. */
const MAX_DECIMALS = 20;

/** The place of a number's first digit after the point: 2 for 0.03, and 0 or less from 1 up. */
const firstDecimal = (value: number) => -Math.floor(Math.log10(withoutNoise(value)));

/** The greatest absolute value of some statistics, over all columns of the table. */
function largest(rows: readonly Row[], stats: string[]): number {
  const values = rows.flatMap((row) => stats.map((stat) => Math.abs(Number(row[stat]))));
  return Math.max(0, ...values.filter(Number.isFinite));
}

/** Below this, a mean or a standard deviation is 0, and differs from it only by the error of floating point. */
export function noiseLevel(rows: readonly Row[]): number {
  return largest(rows, ['min', 'max']) * 10 ** -RELIABLE_DIGITS;
}

/** One decimal, or as many as show two digits of a typical value, and the first digit of the spread. */
export function defaultDecimals(rows: readonly Row[]): number {
  const typical = largest(rows, ['mean', 'median', 'sd']);
  const spread = largest(rows, ['sd']);
  const forSize = typical ? firstDecimal(typical) + 1 : 0;
  const forSpread = spread > noiseLevel(rows) ? firstDecimal(spread) : 0;
  return Math.max(USUAL_DECIMALS, forSize, forSpread);
}

/** Whether so many decimals would turn a number into 0, or carry it up to 1, 10, 100 and so on. */
function misleads(value: number, decimals: number): boolean {
  const magnitude = withoutNoise(Math.abs(value));
  const halfStep = 10 ** -decimals / 2;
  const nextPower = 10 ** Math.max(0, Math.ceil(Math.log10(magnitude)));
  const isJustBelow = magnitude < nextPower && magnitude >= withoutNoise(nextPower - halfStep);
  return isJustBelow || (magnitude > 0 && magnitude < halfStep);
}

/** A number with its variable's decimals, unless those would mislead. Then it gets the digits that it needs. */
export function writeWithDecimals(formats: Formats, value: number, decimals: number, ungrouped: boolean): string {
  // Where all of a variable's values are tiny, they are easier to read with an exponent.
  const isTiny = decimals > firstDecimal(MIN_PLAIN_MAGNITUDE) + 1 && Math.abs(value) < MIN_PLAIN_MAGNITUDE;
  const fits = !isTiny && decimals <= MAX_DECIMALS && !misleads(value, decimals);
  if (fits) return formats.fixed(value, decimals, ungrouped);
  return ungrouped ? formats.ungrouped(value) : formats.number(value);
}
