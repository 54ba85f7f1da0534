import { ticks } from 'd3-array';
import { stepNear, stepsAround } from '../table/calendar.ts';
import { DAY } from '../table/time.ts';
import type { ColumnType } from '../table/types.ts';

/** The finite extent of a column, as cells. */
export interface Extent {
  min: number;
  max: number;
  /** Whether every value is a whole number or a date. */
  whole: boolean;
}

/** Round edges around an extent. A whole-numbered column never gets two of its values in the last bin alone. */
function numberEdges({ min, max, whole }: Extent, count: number): number[] {
  const span = max - min || Math.abs(min) || 1;
  const [first, second] = ticks(0, span, Math.max(2, count));
  const step = Math.max(second - first, whole ? 1 : 0, Math.max(Math.abs(min), Math.abs(max)) * 1e-12);
  // Dividing by the inverse gives 0.3, where multiplying gives 0.30000000000000004.
  const at = (index: number) => (step < 1 ? index / Math.round(1 / step) : index * step);
  let index = Math.floor(min / step);
  if (at(index) > min) index--;
  else if (at(index + 1) <= min) index++;
  const edges = [at(index)];
  do edges.push(at(++index));
  while (whole ? at(index) <= max : at(index) < max);
  return edges;
}

/** About `count` bins that cover an extent. */
export function roundEdges(extent: Extent, count: number, type: ColumnType): number[] {
  if (type === 'number') return numberEdges(extent, count);
  return stepsAround(
    extent.min,
    extent.max,
    stepNear(Math.max((extent.max - extent.min) / count, type === 'date' ? DAY : 0)),
  );
}

/** Exactly `count` bins of one width, from the least value to the greatest. Dates get whole days. */
export function evenEdges({ min, max }: Extent, count: number, type: ColumnType): number[] {
  const unit = type === 'date' ? DAY : 1;
  const span = max - min || unit;
  if (type !== 'number') {
    const width = Math.ceil((span + unit) / count / unit) * unit;
    return Array.from({ length: count + 1 }, (_, index) => min + index * width);
  }
  // An edge of 0.7000000000000001 would put 0.7 into the bin below.
  const size = Math.max(-min, max);
  const digits = 13 - Math.floor(Math.log10(size));
  const rounded = (edge: number) =>
    digits >= 0 && digits <= 100 && span > size * 1e-7 ? Number(edge.toFixed(digits)) + 0 : edge;
  return Array.from({ length: count + 1 }, (_, index) =>
    index === count && max > min ? max : index ? rounded(min + (span * index) / count) : min,
  );
}
