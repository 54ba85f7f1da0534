import { text } from '../../i18n/text.ts';
import type { Row } from '../../table/types.ts';
import { checkMarks, publicRows, type BuildChart } from '../../charts/chart-type.ts';
import { groupKey, splitBy } from '../../charts/groups.ts';
import { boxOf, boxPlans, spreadBand, spreadOf } from '../../charts/spread.ts';
import { scaleAxis } from '../../charts/statistic.ts';
import { colorAs, DODGE } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS, TOOLTIP_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** The quartiles, whiskers and outliers of `y`, for each `x` and `color`. */
const build: BuildChart = (context) => {
  const { options, formats } = context;
  const { field, groups } = spreadOf(context, false);
  const { boxes, outliers, listing: plan } = boxPlans(groups, field);
  const channels = groups.list.map(({ channel }) => channel);
  return {
    plans: [boxes, outliers],
    read([table, beyond]) {
      checkMarks(table.length);
      const rows = table.rows();
      const byGroup = new Map(
        splitBy(beyond.rows(), ...channels).map((own) => [groupKey(own[0], channels), own.map(({ value }) => value)]),
      );
      const outliersOf = (row: Row) => byGroup.get(groupKey(row, channels)) ?? [];
      const { axis, spanOf } = spreadBand(groups, rows);
      const reach: number[] = [];
      const panels = groups.panels(rows, (own) => {
        const marks = own.map((row) => boxOf(groups, field, row, spanOf(row), outliersOf(row)));
        for (const { low, high, outliers: far } of marks) reach.push(low, high, far[0] ?? low, far.at(-1) ?? high);
        return [{ kind: 'boxes', marks }];
      });
      return {
        heading: groups.heading(field.title),
        panels,
        x: axis,
        y: scaleAxis(formats, field.type, options.yLabel ?? (options.heading ? field.title : ''), reach),
        flipped: options.horizontal,
        legends: groups.legends(rows),
        note: groups.note(rows),
        empty: rows.length === 0,
        plan,
        labels: groups.labels,
        rows: () => publicRows(table).map((row, index) => ({ ...row, outliers: [...outliersOf(rows[index])] })),
        titles: {
          ...groups.titles,
          low: text('lowWhisker'),
          q1: 'Q1',
          median: text('middle'),
          q3: 'Q3',
          high: text('highWhisker'),
          outliers: text('outliers'),
          highlighted: text('highlighted'),
        },
      };
    },
  };
};

defineChartType('boxplot', {
  needs: ['y'],
  takes: ['x', 'color', 'weight'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...TOOLTIP_OPTIONS, 'yLabel', 'horizontal'],
  draws: ['boxes'],
  build,
  ggplot: ({ has, inOrder }) => ({
    aes: [has('x') ? inOrder('x') : '""', ...colorAs('fill', has)],
    layers: [
      `geom_boxplot(aes(ymin = low, lower = q1, middle = median, upper = q3, ymax = high), stat = "identity", ${DODGE})`,
      `geom_point(aes(y = outlier), ${DODGE},\n  data = ~ mutate(slice(.x, rep(seq_len(n()), lengths(outliers))), outlier = do.call(c, .x$outliers)))`,
    ],
  }),
});
