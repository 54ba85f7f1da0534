// What bar charts, stacked bars and histograms share.
import type { Row } from '../table/types.ts';
import type { Bar, Mark } from './model.ts';
import { type Statistic } from './statistic.ts';
import { HIGHLIGHTED_PART } from './statistic-plan.ts';

/** A row of a statistic's result as a bar that starts at `y0`. */
export function toBar(
  statistic: Statistic,
  row: Row,
  mark: Omit<Mark, 'tip'>,
  [x0, x1]: readonly number[],
  y0 = 0,
): Bar {
  // A date is a position, and not a length that could be stacked.
  const endOf = (position: number) => (statistic.type === 'number' ? y0 + position : position);
  const value = statistic.position(row.value);
  const bar: Bar = { ...mark, tip: statistic.tip(row), x0, x1, y0, y1: value === null ? y0 : endOf(value) };

  if (HIGHLIGHTED_PART in row) {
    const part = statistic.position(row[HIGHLIGHTED_PART]);
    bar.highlight = part === null ? null : endOf(part);
  }
  const low = statistic.position(row.low);
  const high = statistic.position(row.high);
  if (low !== null && high !== null) bar.error = [low, high];
  return bar;
}

/**
 * Returns a function that adds a value to the stack at some place, and returns where that value starts. Positive values
 * stack upwards from 0, and negative ones downwards.
 */
export function createStacker(): (place: unknown, value: number) => number {
  const positiveEnds = new Map<unknown, number>();
  const negativeEnds = new Map<unknown, number>();
  return (place, value) => {
    const ends = value < 0 ? negativeEnds : positiveEnds;
    const start = ends.get(place) ?? 0;
    ends.set(place, start + (value || 0));
    return start;
  };
}

/** Every position that the y axis must include to show some bars. */
export const barPositions = (bars: readonly Bar[]) =>
  bars.flatMap(({ y0, y1, highlight, error = [] }) => [y0, y1, highlight, ...error]);
