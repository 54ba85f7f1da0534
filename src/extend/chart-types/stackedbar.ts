// A stack for each `x`, with a bar for each `color`. With no `color`, or several variables in `x`, it is a battery:
// a stack for each survey question, with a bar for each response.
import { aggregateChart, aggregatePlan, chartStatistic } from '../../charts/aggregate-chart.ts';
import { buildBattery } from '../../charts/battery.ts';
import { requiredCategory } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart } from '../../charts/model.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, unusedFor, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { drawStacks } from '../../charts/stacks.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('stackedbar', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  lists: ['x'],
  facets: true,
  options: [
    ...X_CATEGORY_OPTIONS,
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'yLabel',
    'horizontal',
    'markLabels',
  ],
  colorsWithoutChannel: true,
  unused: ({ color }) =>
    unusedFor(
      !color,
      ['y', 'period', 'xBreaks', 'xBinLabels', 'xMissingLabel'],
      'on a battery of questions. Set color, or remove it.',
    ),
  draws: ['bars'],
  build,
  ggplot: ({ has, inOrder }) => ({
    aes: [inOrder('x'), 'value', ...colorAs('fill', has)],
    layers: ['geom_col(position = position_stack(reverse = TRUE))'],
  }),
});

function build(context: ChartContext): QueryBatch<Chart> {
  const { frame, options } = context;
  const questions = frame.fields.x ?? [];
  if (questions.length > 1 || (questions.length === 1 && !options.color)) return buildBattery(context, questions);

  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = chartStatistic(context).requireAdditive();
  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows, overlaps) => {
    const { axis, indexOf } = groups.band(x, rows);
    const stacks = {
      groups,
      statistic,
      scale: groups.diverging,
      bandOf: indexOf,
      markOf: (row: Row) => groups.mark(row),
    };
    return { ...drawStacks(stacks, rows, overlaps), x: axis, flipped: options.horizontal };
  });
}
