// The chart model: what a chart type builds, and what a renderer draws. A chart has panels, a panel has layers, and a
// layer has marks.
//
// Positions are data, not pixels. Times are in milliseconds. On a band axis, category `i` spans `i` to `i + 1`. `x` is
// the axis of the categories even if the chart is flipped.
//
// A mark's `highlight` is `undefined` while no other view highlights. Otherwise it describes the mark's highlighted
// rows, and is `null` or 0 if there are none.
import type { Feature } from 'geojson';
import type { Clause } from '../plan/conditions.ts';
import type { Plan } from '../plan/plan.ts';
import type { Codes, Value } from '../table/types.ts';

/** A CSS colour. */
export type Paint = string;

/** The lines of a tooltip. */
export type Tip = readonly (readonly [name: string, value: string])[];

/** Something that can be pointed at and selected. */
export interface Mark {
  label: string;
  tip: Tip;
  /** Together these select its rows. A mark with none cannot be selected. */
  clauses: readonly Clause[];
  paint: Paint;
  /** Written on the mark if there is room. */
  text?: string;
}

export interface Bar extends Mark {
  x0: number;
  x1: number;
  y0: number;
  y1: number;
  /** Where the highlighted part ends. It starts at `y0`. */
  highlight?: number | null;
  error?: readonly [low: number, high: number];
}

/** A mark that shows its value by size or colour. `highlight` is the highlighted share, from 0 to 1. */
export interface Share extends Mark {
  value: number;
  highlight?: number;
}

export interface FiveNumbers {
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
}

export interface Box extends Mark, FiveNumbers {
  x0: number;
  x1: number;
  outliers: readonly number[];
  highlight?: FiveNumbers | null;
}

/** A line through `ends`, or the area from `starts` to `ends`. Each has one entry for each position in `at`. */
export interface Curve {
  at: readonly number[];
  ends: readonly number[];
  starts?: readonly number[];
}

export interface Path extends Mark, Curve {
  highlight?: Curve | null;
}

export interface Dot extends Mark {
  x: number;
  y: number;
  /** In pixels. A dot that has a radius always shows. The others are hidden in a crowded chart. */
  radius?: number;
  /** Whether it is grey, because another chart highlights none of its rows. */
  unhighlighted?: boolean;
  error?: readonly [low: number, high: number];
}

/** Points that are too many to be marks, as parallel arrays. The colour of point `i` is `paints[codes[i]]`. */
export interface Points {
  kind: 'points';
  xs: Float64Array;
  ys: Float64Array;
  codes: Codes;
  paints: readonly Paint[];
  /** For each code, the clauses that select its points. */
  clauses: readonly (readonly Clause[])[];
  /** In pixels. */
  radii?: Float64Array;
  /** 1 for each highlighted point. */
  highlight?: Float64Array;
  opacity?: number;
  /** The number of points in all panels, which decides their size and opacity. */
  total: number;
  /** Makes a mark for one point, when the pointer is near it. */
  markAt(index: number): Mark;
}

export type Layer =
  /** With `apart`, the highlighted value is no part of the bar's value, and is drawn as a narrower bar. */
  | { kind: 'bars'; marks: Bar[]; apart?: boolean; stacked?: boolean }
  | { kind: 'cells'; marks: (Share & { x: number; y: number })[] }
  /** With `inner`, they lie inside violins, and are not marks of their own. */
  | { kind: 'boxes'; marks: Box[]; inner?: boolean }
  /** `at` runs along x, or for violins along y. A trend is not a mark. */
  | { kind: 'paths'; marks: Path[]; look: 'line' | 'area' | 'solid' | 'violin' | 'trend' }
  | { kind: 'dots'; marks: Dot[] }
  | { kind: 'slices'; marks: Share[] }
  | { kind: 'tiles'; marks: (Share & { group: string; name: string })[] }
  | {
      kind: 'regions';
      marks: (Share & { feature: Feature })[];
      /** The regions that have no value. */
      blank: Feature[];
      projection: 'world' | 'us' | 'plain' | 'flat';
    }
  | Points;

/** What a chart type can say that it draws. Each is a layer's `kind`, except that `paths` are lines or areas. */
export const LAYER_KINDS = [
  'bars',
  'dots',
  'lines',
  'areas',
  'boxes',
  'cells',
  'points',
  'slices',
  'tiles',
  'regions',
] as const;
export type LayerKind = (typeof LAYER_KINDS)[number];

