import { text } from '../../i18n/text.ts';
import type { BuildChart } from '../../charts/chart-type.ts';
import { Groups } from '../../charts/groups.ts';
import {
  checkPositive,
  neededCategory,
  shareOf,
  statisticOf,
  summarised,
  summaryPlan,
} from '../../charts/summarised.ts';
import { categoryOptions, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A ring with a slice for each `x`. */
const build: BuildChart = (context) => {
  const { options, formats } = context;
  if (options.limit) {
    throw new Error('A pie shows the whole, so it takes no limit. Use x-map to merge slices, or type="bar".');
  }
  const x = neededCategory(context, 'x');
  const groups = new Groups(context, { x, color: undefined });
  const statistic = statisticOf(context).mustAddUp();
  const paint = x.painter();
  return summarised(groups, statistic, summaryPlan(groups, statistic), (rows) => {
    checkPositive(rows, 'pie');
    const panels = groups.panels(rows, (own) => {
      const total = own.reduce((sum, { value }) => sum + (value as number), 0);
      const marks = own
        .filter(({ value }) => value)
        .map((row) => {
          const share = shareOf(groups, statistic, row);
          const percent = (100 * share.value) / total;
          const tip =
            statistic.stat === 'percent'
              ? share.tip
              : [...share.tip, [text('percent'), formats.percent(percent)] as const];
          return {
            ...share,
            tip,
            paint: paint(row.x),
            text: options.markLabels === false ? undefined : formats.percent(percent, 0),
          };
        });
      return [{ kind: 'slices', marks }];
    });
    const entries = groups
      .shown(x, rows)
      .map((value) => ({ label: x.label(value), clauses: [x.clause(value)], paint: paint(value) }));
    return {
      panels,
      legends: [{ kind: 'swatches', title: options.heading ? x.title : '', entries }],
      empty: rows.every(({ value }) => !value),
    };
  });
};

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
