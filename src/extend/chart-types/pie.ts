// A ring with a slice for each `x`.
import { aggregateChart, aggregatePlan, chartStatistic, checkPositive, toShare } from '../../charts/aggregate-chart.ts';
import { requiredCategory } from '../../charts/category.ts';
import { fieldOf, type ChartContext } from '../../charts/context.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart, Share } from '../../charts/model.ts';
import { categoryOptions, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { text } from '../../i18n/text.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('pie', {
  needs: ['x'],
  takes: ['y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [...categoryOptions('x'), ...STATISTIC_OPTIONS, 'sort', 'period', 'palette', 'markLabels'],
  draws: ['slices'],
  build,
  ggplot: ({ inOrder, chart }) => ({
    aes: ['1', 'value', `fill = ${inOrder('x')}`],
    layers: ['geom_col(position = "fill")', 'coord_polar("y")'],
    labels: { x: '', y: '', fill: chart.titles.x },
  }),
});

/** The blanks of a flag are part of the whole, so they need a slice. */
function withFlagBlanks(context: ChartContext): ChartContext {
  if (fieldOf(context.frame, 'x')?.blanks !== 'flag') return context;
  const { missingLabel = text('blank') } = context.options;
  return { ...context, options: { ...context.options, includeMissing: true, missingLabel } };
}

function build(cardContext: ChartContext): QueryBatch<Chart> {
  const context = withFlagBlanks(cardContext);
  const { options, formats } = context;
  if (options.limit) {
    throw new Error('A pie shows the whole, so it takes no limit. Use x-map to merge slices, or type="bar".');
  }
  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x, color: undefined });
  const statistic = chartStatistic(context).requireAdditive();
  const paintOf = x.painter();

  /** @param total is left out if the slices are not parts of their sum. They are then labelled with their values. */
  function toSlice(row: Row, total?: number): Share {
    const slice = { ...toShare(groups, statistic, row), paint: paintOf(row.x) };
    if (total !== undefined) {
      const percent = (100 * slice.value) / total;
      slice.text = formats.percent(percent, 0);
      if (statistic.stat !== 'percent') slice.tip = [...slice.tip, [text('percent'), formats.percent(percent)]];
    }
    return options.markLabels === false ? { ...slice, text: undefined } : slice;
  }

  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows, overlaps) => {
    checkPositive(rows, 'pie');
    const panels = groups.panels(rows, (panelRows) => {
      const total = panelRows.reduce((sum, { value }) => sum + (value as number), 0);
      const hasShares = !overlaps && !statistic.population;
      const marks = panelRows.filter(({ value }) => value).map((row) => toSlice(row, hasShares ? total : undefined));
      return [{ kind: 'slices', marks }];
    });
    const entries = groups.shown(x, rows).map((group) => ({
      label: x.label(group),
      clauses: [x.clause(group)],
      paint: paintOf(group),
    }));
    return {
      panels,
      legends: [{ kind: 'swatches', title: options.heading ? x.title : '', entries }],
      empty: rows.every(({ value }) => !value),
    };
  });
}
