// How many digits a number gets when no `format` or `digits` says so.

/** Magnitudes outside this range are written in scientific notation. */
export const MIN_PLAIN_MAGNITUDE = 1e-5;
export const MAX_PLAIN_MAGNITUDE = 1e18;
/** The number of decimal digits that a double always holds. */
export const EXACT_DIGITS = 15;
/** Digits beyond these are the noise of floating-point arithmetic, in a number that was computed from many others. */
export const RELIABLE_DIGITS = 12;
/** Any two doubles differ within this many digits. */
export const MAX_DIGITS = 17;
const USUAL_DIGITS = 3;

/** One way to round. `apply` returns the number that `options` would write, which `toFixed` does not at a tie. */
interface Rounding {
  options: Intl.NumberFormatOptions;
  apply(value: number): number;
}

/** The roundings from `first` to `last` digits. */
function roundings(first: number, last: number, optionsFor: (digits: number) => Intl.NumberFormatOptions): Rounding[] {
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const options = optionsFor(first + index);
    let format: Intl.NumberFormat | undefined;
    function apply(value: number): number {
      format ??= new Intl.NumberFormat('en', { ...options, useGrouping: false });
      return Number(format.format(value));
    }
    return { options, apply };
  });
}

const SCIENTIFIC = roundings(USUAL_DIGITS, RELIABLE_DIGITS, (digits) => ({
  notation: 'scientific',
  maximumSignificantDigits: digits,
}));
const BELOW_ONE = roundings(USUAL_DIGITS, RELIABLE_DIGITS, (digits) => ({ maximumSignificantDigits: digits }));
const BELOW_THOUSAND = roundings(2, 6, (decimals) => ({ maximumFractionDigits: decimals }));
const LARGE = roundings(1, 3, (decimals) => ({ maximumFractionDigits: decimals }));

export function needsExponent(value: number): boolean {
  const magnitude = Math.abs(value);
  const isTiny = magnitude > 0 && magnitude < MIN_PLAIN_MAGNITUDE;
  return isTiny || (magnitude >= MAX_PLAIN_MAGNITUDE && magnitude < Infinity);
}

export const withoutNoise = (value: number) => Number(value.toPrecision(RELIABLE_DIGITS));

/** Whether a reader would take a number as exact, and not as rounded: 0.05, 1, 75, 12,000. */
function looksRound(value: number): boolean {
  const digits = Number.isInteger(value) ? USUAL_DIGITS : 1;
  return Number(value.toPrecision(digits)) === value;
}

/** Whether rounding has made a round number of one that is not. */
export function isFalselyRound(value: number, rounded: number): boolean {
  return looksRound(rounded) && withoutNoise(value) !== rounded;
}

function roundingsFor(value: number): Rounding[] {
  if (needsExponent(value)) return SCIENTIFIC;
  if (Math.abs(value) < 1) return BELOW_ONE;
  return Math.abs(value) < 1000 ? BELOW_THOUSAND : LARGE;
}

/**
 * The usual digits for a number's size, or as many more as keep it from looking round: 0.9997 is not written as 1.
 * The same options are always the same object, so they can be the key of a cache.
 */
export function roundingFor(value: number): Intl.NumberFormatOptions {
  const candidates = roundingsFor(value);
  const [usual] = candidates;
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return usual.options;
  return (candidates.find(({ apply }) => !isFalselyRound(value, apply(value))) ?? usual).options;
}

/**
 * Rounds a weighted count or sum to the usual digits, so that it gets no more for looking round. Weights are often
 * stored with 7 digits, which makes 755 come out as 755.00002.
 */
export function withoutWeightNoise(value: number): number {
  return Number.isFinite(value) && !Number.isInteger(value) ? roundingsFor(value)[0].apply(value) : value;
}

/** The significant digits that tell two numbers apart, with one to spare. */
export function digitsToTellApart(min: number, max: number): number {
  if (min === max) return USUAL_DIGITS;
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  const digits = Math.ceil(Math.log10(magnitude / Math.abs(max - min))) + 2;
  return Math.min(MAX_DIGITS, Math.max(USUAL_DIGITS, digits || 0));
}
