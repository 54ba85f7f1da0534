// A smooth curve of the distribution of `x`, for each `color`.
import { axisTitle, scaleAxis, unfilteredExtent } from '../../charts/axes.ts';
import { axisField, isNonNegative } from '../../charts/axis-rows.ts';
import { freeBrush } from '../../charts/brush.ts';
import { numberField, publicRows, type ChartContext } from '../../charts/context.ts';
import { cutAtZero } from '../../charts/cut-at-zero.ts';
import { curvePlan, type Distribution } from '../../charts/distribution.ts';
import { colorAs, fromZero } from '../../charts/ggplot-mapping.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Chart, Path } from '../../charts/model.ts';
import { numberStyleOf } from '../../charts/number-style.ts';
import { COLOR_CATEGORY_OPTIONS, unusedWithoutGroups } from '../../charts/options.ts';
import { HIGHLIGHTED_PART } from '../../charts/statistic-plan.ts';
import { text } from '../../i18n/text.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';
import { warnOfRepeats } from '../../charts/readings/distribution-check.ts';

defineChartType('density', {
  needs: ['x'],
  takes: ['color', 'weight'],
  facets: true,
  options: [...COLOR_CATEGORY_OPTIONS, 'xLabel', 'yLabel'],
  unused: unusedWithoutGroups,
  draws: ['areas'],
  build,
  ggplot: ({ has, chart }) => ({
    aes: ['x', 'value', ...colorAs('colour', has)],
    layers: [`geom_line(${fromZero(chart.x, 'x') ?? ''})`],
  }),
});

const numbersIn = (rows: Row[], column: string) => rows.map((row) => row[column] as number);

function build(context: ChartContext): QueryBatch<Chart> {
  const { options, formats } = context;
  const field = numberField(context, 'x', 'histogram');
  const groups = new Groups(context);
  const style = numberStyleOf(context.frame, field);
  const distribution = { field, style, groups };
  const plan = curvePlan(distribution, 'x');
  const extent = unfilteredExtent(context, axisField(context, field));
  const isCut = isNonNegative(context, field);

  function read([table]: Table[]): Chart {
    const rows = table.rows();
    const xPositions = [...extent];
    const panels = groups.panels(rows, (panelRows) => {
      const curves = splitBy(panelRows, 'color').map((curve) => (isCut ? cutAtZero(curve, 'x') : curve));
      const marks = curves.map((curve) => toPath(distribution, curve));
      for (const { at } of marks) xPositions.push(at[0], at[at.length - 1]);
      return [{ kind: 'paths', marks, look: 'area' }];
    });
    // The axis spans the whole column, so that it holds still, and the tails of the curves.
    const x = scaleAxis(formats, 'number', axisTitle(context, options.xLabel, field.title), xPositions, style);
    return {
      heading: groups.heading(field.title),
      panels,
      x: { ...x, nice: false },
      y: scaleAxis(formats, 'number', options.yLabel ?? text('density'), [0, ...numbersIn(rows, 'value')]),
      brush: { x: freeBrush(field, x.domain, formats) },
      legends: groups.legends(rows),
      empty: rows.length === 0,
      plan,
      labels: groups.labels,
      rows: () => publicRows(table),
      titles: { x: field.title, ...groups.titles, value: text('density'), highlighted: text('highlighted') },
    };
  }
  return warnOfRepeats(distribution, { plans: [plan], read });
}

function toPath({ field, style, groups }: Distribution, curve: Row[]): Path {
  const { formats } = groups.context;
  const at = numbersIn(curve, 'x');
  const ends = numbersIn(curve, 'value');
  const starts = at.map(() => 0);
  const peak = at[ends.indexOf(Math.max(...ends))];
  const mark = groups.mark(curve[0]);
  const path: Path = {
    ...mark,
    label: mark.label || field.title,
    tip: [[text('peak'), style.ungrouped ? formats.ungrouped(peak) : formats.number(peak)]],
    at,
    starts,
    ends,
  };
  if (HIGHLIGHTED_PART in curve[0]) {
    const highlightedEnds = numbersIn(curve, HIGHLIGHTED_PART);
    path.highlight = highlightedEnds.some(Boolean) ? { at, starts, ends: highlightedEnds } : null;
  }
  return path;
}
