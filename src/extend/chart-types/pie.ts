// A ring with a slice for each `x`.
import { aggregateChart, aggregatePlan, chartStatistic, checkPositive, toShare } from '../../charts/aggregate-chart.ts';
import { requiredCategory } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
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
  options: [...categoryOptions('x'), ...STATISTIC_OPTIONS, 'sort', 'palette', 'markLabels'],
  draws: ['slices'],
  build,
  ggplot: ({ inOrder, chart }) => ({
    aes: ['1', 'value', `fill = ${inOrder('x')}`],
    layers: ['geom_col(position = "fill")', 'coord_polar("y")'],
    labels: { x: '', y: '', fill: chart.titles.x },
  }),
});

function build(context: ChartContext): QueryBatch<Chart> {
  const { options, formats } = context;
  if (options.limit) {
    throw new Error('A pie shows the whole, so it takes no limit. Use x-map to merge slices, or type="bar".');
  }
  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x, color: undefined });
  const statistic = chartStatistic(context).requireAdditive();
  const paintOf = x.painter();

  function toSlice(row: Row, total: number): Share {
    const share = toShare(groups, statistic, row);
    const percent = (100 * share.value) / total;
    return {
      ...share,
      tip: statistic.stat === 'percent' ? share.tip : [...share.tip, [text('percent'), formats.percent(percent)]],
      paint: paintOf(row.x),
      text: options.markLabels === false ? undefined : formats.percent(percent, 0),
    };
  }

  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows) => {
    checkPositive(rows, 'pie');
    const panels = groups.panels(rows, (panelRows) => {
      const total = panelRows.reduce((sum, { value }) => sum + (value as number), 0);
      const marks = panelRows.filter(({ value }) => value).map((row) => toSlice(row, total));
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
