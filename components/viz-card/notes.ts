// What a card says beside its chart: the caption, and the warnings.
import type { Graph } from '../../src/board/graph.ts';
import { describeView } from '../../src/board/views/caption.ts';
import type { ResolvedView } from '../../src/board/views/resolve-view.ts';
import type { Chart } from '../../src/charts/model.ts';
import type { ChartOptions } from '../../src/charts/options.ts';
import { findChartType } from '../../src/extend/chart-types.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';

/** The phrases of a chart's caption. A default `weight` or `per` is stated only by the charts that it changes. */
export function describeChart(
  graph: Graph,
  view: ResolvedView,
  options: ChartOptions,
  formats: Formats,
  maxValues?: number,
): string[] {
  const type = findChartType(options.type);
  const { of, x, y, color, facet, weight } = view.fields;
  const weighsTrendOnly = type?.options?.includes('trend');
  const isWeighted = type?.channels.includes('weight') && !weighsTrendOnly;
  // Unless it has categories, `y` means the same as `of`.
  const ofStatistic = of.length || type?.options?.includes('yOrder') ? of : y;
  // A type with no `stat`, such as a box plot, shows the values on its axes.
  const summarised = type?.options?.includes('stat') ? ofStatistic : [...x, ...y];

  const fields = {
    of: summarised,
    facet,
    color: type?.channels.includes('color') ? color : [],
    weight: isWeighted ? weight : [],
  };
  const phrases = describeView(graph, { ...view, fields }, options, formats, maxValues);
  if (weighsTrendOnly && options.trend && weight.length) {
    phrases.push(text('trendWeightedBy', { name: weight[0].title }));
  }
  return phrases;
}

/** Leaves out the warning that the chart's note already states. */
export function notSaidInNote(problems: Problem[], chart: Chart | undefined): Problem[] {
  return problems.filter(({ message }) => message !== chart?.warningInNote);
}
