import { property } from 'lit/decorators.js';
import type { ChartOptions } from '../../../src/charts/options.ts';
import { channelTypes, chartOptionWarnings } from '../../../src/extend/charts/unused-options.ts';
import type { Stat } from '../../../src/plan/statistics.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import type { Value } from '../../../src/table/types.ts';
import type { Json, List } from '../../../src/util/attributes.ts';
import { CardOptionsElement } from './card-options.ts';

/** The options of a chart, which `<viz-card>` uses and `<view-defaults>` passes to the cards inside it. */
export abstract class ChartOptionsElement extends CardOptionsElement<ChartOptions> {
  /** `bar` (the default), `stackedbar`, `histogram`, `density`, `boxplot`, `violin`, `timeline`, `heatmap`, `treemap`, `pie`, `scatter`, `map`, or a type added with `defineChartType`. */
  @property() type?: string;
  /** The column along the x axis: `AGE`, `adsl.AGE` or `@picks`. A `stackedbar` of survey questions takes several. */
  @property() x?: string;
  /** The column along the y axis. If that axis shows a statistic, this is the same as `of`. */
  @property() y?: string;
  /** The column whose values each get a colour. */
  @property() color?: string;
  /** The column that sets the area of a scatter plot's points. */
  @property() size?: string;
  /** The column whose values each get a panel. */
  @property() facet?: string;
  /** `count`, `percent`, `distinct`, `sum`, `mean`, `median`, `min`, `max` or `sd`. The default is `count`, or `sum` if `of` is a number. */
  @property() stat?: Stat;
  /** The column that the statistic summarises. */
  @property() of?: string;
  /** Draws bars, boxes and violins horizontally. */
  @property({ type: Boolean }) horizontal?: boolean;
  /** The order of the x categories. With `value`, the one with the largest value comes first. */
  @property() sort?: 'order' | 'value';
  /** The greatest number of x categories to show. The first ones are kept. */
  @property({ type: Number }) limit?: number;
  /** Adds error bars to a mean: the standard deviation, the standard error, or the 95% t interval. */
  @property({ attribute: 'error-bars' }) errorBars?: 'sd' | 'se' | 'ci';
  /** The exact number of bins in a histogram. */
  @property({ type: Number }) bins?: number;
  /** Centres stacked bars on the middle of their scale. Answers that `color-order` or `levels` leave out are drawn apart. */
  @property({ type: Boolean }) diverging?: boolean;
  /** The period by which dates on an axis are grouped. A timeline's default depends on the span of the dates. */
  @property() period?: 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';
  /** How a timeline is drawn. The default is `line`. */
  @property() shape?: 'line' | 'area' | 'stacked';
  /** Counts only these values of `of`, as a percent of the rows that have a value. */
  @property() responses?: List<Value>;
  /** The label for the values in `responses`, taken together. */
  @property({ attribute: 'responses-label' }) responsesLabel?: string;
  /** The title of the x axis. */
  @property({ attribute: 'x-label' }) xLabel?: string;
  /** Edges that cut x into bins. */
  @property({ attribute: 'x-breaks' }) xBreaks?: List<Value>;
  /** A label for each bin of `x-breaks`. */
  @property({ attribute: 'x-bin-labels' }) xBinLabels?: List;
  /** New labels for values of x, as JSON. Values with the same label are merged. */
  @property({ attribute: 'x-map' }) xMap?: Json<Record<string, string>>;
  /** The values of x that come first. */
  @property({ attribute: 'x-order' }) xOrder?: List<Value>;
  /** The label for missing values of x. */
  @property({ attribute: 'x-missing-label' }) xMissingLabel?: string;
  /** The title of the y axis. */
  @property({ attribute: 'y-label' }) yLabel?: string;
  /** Edges that cut a heatmap's y into bins. */
  @property({ attribute: 'y-breaks' }) yBreaks?: List<Value>;
  /** A label for each bin of `y-breaks`. */
  @property({ attribute: 'y-bin-labels' }) yBinLabels?: List;
  /** New labels for values of a heatmap's y, as JSON. */
  @property({ attribute: 'y-map' }) yMap?: Json<Record<string, string>>;
  /** The values of a heatmap's y that come first. */
  @property({ attribute: 'y-order' }) yOrder?: List<Value>;
  /** The label for missing values of y. */
  @property({ attribute: 'y-missing-label' }) yMissingLabel?: string;
  /** The title of the legend. */
  @property({ attribute: 'color-label' }) colorLabel?: string;
  /** Edges that cut the `color` column into bins. */
  @property({ attribute: 'color-breaks' }) colorBreaks?: List<Value>;
  /** A label for each bin of `color-breaks`. */
  @property({ attribute: 'color-bin-labels' }) colorBinLabels?: List;
  /** New labels for values of the `color` column, as JSON. */
  @property({ attribute: 'color-map' }) colorMap?: Json<Record<string, string>>;
  /** The values of the `color` column that come first. */
  @property({ attribute: 'color-order' }) colorOrder?: List<Value>;
  /** The label for missing values of the `color` column. */
  @property({ attribute: 'color-missing-label' }) colorMissingLabel?: string;
  /** The value at the low end of a colour scale. */
  @property({ type: Number, attribute: 'color-min' }) colorMin?: number;
  /** The value at the high end of a colour scale. */
  @property({ type: Number, attribute: 'color-max' }) colorMax?: number;
  /** `categorical`, `sequential`, `diverging`, `viridis`, `warm`, `greens`, or a list of colours. */
  @property() palette?: List;
  /** Writes each value on its mark, if it fits. This is on by default for stacked bars, heatmaps and pies. */
  @property({ type: Boolean, attribute: 'mark-labels' }) markLabels?: boolean;
  /** The opacity of a scatter plot's points, up to 1. The default depends on the number of points. */
  @property({ type: Number }) opacity?: number;
  /** Adds a least-squares line to a scatter plot, for each colour. */
  @property({ type: Boolean }) trend?: boolean;
  /** A map's regions: `world` (the default), `us`, or GeoJSON or TopoJSON as a URL or an object. */
  @property() geo?: string | object;
  /** The property of a region that holds its code. */
  @property({ attribute: 'geo-key' }) geoKey?: string;
  /** Text to put before the value in a tooltip. */
  @property({ attribute: 'tooltip-prefix' }) tooltipPrefix?: string;
  /** Text to put after the value in a tooltip. */
  @property({ attribute: 'tooltip-suffix' }) tooltipSuffix?: string;
  /** The library that draws the chart. The default is `d3`. */
  @property() renderer?: 'd3' | 'highcharts';
  /** Highcharts options to merge into the generated ones. Or a function that takes the data and the generated options, and returns the options to use. */
  @property() highcharts?: Json<object>;

  protected override optionWarnings(): string[] {
    const { options } = this;
    const fields = attempt(() => this.resolvedView.fields).value;
    return chartOptionWarnings(this.ownOptions(), options, channelTypes(options, fields));
  }
}
