import type { Stat } from '../plan/statistics.ts';
import type { Value } from '../table/types.ts';
import type { Json, List } from '../util/attributes.ts';

/** The options of every view. */
export interface ViewOptions {
  from?: string;
  where?: string;
  picks?: List;
  per?: string;
  weight?: string;
  weightType?: 'frequency';
  format?: string;
  locale?: string;
}

/** The options of charts and tables. */
export interface CardOptions extends ViewOptions {
  heading?: string;
  subtitle?: List;
  footer?: List;
  link?: 'filter' | 'highlight' | 'none';
  selects?: string;
  lift?: boolean;
  includeMissing?: boolean;
  missingLabel?: string;
}

/** One option for each of three channels, such as `xLabel`, `yLabel` and `colorLabel`. */
type PerChannel<Name extends string, T> = { [Channel in 'x' | 'y' | 'color' as `${Channel}${Name}`]?: T };

/** components/internal/card/chart-options.ts describes each of these. */
export interface ChartOptions
  extends
    CardOptions,
    PerChannel<'Label' | 'MissingLabel', string>,
    PerChannel<'Breaks' | 'Order', List<Value>>,
    PerChannel<'BinLabels', List>,
    PerChannel<'Map', Json<Readonly<Record<string, string>>>> {
  type?: string;
  x?: string;
  y?: string;
  color?: string;
  size?: string;
  facet?: string;
  stat?: Stat;
  of?: string;
  horizontal?: boolean;
  sort?: 'order' | 'value';
  limit?: number;
  errorBars?: 'sd' | 'se' | 'ci';
  bins?: number;
  diverging?: boolean;
  period?: 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';
  shape?: 'line' | 'area' | 'stacked';
  responses?: List<Value>;
  responsesLabel?: string;
  colorMin?: number;
  colorMax?: number;
  markLabels?: boolean;
  opacity?: number;
  trend?: boolean;
  geo?: string | object;
  geoKey?: string;
  palette?: List;
  tooltipPrefix?: string;
  tooltipSuffix?: string;
  renderer?: 'd3' | 'highcharts';
  highcharts?: Json<object>;
}

export const DEFAULT_CHART_TYPE = 'bar';

/** The options of a chart that name a column. */
export const CHANNELS = ['x', 'y', 'color', 'size', 'facet', 'of', 'weight'] as const;

/** The options that apply to every chart, whatever its type. */
type CommonOption = Exclude<keyof CardOptions, 'format'> | 'type' | 'renderer' | 'highcharts';

/** An option that only some chart types read. Each type lists those that it does. */
export type TypeOption = Exclude<keyof ChartOptions, CommonOption | (typeof CHANNELS)[number]>;

/** What `Category` reads for a channel. */
export function categoryOptions(channel: 'x' | 'y' | 'color'): TypeOption[] {
  const suffixes = ['Label', 'MissingLabel', 'Breaks', 'BinLabels', 'Map', 'Order'] as const;
  return suffixes.map((suffix) => `${channel}${suffix}` as const);
}

/** What `Groups` reads for categories along x. */
export const X_CATEGORY_OPTIONS: TypeOption[] = [...categoryOptions('x'), 'sort', 'limit', 'period'];

/** What `Groups` reads for categories that are told apart by colour. */
export const COLOR_CATEGORY_OPTIONS: TypeOption[] = [...categoryOptions('color'), 'palette', 'diverging'];

/** What `colorScale` reads, with the title of its legend. */
export const COLOR_SCALE_OPTIONS: TypeOption[] = ['colorLabel', 'colorMin', 'colorMax', 'palette'];

/** How a number is written in a tooltip. */
export const TOOLTIP_OPTIONS: TypeOption[] = ['format', 'tooltipPrefix', 'tooltipSuffix'];

/** What `Statistic` reads. It reads `errorBars` too, but only a type that can show a mean has a use for that. */
export const STATISTIC_OPTIONS: TypeOption[] = ['stat', 'responses', 'responsesLabel', ...TOOLTIP_OPTIONS];
