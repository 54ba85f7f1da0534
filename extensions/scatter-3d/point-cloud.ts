import { rampColor, type Value, type Writing } from '../../components/extend.ts';
import type { ScatterResult } from './query.ts';

/** The ramp is cut into steps, because the canvas has to look up each distinct colour. */
const RAMP_STEPS = 32;
/** The smallest number that cannot be a year. */
const FIVE_DIGITS = 10_000;

export interface CloudAxis {
  title: string;
  /** The labels of the low end and the high end. */
  endLabels: string[];
  /** The position of each point along this axis, from -1 to 1. */
  positions: number[];
}

/** All that is needed to draw the plot, from any angle. */
export interface PointCloud {
  /** x, y and z. */
  axes: CloudAxis[];
  /** The CSS colour of each point. A point without one is grey. */
  colors: (string | undefined)[];
}

/** The labels of the two ends of a scale. They keep all their digits if they may be years, or would read alike. */
export function endLabels(extent: number[], write: Writing): string[] {
  const [low, high] = extent.map((end) => write.number(end));
  const mayBeYears = extent.every((end) => Number.isInteger(end) && Math.abs(end) < FIVE_DIGITS);
  if (mayBeYears || low === high) return extent.map((end) => write.value(end, { type: 'number' }));

  // If only one end has an exponent, the other gets one too.
  if (low.includes('E') === high.includes('E')) return [low, high];
  const scientific = new Intl.NumberFormat(write.locale, { notation: 'scientific', maximumSignificantDigits: 3 });
  return extent.map((end) => (end ? scientific.format(end).replace(/^-/, '−') : write.number(end)));
}

/** Where a value lies in an extent, from 0 to 1. */
function fractionOfExtent(value: Value, [low, high]: number[]): number {
  return high > low ? (Number(value) - low) / (high - low) : 0.5;
}

function colorForValue(value: Value, { colorField, rampExtent, legend }: ScatterResult): string | undefined {
  if (!colorField) return 'var(--kit-accent)';
  if (!rampExtent) return legend.find((group) => group.value === value)?.paint;
  if (value === null) return undefined;
  return rampColor(Math.round(fractionOfExtent(value, rampExtent) * RAMP_STEPS) / RAMP_STEPS);
}

/**
 * A point is grey if another view's highlight or the legend's selection leaves it out.
 *
 * @param colorValues each point's value in the colour column
 * @param selectedValues the values that are selected in the legend
 */
export function buildPointCloud(
  result: ScatterResult,
  colorValues: Value[],
  selectedValues: Value[],
  write: Writing,
): PointCloud {
  const { points } = result;
  const axes = result.axes.map(({ name, title, extent }) => ({
    title,
    endLabels: endLabels(extent, write),
    positions: points.values(name).map((value) => 2 * fractionOfExtent(value, extent) - 1),
  }));

  const colors = points.values('highlighted').map((isHighlighted, row) => {
    const isSelected = !selectedValues.length || selectedValues.includes(colorValues[row]);
    return isHighlighted && isSelected ? colorForValue(colorValues[row], result) : undefined;
  });
  return { axes, colors };
}
