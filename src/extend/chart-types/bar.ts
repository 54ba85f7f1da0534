import { barOf, reachOf } from '../../charts/bars.ts';
import type { BuildChart } from '../../charts/chart-type.ts';
import { Groups } from '../../charts/groups.ts';
import type { Bar } from '../../charts/model.ts';
import { neededCategory, statisticOf, summarised, summaryPlan } from '../../charts/summarised.ts';
import { barMapping } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** One bar for each `x`, or one for each `color` side by side. */
const build: BuildChart = (context) => {
  const { options } = context;
  const x = neededCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = statisticOf(context);
  if (statistic.type !== 'number') {
    throw new Error(`A bar starts at 0, which a date does not have. Try type="timeline" or type="boxplot".`);
  }
  return summarised(groups, statistic, summaryPlan(groups, statistic), (rows) => {
    const { axis, placeOf } = groups.band(x, rows);
    const spanOf = groups.sideBySide(rows, placeOf);
    const all: Bar[] = [];
    const panels = groups.panels(rows, (own) => {
      const marks = own
        .filter(({ value }) => value !== null)
        .map((row) => ({
          ...barOf(statistic, row, groups.mark(row), spanOf(row)),
          ...(options.markLabels && { text: statistic.write(row.value) }),
        }));
      all.push(...marks);
      return [{ kind: 'bars', marks, apart: !statistic.hasParts }];
    });
    return {
      panels,
      x: axis,
      y: statistic.axis(reachOf(all), options.yLabel ?? (options.heading ? undefined : '')),
      flipped: options.horizontal,
    };
  });
};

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
