import { withoutNoise } from '../i18n/rounding.ts';
import type { ChartContext } from './context.ts';
import type { Legend, Paint } from './model.ts';
import type { ChartOptions } from './options.ts';
import { paletteOf, rampPaint } from './paints.ts';

export interface ColorScale {
  /** Where a position lies between the scale's bounds, from 0 to 1. */
  shareOf(position: number): number;
  paintAt(share: number): Paint;
  legend: Legend;
}

/** Writes one end of a legend. It gets both ends, so that it can tell them apart. */
export type EndFormatter = (position: number, bounds: readonly [min: number, max: number]) => string;

/** Where on the ramp the colour lies if all values are equal. */
const ONLY_VALUE_SHARE = 0.6;
const LEGEND_STOPS = 9;

/**
 * Colours for numbers. The bounds are `color-min` and `color-max`, or else those of the positions.
 * @param start where the default ramp begins, for marks that are too small to show in its palest colour
 */
export function colorScale(
  { options }: ChartContext,
  positions: readonly number[],
  title: string,
  write: EndFormatter,
  start = 0,
): ColorScale {
  const finite = positions.filter(Number.isFinite);
  const least = finite.length ? Math.min(...finite) : 0;
  const greatest = finite.length ? Math.max(...finite) : 1;
  const { min, max } = boundsOf(options, least, greatest);

  const { paints } = paletteOf(options.palette, 'sequential');
  const paintAt = (share: number) => rampPaint(paints, options.palette ? share : start + (1 - start) * share);
  // Means that are equal can differ by the error of floating point, which must not be stretched over the whole ramp.
  const hasRange = [min, max].every(Number.isInteger) ? max > min : withoutNoise(max) > withoutNoise(min);
  const stops = hasRange
    ? Array.from({ length: LEGEND_STOPS }, (_, index) => index / (LEGEND_STOPS - 1))
    : [ONLY_VALUE_SHARE, ONLY_VALUE_SHARE];

  const bounds = [min, hasRange ? max : min] as const;
  const low = (least < min ? '≤ ' : '') + write(bounds[0], bounds);
  const high = (greatest > max ? '≥ ' : '') + write(bounds[1], bounds);

  return {
    shareOf: (position) => (hasRange ? Math.min(1, Math.max(0, (position - min) / (max - min))) : ONLY_VALUE_SHARE),
    paintAt,
    legend: {
      kind: 'ramp',
      title,
      paints: stops.map(paintAt),
      low,
      high: high === low ? '' : high,
    },
  };
}

function boundsOf({ colorMin, colorMax, palette }: ChartOptions, least: number, greatest: number) {
  const givenMin = colorMin == null ? undefined : Number(colorMin);
  const givenMax = colorMax == null ? undefined : Number(colorMax);
  if (Number.isNaN(givenMin) || Number.isNaN(givenMax) || (givenMin ?? -Infinity) >= (givenMax ?? Infinity)) {
    throw new Error('color-min and color-max must be numbers, the first below the second.');
  }

  // A diverging palette has 0 in its middle, if there are values on both sides of that.
  const isCentred = palette === 'diverging' && least < 0 && greatest > 0;
  const high = isCentred ? Math.max(-least, greatest) : greatest;
  const low = isCentred ? -high : least;

  const min = givenMin ?? Math.min(low, givenMax ?? Infinity);
  return { min, max: givenMax ?? Math.max(high, min) };
}
