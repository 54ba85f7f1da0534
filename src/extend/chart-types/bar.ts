// One bar for each `x`, or one for each `color` side by side.
import { aggregateChart, aggregatePlan, chartStatistic } from '../../charts/aggregate-chart.ts';
import { axisTitle } from '../../charts/axes.ts';
import { barPositions, toBar } from '../../charts/bars.ts';
import { requiredCategory } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import { barMapping } from '../../charts/ggplot-mapping.ts';
import { Groups } from '../../charts/groups.ts';
import type { Bar, Chart } from '../../charts/model.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('bar', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [
    ...X_CATEGORY_OPTIONS,
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'yLabel',
    'horizontal',
    'markLabels',
  ],
  draws: ['bars'],
  build,
  ggplot: barMapping,
});

function build(context: ChartContext): QueryBatch<Chart> {
  const { options } = context;
  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = chartStatistic(context);
  if (statistic.type !== 'number') {
    throw new Error(`A bar starts at 0, which a date does not have. Try type="timeline" or type="boxplot".`);
  }

  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows) => {
    const { axis, indexOf } = groups.band(x, rows);
    const spanOf = groups.sideBySide(rows, indexOf);
    const toMark = (row: Row) => {
      const bar = toBar(statistic, row, groups.mark(row), spanOf(row));
      if (options.markLabels) bar.text = statistic.formatValue(row.value);
      return bar;
    };

    const allBars: Bar[] = [];
    const panels = groups.panels(rows, (panelRows) => {
      const marks = panelRows.filter(({ value }) => value !== null).map(toMark);
      allBars.push(...marks);
      return [{ kind: 'bars', marks, apart: !statistic.isAdditive }];
    });
    const y = statistic.axis(barPositions(allBars), axisTitle(context, options.yLabel, statistic.title));
    return { panels, x: axis, y, flipped: options.horizontal };
  });
}
