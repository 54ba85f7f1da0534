import type { Row } from '../table/types.ts';
import type { Bar, Mark } from './model.ts';
import { PART, type Statistic } from './statistic.ts';

/** A row as a bar that starts at `y0`. With `sign` -1 it runs the other way. */
export function barOf(
  statistic: Statistic,
  row: Row,
  mark: Omit<Mark, 'tip'>,
  [x0, x1]: readonly number[],
  y0 = 0,
  sign = 1,
): Bar {
  const [value, part, low, high] = [row.value, row[PART], row.low, row.high].map((figure) =>
    statistic.position(figure),
  );
  const end = (figure: number) => (statistic.type === 'number' ? y0 + sign * figure : figure);
  return {
    ...mark,
    tip: statistic.tip(row),
    x0,
    x1,
    y0,
    y1: value === null ? y0 : end(value),
    ...(PART in row && { highlight: part === null ? null : end(part) }),
    ...(low !== null && high !== null && { error: [low, high] as const }),
  };
}

/** Gives where each bar starts when those of one place are stacked: upwards from 0, and negative ones downwards. */
export function stacker(): (place: unknown, value: number) => number {
  const ends = [new Map<unknown, number>(), new Map<unknown, number>()];
  return (place, value) => {
    const side = ends[+(value < 0)];
    const start = side.get(place) ?? 0;
    side.set(place, start + (value || 0));
    return start;
  };
}

/** Every position that some bars reach. */
export const reachOf = (bars: readonly Bar[]) =>
  bars.flatMap(({ y0, y1, highlight, error = [] }) => [y0, y1, highlight, ...error]);
