// The one notation that all ticks of an axis share: plain, abbreviated in one unit, or scientific.
import { digitsToTellApart, EXACT_DIGITS, MAX_DIGITS, MAX_PLAIN_MAGNITUDE, MIN_PLAIN_MAGNITUDE } from './rounding.ts';

/** For each kind of number, how far its axis must reach to be abbreviated, and to have thousands separators. */
const THRESHOLDS = {
  /** Four digits may be a year that nothing marks as one. */
  number: { abbreviated: 1e4, grouped: 1e4 },
  money: { abbreviated: 5e3, grouped: 0 },
  percent: { abbreviated: Infinity, grouped: 0 },
  code: { abbreviated: Infinity, grouped: Infinity },
};
export type TickKind = keyof typeof THRESHOLDS;

const UNITS = [
  { size: 1e12, suffix: 'T' },
  { size: 1e9, suffix: 'B' },
  { size: 1e6, suffix: 'M' },
  { size: 1e3, suffix: 'k' },
];
const NO_UNIT = { size: 1, suffix: '' };
/** A thousand of the largest unit. */
const MAX_ABBREVIATED = 1e15;
/** An axis that spans less of its unit than this is written in full: `1,000,002` reads better than `1.000002M`. */
const MIN_SHARE_OF_UNIT = 0.01;
/** Likewise for an exponent: the least share of its magnitude that an axis of huge numbers spans. */
const MIN_SHARE_FOR_EXPONENT = 1e-6;

interface TickNotation {
  /** A tick is divided by this, written with `options`, and followed by `suffix`. */
  size: number;
  suffix: string;
  options: Intl.NumberFormatOptions;
}

/** Ticks stand at round numbers, so they are written with all their digits. That makes them all differ. */
export function tickNotation([min, max]: readonly [number, number], kind: TickKind): TickNotation {
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  const span = max - min;
  const maximumSignificantDigits = Math.min(MAX_DIGITS, Math.max(EXACT_DIGITS, digitsToTellApart(min, max) + 1));

  const isWide = kind !== 'code' && span >= magnitude * MIN_SHARE_FOR_EXPONENT;
  const isHuge = magnitude >= (isWide ? MAX_ABBREVIATED : MAX_PLAIN_MAGNITUDE);
  if (isHuge || magnitude < MIN_PLAIN_MAGNITUDE) {
    return { ...NO_UNIT, options: { notation: 'scientific', maximumSignificantDigits } };
  }

  const { abbreviated, grouped } = THRESHOLDS[kind];
  const canAbbreviate = magnitude >= abbreviated && magnitude < MAX_ABBREVIATED;
  const unit = canAbbreviate ? UNITS.find(({ size }) => magnitude >= size) : undefined;
  if (unit && span >= unit.size * MIN_SHARE_OF_UNIT) {
    return { ...unit, options: { maximumSignificantDigits, useGrouping: false } };
  }
  return { ...NO_UNIT, options: { maximumSignificantDigits, useGrouping: magnitude >= grouped } };
}
