import { ticks } from 'd3-array';
import { utcTicks } from 'd3-time';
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

/** Edges on calendar units: hours, days, weeks, months or years. */
function timeEdges({ min, max }: Extent, count: number, type: ColumnType): number[] {
  const width = Math.max((max - min) / count, type === 'date' ? DAY : 1000);
  const margin = 5 * width;
  let all = utcTicks(new Date(min - margin), new Date(max + margin), (max - min + 2 * margin) / width).map(Number);
  // Steps of two days start again with each month, which would make uneven bins.
  if (width > DAY && width < 3.8 * DAY) {
    const [start, step] = [Math.floor(min / DAY) * DAY, Math.round(width / DAY) * DAY];
    all = Array.from({ length: Math.floor((max - start) / step) + 2 }, (_, index) => start + index * step);
  }
  return all.slice(
    all.findLastIndex((edge) => edge <= min),
    all.findIndex((edge) => edge > max) + 1,
  );
}

/** About `count` bins that cover an extent. */
export function roundEdges(extent: Extent, count: number, type: ColumnType): number[] {
  return type === 'number' ? numberEdges(extent, count) : timeEdges(extent, count, type);
}

/** Exactly `count` bins of one width, from the least value to the greatest. Dates get whole days. */
export function evenEdges({ min, max }: Extent, count: number, type: ColumnType): number[] {
  const unit = type === 'date' ? DAY : 1;
  const span = max - min || unit;
  if (type !== 'number') {
    const width = Math.ceil((span + unit) / count / unit) * unit;
    return Array.from({ length: count + 1 }, (_, index) => min + index * width);
  }
  return Array.from({ length: count + 1 }, (_, index) =>
    index === count && max > min ? max : min + (span * index) / count,
  );
}
