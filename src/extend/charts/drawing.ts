// What the `draw` function of a chart type returns. It is a plainer form of the chart model in src/charts/model.ts.
import type { Row, Value } from '../../table/types.ts';

export interface ChartMark {
  label: string;
  /** The lines of its tooltip. */
  tip?: readonly (readonly [name: string, value: string])[];
  /** What a click on it selects: a value for each of some columns of the view. */
  select?: Readonly<Record<string, Value>>;
  color?: string;
  /** The number that it stands for, if that is not its height. */
  value?: number;
  /** The share of its rows that another view highlights, from 0 to 1. It is ignored while no view highlights. */
  highlight?: number | boolean | null;
}

interface BoxPositions {
  x0: number;
  x1: number;
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
  outliers?: number[];
}

/**
 * Positions are data, not pixels. On an axis with labels, category `i` spans `i` to `i + 1`. A date is its number of
 * milliseconds, as `Date.parse` returns it.
 */
export type ChartLayer =
  | { kind: 'bars'; marks: (ChartMark & { x0: number; x1: number; y0: number; y1: number })[] }
  | { kind: 'dots'; marks: (ChartMark & { x: number; y: number; radius?: number })[] }
  /** Lines with no `select` and no `tip` are guides, which cannot be pointed at. */
  | { kind: 'lines'; marks: (ChartMark & { xs: number[]; ys: number[] })[] }
  | { kind: 'areas'; marks: (ChartMark & { xs: number[]; y0s: number[]; y1s: number[] })[] }
  | { kind: 'boxes'; marks: (ChartMark & BoxPositions)[] }
  /** `x` and `y` are the indexes of two categories. */
  | { kind: 'cells'; marks: (ChartMark & { x: number; y: number; value: number })[] }
  /** Dots on a canvas. There can be any number of them, but the keyboard does not reach them. */
  | { kind: 'points'; marks: (ChartMark & { x: number; y: number })[] }
  | { kind: 'slices'; marks: (ChartMark & { value: number })[] }
  | { kind: 'tiles'; marks: (ChartMark & { value: number; group?: string })[] }
  /** `code` names a region of the card's `geo`. */
  | { kind: 'regions'; marks: (ChartMark & { code: Value; value: number })[] };

/** An axis that has a brush can leave out its `domain`. It then spans the brush's column before any filter. */
export type ChartAxis = { title: string } & ({ labels: readonly string[] } | { domain?: readonly [number, number] });

export type ChartLegend = { title: string } & (
  { entries: readonly Omit<ChartMark, 'tip'>[] } | { sizes: readonly { label: string; radius: number }[] }
);

export interface Drawing {
  heading: string;
  /** Slices, tiles and regions have no axes. Every other layer needs both. */
  x?: ChartAxis;
  y?: ChartAxis;
  /** Draws the x axis down the side, and the y axis along the bottom. */
  horizontal?: boolean;
  /** A function is called once for each panel, with the rows of that panel. A type with `facets` must use one. */
  layers: ChartLayer[] | ((rows: Row[]) => ChartLayer[]);
  legends?: ChartLegend[];
  note?: string;
}
