import { text } from '../../i18n/text.ts';
import type { Row } from '../../table/types.ts';
import { publicRows, type BuildChart } from '../../charts/chart-type.ts';
import { groupKey, splitBy } from '../../charts/groups.ts';
import type { Path } from '../../charts/model.ts';
import { boxOf, boxPlans, curvePlan, spreadBand, spreadOf } from '../../charts/spread.ts';
import { PART, scaleAxis } from '../../charts/statistic.ts';
import { colorAs, DODGE } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS, TOOLTIP_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** The density of `y`, mirrored around its box, for each `x` and `color`. Every violin is as wide as its slot. */
const build: BuildChart = (context) => {
  const { options, formats } = context;
  const { field, groups } = spreadOf(context, true);
  const { plan } = curvePlan(groups, field, 'y');
  const channels = groups.list.map(({ channel }) => channel);
  const { boxes: boxPlan } = boxPlans(groups, field);
  return {
    plans: [plan, boxPlan],
    read([table, boxTable]) {
      const rows = boxTable.rows();
      const curves = new Map(splitBy(table.rows(), ...channels).map((curve) => [groupKey(curve[0], channels), curve]));
      const { axis, spanOf } = spreadBand(groups, rows);
      const reach: number[] = [];
      const panels = groups.panels(rows, (own) => {
        const boxes = own.map((row) => boxOf(groups, field, row, spanOf(row), []));
        const marks = boxes.map(({ label, tip, clauses, paint, x0, x1, median }, index): Path => {
          // One value has no curve, and is drawn as a line across.
          const curve = curves.get(groupKey(own[index], channels)) ?? [
            { y: median, value: 1, [PART]: +(own[index].highlighted != null) },
          ];
          const at = curve.map(({ y }) => y as number);
          const scale = ((x1 - x0) * 0.47) / Math.max(...curve.map(({ value }) => value as number));
          const mirrored = (name: string) => {
            const side = (sign: number) => curve.map((row) => (x0 + x1) / 2 + sign * scale * (row[name] as number));
            return { at, starts: side(-1), ends: side(1) };
          };
          reach.push(at[0], at[at.length - 1]);
          return {
            label,
            tip,
            clauses,
            paint,
            ...mirrored('value'),
            ...(context.frame.highlight && { highlight: curve.some((row) => row[PART]) ? mirrored(PART) : null }),
          };
        });
        return [
          { kind: 'paths', look: 'violin', marks },
          { kind: 'boxes', marks: boxes, inner: true },
        ];
      });
      const shown = new Set(rows.map((row) => groupKey(row, channels)));
      return {
        heading: groups.heading(field.title),
        panels,
        x: axis,
        y: scaleAxis(formats, 'number', options.yLabel ?? (options.heading ? field.title : ''), reach),
        flipped: options.horizontal,
        legends: groups.legends(rows),
        note: groups.note(rows),
        empty: rows.length === 0,
        plan:
          options.limit && groups.x
            ? { step: 'semijoin', input: plan, other: boxPlan, on: [['x', 'x']], missingMatches: true }
            : plan,
        labels: groups.labels,
        rows: () => publicRows(table).filter((row) => shown.has(groupKey(row as Row, channels))),
        titles: { ...groups.titles, y: field.title, value: text('density'), highlighted: text('highlighted') },
      };
    },
  };
};

defineChartType('violin', {
  needs: ['y'],
  takes: ['x', 'color', 'weight'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...TOOLTIP_OPTIONS, 'yLabel', 'horizontal'],
  draws: ['areas', 'boxes'],
  build,
  ggplot: ({ has, inOrder }) => ({
    aes: [has('x') ? inOrder('x') : '""', 'y', ...colorAs('fill', has), 'violinwidth = value / max(value)'],
    layers: [`layer(geom = "violin", stat = "identity", ${DODGE}, params = list(orientation = "x"))`],
  }),
});
