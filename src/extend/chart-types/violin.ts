// The density of `y`, mirrored around its box, for each `x` and `color`.
import { axisTitle, scaleAxis } from '../../charts/axes.ts';
import { isNonNegative } from '../../charts/axis-rows.ts';
import { numberField, publicRows, type ChartContext } from '../../charts/context.ts';
import { cutAtZero } from '../../charts/cut-at-zero.ts';
import { boxAxis, boxPlan, curvePlan, distributionOf, toBox, type Distribution } from '../../charts/distribution.ts';
import { colorAs, DODGE, fromZero } from '../../charts/ggplot-mapping.ts';
import { groupKey, rowsByKey } from '../../charts/groups.ts';
import type { Box, Chart, Curve, Path } from '../../charts/model.ts';
import {
  COLOR_CATEGORY_OPTIONS,
  TOOLTIP_OPTIONS,
  unusedWithOneColumn,
  X_CATEGORY_OPTIONS,
} from '../../charts/options.ts';
import { HIGHLIGHTED_PART } from '../../charts/statistic-plan.ts';
import { text } from '../../i18n/text.ts';
import type { Plan } from '../../plan/plan.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';
import { warnOfRepeats } from '../../charts/readings/distribution-check.ts';

defineChartType('violin', {
  needs: ['y'],
  takes: ['x', 'color', 'weight'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...TOOLTIP_OPTIONS, 'yLabel', 'horizontal'],
  unused: unusedWithOneColumn,
  draws: ['areas', 'boxes'],
  build,
  ggplot({ has, inOrder, chart }) {
    const parts = [
      'geom = "violin"',
      'stat = "identity"',
      DODGE,
      'params = list(orientation = "x")',
      fromZero(chart.y, 'y'),
    ];
    return {
      aes: [has('x') ? inOrder('x') : '""', 'y', ...colorAs('fill', has), 'violinwidth = value / max(value)'],
      layers: [`layer(${parts.filter(Boolean).join(', ')})`],
    };
  },
});

/** Every violin is equally wide: its peak reaches this share of its slot's width to each side. */
const HALF_WIDTH = 0.47;

function build(context: ChartContext): QueryBatch<Chart> {
  const distribution = distributionOf(context, numberField);
  const curves = curvePlan(distribution, 'y');
  const boxes = boxPlan(distribution);
  const isCut = isNonNegative(context, distribution.field);
  // `limit` applies to the boxes, so an exported script keeps only the curves that have a box.
  const exported: Plan =
    context.options.limit && distribution.groups.x
      ? { step: 'semijoin', input: curves, other: boxes, on: [['x', 'x']], missingMatches: true }
      : curves;
  return warnOfRepeats(distribution, {
    plans: [curves, boxes],
    read: ([curveTable, boxTable]) => ({ ...draw(distribution, curveTable, boxTable, isCut), plan: exported }),
  });
}

function draw(distribution: Distribution, curveTable: Table, boxTable: Table, isCut: boolean): Omit<Chart, 'plan'> {
  const { field, groups } = distribution;
  const { context, channels } = groups;
  const { options, formats, frame } = context;
  const rows = boxTable.rows();
  const curves = rowsByKey(curveTable.rows(), channels);
  const curveOf = (row: Row) => {
    const curve = curves.get(groupKey(row, channels)) ?? singleValueCurve(row);
    return isCut ? cutAtZero(curve, 'y') : curve;
  };

  const { axis, spanOf } = boxAxis(groups, rows);
  const yPositions: number[] = [];
  const panels = groups.panels(rows, (panelRows) => {
    const boxes = panelRows.map((row) => toBox(distribution, row, spanOf(row), []));
    const violins = boxes.map((box, index) => toViolin(box, curveOf(panelRows[index]), !!frame.highlight));
    for (const { at } of violins) yPositions.push(at[0], at[at.length - 1]);
    return [
      { kind: 'paths', look: 'violin', marks: violins },
      { kind: 'boxes', marks: boxes, inner: true },
    ];
  });

  const shownGroups = new Set(rows.map((row) => groupKey(row, channels)));
  return {
    heading: groups.heading(field.title),
    panels,
    x: axis,
    y: scaleAxis(formats, 'number', axisTitle(context, options.yLabel, field.title), yPositions, distribution.style),
    flipped: options.horizontal,
    legends: groups.legends(rows),
    note: groups.limitNote(rows),
    empty: rows.length === 0,
    labels: groups.labels,
    rows: () => publicRows(curveTable).filter((row) => shownGroups.has(groupKey(row as Row, channels))),
    titles: { ...groups.titles, y: field.title, value: text('density'), highlighted: text('highlighted') },
  };
}

/** A group with only one value has no density. It is drawn as a line across its slot. */
function singleValueCurve({ median, highlighted }: Row): Row[] {
  return [{ y: median, value: 1, [HIGHLIGHTED_PART]: highlighted == null ? 0 : 1 }];
}

function toViolin({ label, tip, clauses, paint, x0, x1 }: Box, curve: Row[], isHighlighting: boolean): Path {
  const at = curve.map(({ y }) => y as number);
  const middle = (x0 + x1) / 2;
  const peak = Math.max(...curve.map(({ value }) => value as number));
  const scale = ((x1 - x0) * HALF_WIDTH) / peak;
  const mirrored = (column: string): Curve => ({
    at,
    starts: curve.map((row) => middle - scale * (row[column] as number)),
    ends: curve.map((row) => middle + scale * (row[column] as number)),
  });

  const violin: Path = { label, tip, clauses, paint, ...mirrored('value') };
  if (isHighlighting) violin.highlight = curve.some((row) => row[HIGHLIGHTED_PART]) ? mirrored(HIGHLIGHTED_PART) : null;
  return violin;
}
