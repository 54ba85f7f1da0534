// A statistic for each pair of `x` and `y`, as a colour.
import { aggregateChart, aggregatePlan, toShare, valueColorScale } from '../../charts/aggregate-chart.ts';
import { requiredCategory } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart } from '../../charts/model.ts';
import { categoryOptions, COLOR_SCALE_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { Statistic } from '../../charts/statistic.ts';
import { ungroupedColumns } from '../../charts/statistic-format.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('heatmap', {
  needs: ['x', 'y'],
  takes: ['of', 'weight'],
  facets: true,
  options: [
    ...X_CATEGORY_OPTIONS,
    ...categoryOptions('y'),
    ...COLOR_SCALE_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'markLabels',
  ],
  draws: ['cells'],
  build,
  ggplot: ({ inOrder, chart }) => ({
    aes: [inOrder('x'), inOrder('y'), 'fill = value'],
    layers: ['geom_tile(colour = "white")'],
    labels: { fill: chart.titles.value },
  }),
});

function build(context: ChartContext): QueryBatch<Chart> {
  const x = requiredCategory(context, 'x');
  const y = requiredCategory(context, 'y');
  const groups = new Groups(context, { x, y, color: undefined });
  const statistic = new Statistic(context);

  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows) => {
    const xBand = groups.band(x, rows);
    const yBand = groups.band(y, rows);
    const scale = valueColorScale(context, statistic, rows);
    const toCell = (row: Row) => {
      const share = toShare(groups, statistic, row);
      return {
        ...share,
        text: context.options.markLabels === false ? undefined : share.text,
        paint: scale.paintAt(scale.shareOf(share.value)),
        x: xBand.indexOf(row),
        y: yBand.indexOf(row),
      };
    };
    const panels = groups.panels(rows, (panelRows) => [
      { kind: 'cells', marks: panelRows.filter(({ value }) => value !== null).map(toCell) },
    ]);
    return { panels, x: xBand.axis, y: yBand.axis, legends: [scale.legend], ungrouped: ungroupedColumns(statistic) };
  });
}
