import type { ChartContext } from './chart-type.ts';
import type { Legend, Paint } from './model.ts';
import { paletteOf, rampPaint } from './paints.ts';

export interface ColorScale {
  /** Where a position lies between the bounds, from 0 to 1. */
  shareOf(position: number): number;
  paintAt(share: number): Paint;
  legend: Legend;
}

/**
 * Colours for figures. The bounds are `color-min` and `color-max`, or else those of the figures.
 * @param start where the default ramp begins, for marks too small to show its palest end
 */
export function colorScale(
  { options }: ChartContext,
  positions: readonly number[],
  title: string,
  write: (position: number) => string,
  start = 0,
): ColorScale {
  const finite = positions.filter(Number.isFinite);
  const [least, greatest] = finite.length ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const given = [options.colorMin, options.colorMax].map((bound) => (bound == null ? undefined : Number(bound)));
  if (given.some(Number.isNaN) || (given[0] ?? -Infinity) >= (given[1] ?? Infinity)) {
    throw new Error('color-min and color-max must be numbers, the first below the second.');
  }
  const { paints } = paletteOf(options.palette, 'sequential');
  // A diverging palette has 0 in its middle, where the figures lie on both sides of it.
  const reach = options.palette === 'diverging' && least < 0 && greatest > 0 ? Math.max(-least, greatest) : undefined;
  const min = given[0] ?? Math.min(reach ? -reach : least, given[1] ?? Infinity);
  const max = given[1] ?? Math.max(reach ?? greatest, min);
  const paintAt = (share: number) => rampPaint(paints, options.palette ? share : start + (1 - start) * share);
  return {
    shareOf: (position) => (max > min ? Math.min(1, Math.max(0, (position - min) / (max - min))) : 0.6),
    paintAt,
    legend: {
      kind: 'ramp',
      title,
      paints: max > min ? Array.from({ length: 9 }, (_, step) => paintAt(step / 8)) : [paintAt(0.6), paintAt(0.6)],
      low: (least < min ? '≤ ' : '') + write(min),
      high: (greatest > max ? '≥ ' : '') + write(max),
    },
  };
}
