import type { Stat } from '../plan/statistics.ts';
import type { Value } from '../table/types.ts';
import type { Json, List } from '../util/attributes.ts';

/** What every view takes. */
export interface ViewOptions {
  from?: string;
  where?: string;
  picks?: List;
  weight?: string;
  format?: string;
  locale?: string;
}

/** What charts and tables take. */
export interface CardOptions extends ViewOptions {
  heading?: string;
  subtitle?: List;
  footer?: List;
  link?: 'filter' | 'highlight' | 'none';
  includeMissing?: boolean;
  missingLabel?: string;
}

type PerChannel<Name extends string, T> = { [Channel in 'x' | 'y' | 'color' as `${Channel}${Name}`]?: T };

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
