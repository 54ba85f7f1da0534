import type { ChartType } from '../chart-type.ts';
import { Groups } from '../groups.ts';
import { checkPositive, neededCategory, shareOf, statisticOf, summarised, summaryPlan } from '../summarised.ts';

/** A tile for each `x`, whose area is its figure, gathered by `color`. Percents are of all rows. */
export const treemap: ChartType = (context) => {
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
