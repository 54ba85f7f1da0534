import { text } from '../../i18n/text.ts';
import { freeBrush } from '../../charts/binning.ts';
import { continuousField, publicRows, type BuildChart } from '../../charts/chart-type.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Path } from '../../charts/model.ts';
import { curvePlan } from '../../charts/spread.ts';
import { PART, scaleAxis } from '../../charts/statistic.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A smooth curve of the spread of `x`, for each `color`. */
const build: BuildChart = (context) => {
  const { options, formats } = context;
  const field = continuousField(context, 'x', 'histogram', true);
  const groups = new Groups(context);
  const { plan, steady } = curvePlan(groups, field, 'x');
  return {
    plans: [plan],
    read([table]) {
      const rows = table.rows();
      const column = (own: typeof rows, name: string) => own.map((row) => row[name] as number);
      const panels = groups.panels(rows, (own) => {
        const marks = splitBy(own, 'color').map((curve): Path => {
          const at = column(curve, 'x');
          const ends = column(curve, 'value');
          const starts = at.map(() => 0);
          const mark = groups.mark(curve[0]);
          const highlight = PART in curve[0] && {
            highlight: curve.some((row) => row[PART]) ? { at, starts, ends: column(curve, PART) } : null,
          };
          return {
            ...mark,
            label: mark.label || field.title,
            tip: [[text('peak'), formats.number(at[ends.indexOf(Math.max(...ends))])]],
            at,
            starts,
            ends,
            ...highlight,
          };
        });
        return [{ kind: 'paths', marks, look: 'area' }];
      });
      const x = {
        ...scaleAxis(formats, 'number', options.xLabel ?? (options.heading ? field.title : ''), [
          ...steady,
          ...column(rows, 'x'),
        ]),
        nice: false,
      };
      return {
        heading: groups.heading(field.title),
        panels,
        x,
        y: scaleAxis(formats, 'number', options.yLabel ?? text('density'), [0, ...column(rows, 'value')]),
        brush: { x: freeBrush(field, x.domain, formats) },
        legends: groups.legends(rows),
        empty: rows.length === 0,
        plan,
        labels: groups.labels,
        rows: () => publicRows(table),
        titles: { x: field.title, ...groups.titles, value: text('density'), highlighted: text('highlighted') },
      };
    },
  };
};

defineChartType('density', {
  needs: ['x'],
  takes: ['color', 'weight'],
  facets: true,
  options: [...COLOR_CATEGORY_OPTIONS, 'xLabel', 'yLabel'],
  draws: ['areas'],
  build,
  ggplot: ({ has }) => ({ aes: ['x', 'value', ...colorAs('colour', has)], layers: ['geom_line()'] }),
});
