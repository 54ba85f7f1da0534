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
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A tile for each `x`, whose area is its figure, gathered by `color`. Percents are of all rows. */
const build: BuildChart = (context) => {
  const x = neededCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = statisticOf(context).mustAddUp();
  return summarised(groups, statistic, summaryPlan(groups, statistic, ['facet']), (rows) => {
    checkPositive(rows, 'treemap');
    const panels = groups.panels(rows, (own) => {
      const marks = own
        .filter(({ value }) => value)
        .map((row) => ({
          ...shareOf(groups, statistic, row),
          name: x.label(row.x),
          group: groups.color?.label(row.color) ?? '',
        }));
      return [{ kind: 'tiles', marks }];
    });
    return { panels, empty: rows.every(({ value }) => !value) };
  });
};

defineChartType('treemap', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...STATISTIC_OPTIONS],
  draws: ['tiles'],
  build,
});
