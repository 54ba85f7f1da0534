import { property } from 'lit/decorators.js';
import type { ChartOptions } from '../../../src/charts/options.ts';
import type { Stat } from '../../../src/plan/statistics.ts';
import type { Value } from '../../../src/table/types.ts';
import type { Json, List } from '../../../src/util/attributes.ts';
import { CardOptionsElement } from './card-options.ts';

/** The options of a chart, which `<viz-card>` uses and `<view-defaults>` hands down. */
export abstract class ChartOptionsElement extends CardOptionsElement<ChartOptions> {
  /** `bar` (the default), `stackedbar`, `histogram`, `density`, `boxplot`, `violin`, `timeline`, `heatmap`, `treemap`, `pie`, `scatter` or `map`. */
  @property() type?: string;
  /** The column along the x axis: `AGE`, `adsl.AGE` or `@picks`. In a battery, several. */
  @property() x?: string;
  /** The column along the y axis. Where that axis shows a statistic, it is the same as `of`. */
  @property() y?: string;
  /** The column whose values are told apart by colour. */
  @property() color?: string;
  /** The column that sets the area of a scatter plot's points. */
  @property() size?: string;
  /** The column whose values each get a panel. */
  @property() facet?: string;
  /** `count`, `percent`, `distinct`, `sum`, `mean`, `median`, `min`, `max` or `sd`. The default is `count`, or `sum` where `of` is a number. */
  @property() stat?: Stat;
  /** The column that the statistic is of. */
  @property() of?: string;
  /** Lays bars, boxes and violins on their side. */
  @property({ type: Boolean }) horizontal?: boolean;
  /** With `value`, the largest x comes first. */
  @property() sort?: 'order' | 'value';
  /** Shows only the first so many values of x. */
  @property({ type: Number }) limit?: number;
  /** Draws the spread of a mean: its SD, its standard error, or its 95% t interval. */
  @property({ attribute: 'error-bars' }) errorBars?: 'sd' | 'se' | 'ci';
  /** A histogram's exact number of bins. */
  @property({ type: Number }) bins?: number;
  /** Centres stacked bars on the middle of their scale. */
  @property({ type: Boolean }) diverging?: boolean;
  /** The step of a timeline over dates. By default it fits their span. */
  @property() period?: 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';
  /** How a timeline is drawn. The default is `line`. */
  @property() shape?: 'line' | 'area' | 'stacked';
  /** Counts only these values of `of`, as a percent of all that have a value. */
  @property() responses?: List<Value>;
  /** What those responses are called together. */
  @property({ attribute: 'responses-label' }) responsesLabel?: string;
  /** The title of the x axis. */
  @property({ attribute: 'x-label' }) xLabel?: string;
  /** Edges that cut x into bins. */
  @property({ attribute: 'x-breaks' }) xBreaks?: List<Value>;
  /** A name for each of those bins. */
  @property({ attribute: 'x-bin-labels' }) xBinLabels?: List;
  /** New names for values of x, as JSON. Values with the same name are merged. */
  @property({ attribute: 'x-map' }) xMap?: Json<Record<string, string>>;
  /** The values of x that come first. */
  @property({ attribute: 'x-order' }) xOrder?: List<Value>;
  /** What a missing x is called. */
  @property({ attribute: 'x-missing-label' }) xMissingLabel?: string;
  /** The title of the y axis. */
  @property({ attribute: 'y-label' }) yLabel?: string;
  /** Edges that cut a heatmap's y into bins. */
  @property({ attribute: 'y-breaks' }) yBreaks?: List<Value>;
  /** A name for each of those bins. */
  @property({ attribute: 'y-bin-labels' }) yBinLabels?: List;
  /** New names for values of a heatmap's y, as JSON. */
  @property({ attribute: 'y-map' }) yMap?: Json<Record<string, string>>;
  /** The values of a heatmap's y that come first. */
  @property({ attribute: 'y-order' }) yOrder?: List<Value>;
  /** What a missing y is called. */
  @property({ attribute: 'y-missing-label' }) yMissingLabel?: string;
  /** The title of the legend. */
  @property({ attribute: 'color-label' }) colorLabel?: string;
  /** Edges that cut the colour's column into bins. */
  @property({ attribute: 'color-breaks' }) colorBreaks?: List<Value>;
  /** A name for each of those bins. */
  @property({ attribute: 'color-bin-labels' }) colorBinLabels?: List;
  /** New names for values of the colour's column, as JSON. */
  @property({ attribute: 'color-map' }) colorMap?: Json<Record<string, string>>;
  /** The values of the colour's column that come first. */
  @property({ attribute: 'color-order' }) colorOrder?: List<Value>;
  /** What a missing colour is called. */
  @property({ attribute: 'color-missing-label' }) colorMissingLabel?: string;
  /** The figure at the low end of a colour scale. */
  @property({ type: Number, attribute: 'color-min' }) colorMin?: number;
  /** The figure at the high end of a colour scale. */
  @property({ type: Number, attribute: 'color-max' }) colorMax?: number;
  /** `categorical`, `sequential`, `diverging`, `viridis`, `warm`, `greens`, or a list of colours. */
  @property() palette?: List;
  /** Writes each figure on its mark, where it fits. On by default for stacks, cells and slices. */
  @property({ type: Boolean, attribute: 'mark-labels' }) markLabels?: boolean;
  /** The opacity of a scatter plot's points, up to 1. By default it suits their number. */
  @property({ type: Number }) opacity?: number;
  /** Adds a least-squares line to a scatter plot, for each colour. */
  @property({ type: Boolean }) trend?: boolean;
  /** A map's regions: `world` (the default), `us`, or GeoJSON or TopoJSON as an address or an object. */
  @property() geo?: string | object;
  /** The property of a region that holds its code. */
  @property({ attribute: 'geo-key' }) geoKey?: string;
  /** Goes before the figure in a tooltip. */
  @property({ attribute: 'tooltip-prefix' }) tooltipPrefix?: string;
  /** Goes after the figure in a tooltip. */
  @property({ attribute: 'tooltip-suffix' }) tooltipSuffix?: string;
  /** What draws the chart. The default is `d3`. */
  @property() renderer?: 'd3' | 'highcharts';
  /** Highcharts options to lay over the chart's own, or a function from its data and those options to the options to use. */
  @property() highcharts?: Json<object>;
}
