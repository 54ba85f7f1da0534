import { toValue } from '../../table/values.ts';
import type { BuildChart } from '../../charts/chart-type.ts';
import { colorScale } from '../../charts/color-scale.ts';
import { Groups } from '../../charts/groups.ts';
import { Statistic } from '../../charts/statistic.ts';
import { neededCategory, shareOf, summarised, summaryPlan } from '../../charts/summarised.ts';
import { categoryOptions, COLOR_SCALE_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A statistic for each pair of `x` and `y`, as a colour. */
const build: BuildChart = (context) => {
  const { options } = context;
  const x = neededCategory(context, 'x');
  const y = neededCategory(context, 'y');
  const groups = new Groups(context, { x, y, color: undefined });
  const statistic = new Statistic(context);
  return summarised(groups, statistic, summaryPlan(groups, statistic), (rows) => {
    const [across, down] = [x, y].map((category) => groups.band(category, rows));
    const positions = rows.map(({ value }) => statistic.position(value) ?? NaN);
    const scale = colorScale(context, positions, options.colorLabel ?? statistic.title, (at) =>
      statistic.write(toValue(at, statistic.type)),
    );
    const panels = groups.panels(rows, (own) => {
      const marks = own
        .filter(({ value }) => value !== null)
        .map((row) => {
          const share = shareOf(groups, statistic, row);
          const text = options.markLabels === false ? undefined : share.text;
          return {
            ...share,
            text,
            paint: scale.paintAt(scale.shareOf(share.value)),
            x: across.placeOf(row),
            y: down.placeOf(row),
          };
        });
      return [{ kind: 'cells', marks }];
    });
    return { panels, x: across.axis, y: down.axis, legends: [scale.legend] };
  });
};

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
