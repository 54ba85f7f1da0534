import { rampColor, type Value, type Writing } from '../../components/extend.ts';
import type { ScatterResult } from './query.ts';

/** The ramp is cut into steps, because the canvas has to look up each distinct colour. */
const RAMP_STEPS = 32;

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
    endLabels: extent.map(write.number),
    positions: points.values(name).map((value) => 2 * fractionOfExtent(value, extent) - 1),
  }));

  const colors = points.values('highlighted').map((isHighlighted, row) => {
    const isSelected = !selectedValues.length || selectedValues.includes(colorValues[row]);
    return isHighlighted && isSelected ? colorForValue(colorValues[row], result) : undefined;
  });
  return { axes, colors };
}