const KINDS_WITHOUT_AXES: readonly LayerKind[] = ['slices', 'tiles', 'regions'];

export const hasAxes = (kinds: readonly LayerKind[]) => !kinds.some((kind) => KINDS_WITHOUT_AXES.includes(kind));

export interface BandAxis {
  kind: 'band';
  title: string;
  labels: readonly string[];
}

/** The ticks of an axis of periods stand in the middle of a period, where its mark is. */
interface AxisPeriods {
  /** In milliseconds. */
  length: number;
  /** The middle of the period that starts at a time, if the axis has that period. */
  middleOf(start: number): number | undefined;
  /** Its name, if the axis' `tick` does not say it. */
  label?(start: number): string;
}

export interface ScaleAxis {
  kind: 'linear' | 'time';
  title: string;
  domain: readonly [number, number];
  /** Whether the domain may be widened to round numbers. */
  nice?: boolean;
  /** Whether ticks stand only at whole numbers, or whole days. */
  whole?: boolean;
  /** Whether its numbers are years or codes, which have no thousands separator. */
  ungrouped?: boolean;
  /** The only positions at which ticks may stand. */
  stops?: readonly number[];
  zone?: string;
  /** Set on a time axis whose marks each stand for a whole day, month, quarter or year. */
  periods?: AxisPeriods;
  /** Returns a tick's label. On a time axis, `value` is the wall time in `zone`. */
  tick(value: number, first?: boolean): string;
}

export type Axis = BandAxis | ScaleAxis;

/** How a drag along one axis becomes a clause, and back. */
export interface BrushAxis {
  title: string;
  domain: readonly [number, number];
  /** The positions that the ends snap to. */
  stops?: readonly number[];
  clause(from: number, to: number): Clause;
  /** The span that some clauses select on this axis. */
  span(clauses: readonly Clause[]): [number, number] | undefined;
  /** A position as text, for a screen reader. */
  formatPosition(position: number): string;
}

export type Legend =
  | { kind: 'swatches'; title: string; entries: Omit<Mark, 'tip'>[] }
  | { kind: 'ramp'; title: string; paints: Paint[]; low: string; high: string }
  | { kind: 'sizes'; title: string; entries: { label: string; radius: number }[] };

export type DataRow = Record<string, Value | Value[]>;

export interface Panel {
  title?: string;
  layers: Layer[];
}

/** R code that draws a chart's `data` with ggplot2. The exporter adds the facets, the titles and the theme. */
export interface GgplotMapping {
  /** The arguments of `aes()`, such as `['x', 'y = mean']`. */
  aes: string[];
  /** What is added to the plot, such as `['geom_point()']`. */
  layers: string[];
  /** Plain texts for `labs()` that replace the chart's titles. An empty one hides its title. */
  labels?: Record<string, string>;
}

export interface Chart {
  /** Says what is shown, for a card with no heading. */
  heading: string;
  panels: Panel[];
  x?: Axis;
  y?: Axis;
  /** Whether the x axis runs down the side. */
  flipped?: boolean;
  brush?: { x: BrushAxis; y?: BrushAxis };
  legends: Legend[];
  /** What the reader should know, such as that only some categories are shown. */
  note?: string;
  /** For the page's author. They are listed in the board's problems, and shown as notes on the card. */
  warnings?: readonly string[];
  /** The one of those that `note` already states, and that the card therefore does not repeat. */
  warningInNote?: string;
  empty: boolean;
  /** The plan to export. Its result is `rows`, apart from the columns that only the drawing needs. */
  plan: Plan;
  /** The rows that are drawn, which are the card's `data`. */
  rows(): DataRow[];
  /** A title for each column of those rows. */
  titles: Record<string, string>;
  /** For each column that is a category, a function from a value to its label. */
  labels?: Record<string, (value: Value) => string>;
  /** The columns that hold years or codes, but are on no axis that could say so. */
  ungrouped?: readonly string[];
  /** The ggplot2 mapping of the chart's type, for a result with these columns. */
  ggplot?(columns: readonly string[]): GgplotMapping;
}

/** The marks of a layer that can be pointed at. */
export function marksOf(layer: Layer): readonly Mark[] {
  const isDecoration =
    layer.kind === 'points' ||
    (layer.kind === 'boxes' && layer.inner) ||
    (layer.kind === 'paths' && layer.look === 'trend');
  return isDecoration ? [] : layer.marks;
}
