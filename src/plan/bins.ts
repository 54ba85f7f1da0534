// Chooses the edges of bins. A bin is `[a, b)`, and the last is closed at both ends.
import { ticks } from 'd3-array';
import { nearestTimeStep, zonedStepBoundaries } from '../table/calendar.ts';
import { DAY } from '../table/time.ts';
import type { ColumnType } from '../table/types.ts';

/** The least and the greatest finite value of a column, as cells. */
export interface Extent {
  min: number;
  max: number;
  /** Whether every value is an integer or a date. */
  integers: boolean;
}

/** A step that is smaller than this, relative to the values, would be lost to rounding. */
const MIN_RELATIVE_STEP = 1e-12;
/** Even edges are rounded to this many digits after the first, which removes the noise in the last digits. */
const EDGE_DIGITS = 13;
/** In an extent that is narrower than this, relative to the values, that rounding would visibly move the edges. */
const MIN_RELATIVE_SPAN = 1e-7;
/** The limit of `toFixed`. */
const MAX_DECIMALS = 100;

/** About `count` bins that cover an extent, with edges at round numbers or at steps of a zone's calendar. */
export function roundEdges(extent: Extent, count: number, type: ColumnType, zone = 'UTC'): number[] {
  if (type === 'number') return roundNumberEdges(extent, count);
  const { min, max } = extent;
  const minWidth = type === 'date' ? DAY : 0;
  return zonedStepBoundaries(min, max, nearestTimeStep(Math.max((max - min) / count, minWidth)), zone);
}

function roundNumberEdges({ min, max, integers: whole }: Extent, count: number): number[] {
  const span = max - min || Math.abs(min) || 1;
  const [firstTick, secondTick] = ticks(0, span, Math.max(2, count));
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  const step = Math.max(secondTick - firstTick, whole ? 1 : 0, magnitude * MIN_RELATIVE_STEP);
  // Dividing by the inverse yields 0.3, where multiplying yields 0.30000000000000004.
  const edgeAt = (index: number) => (step < 1 ? index / Math.round(1 / step) : index * step);

  // Find the last edge that is not above the minimum. Rounding can put the first guess one off.
  let index = Math.floor(min / step);
  if (edgeAt(index) > min) index--;
  else if (edgeAt(index + 1) <= min) index++;

  // For integers, the last edge lies beyond the maximum. Otherwise the closed last bin would hold one value too many.
  const needsAnotherBin = (edge: number) => (whole ? edge <= max : edge < max);
  const edges = [edgeAt(index)];
  do {
    index++;
    edges.push(edgeAt(index));
  } while (needsAnotherBin(edgeAt(index)));
  return edges;
}

/** Exactly `count` bins of equal width, from the least value to the greatest. For dates, the width is whole days. */
export function evenEdges({ min, max }: Extent, count: number, type: ColumnType): number[] {
  const unit = type === 'date' ? DAY : 1;
  const span = max - min || unit;
  if (type !== 'number') {
    const width = Math.ceil((span + unit) / count / unit) * unit;
    return Array.from({ length: count + 1 }, (_, index) => min + index * width);
  }

  // The inner edges are rounded, because an edge of 0.7000000000000001 would put 0.7 into the bin below.
  const magnitude = Math.max(-min, max);
  const decimals = EDGE_DIGITS - Math.floor(Math.log10(magnitude));
  const canRound = decimals >= 0 && decimals <= MAX_DECIMALS && span > magnitude * MIN_RELATIVE_SPAN;
  return Array.from({ length: count + 1 }, (_, index) => {
    if (index === count && max > min) return max;
    if (index === 0) return min;
    const edge = min + (span * index) / count;
    // Adding 0 turns -0 into 0.
    return canRound ? Number(edge.toFixed(decimals)) + 0 : edge;
  });
}
