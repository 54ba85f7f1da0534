import type { Stat } from '../plan/statistics.ts';
import type { ColumnType, Value } from '../table/types.ts';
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

/** Every option that only some chart types read. */
export const TYPE_OPTIONS: TypeOption[] = [
  ...new Set([...X_CATEGORY_OPTIONS, ...categoryOptions('y'), ...COLOR_CATEGORY_OPTIONS, ...COLOR_SCALE_OPTIONS]),
  ...STATISTIC_OPTIONS,
  ...(['horizontal', 'errorBars', 'bins', 'shape', 'markLabels', 'opacity', 'trend', 'geo', 'geoKey'] as const),
];

/** For each option that has no effect, the rest of a sentence that starts "… has no effect". It also names the fix. */
export type UnusedOptions = Partial<Record<keyof ChartOptions, string>>;

/** The type of the column that each channel names. */
export type ChannelTypes = Partial<Record<(typeof CHANNELS)[number], ColumnType>>;

/** Whether an option asks for something. A flag that is off or an empty text only cancels a default. */
export const isSet = (value: unknown) =>
  value != null && value !== false && value !== '' && !(Array.isArray(value) && !value.length);

/** Gives some options one reason, if a condition holds. */
export function unusedFor(condition: unknown, options: readonly (keyof ChartOptions)[], reason: string): UnusedOptions {
  return condition ? Object.fromEntries(options.map((option) => [option, reason])) : {};
}

/** For a type whose only categories can be `color` and `facet`: missing values need one of those to be shown. */
export function unusedWithoutGroups({ color, facet }: ChartOptions): UnusedOptions {
  return unusedFor(
    !color && !facet,
    ['includeMissing', 'missingLabel'],
    'without color or facet. Set one, or remove it.',
  );
}

/** For a box plot or a violin, where `x` is a category only if `y` is the measured column. */
export function unusedWithOneColumn(options: ChartOptions): UnusedOptions {
  if (options.x && options.y) return {};
  return {
    ...unusedWithoutGroups(options),
    ...unusedFor(true, X_CATEGORY_OPTIONS, 'without groups. Name them in x and the values in y, or remove it.'),
  };
}
