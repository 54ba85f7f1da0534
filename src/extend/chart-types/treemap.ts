// A tile for each `x`, whose area is its value. Tiles of one `color` lie together.
import { aggregateChart, aggregatePlan, chartStatistic, checkPositive, toShare } from '../../charts/aggregate-chart.ts';
import { requiredCategory } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart } from '../../charts/model.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('treemap', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...STATISTIC_OPTIONS],
  draws: ['tiles'],
  build,
});

function build(context: ChartContext): QueryBatch<Chart> {
  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = chartStatistic(context).requireAdditive();
  // Percents are of the whole panel, even if there are colours.
  const plan = aggregatePlan(groups, statistic, ['facet']);

  const toTile = (row: Row) => ({
    ...toShare(groups, statistic, row),
    name: x.label(row.x),
    group: groups.color?.label(row.color) ?? '',
  });

  return aggregateChart(groups, statistic, plan, (rows) => {
    checkPositive(rows, 'treemap');
    const panels = groups.panels(rows, (panelRows) => [
      { kind: 'tiles', marks: panelRows.filter(({ value }) => value).map(toTile) },
    ]);
    return { panels, empty: rows.every(({ value }) => !value) };
  });
}
