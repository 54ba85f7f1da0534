// The quartiles, whiskers and outliers of `y`, for each `x` and `color`.
import { axisTitle, scaleAxis } from '../../charts/axes.ts';
import { checkMarkCount, continuousField, publicRows, type ChartContext } from '../../charts/context.ts';
import { boxAxis, boxPlan, distributionOf, outlierPlan, toBox, type Distribution } from '../../charts/distribution.ts';
import { colorAs, DODGE } from '../../charts/ggplot-mapping.ts';
import { groupKey, rowsByKey } from '../../charts/groups.ts';
import type { Chart } from '../../charts/model.ts';
import {
  COLOR_CATEGORY_OPTIONS,
  TOOLTIP_OPTIONS,
  unusedWithOneColumn,
  X_CATEGORY_OPTIONS,
} from '../../charts/options.ts';
import { text } from '../../i18n/text.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { Row } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';
import { warnOfRepeats } from '../../charts/readings/distribution-check.ts';

defineChartType('boxplot', {
  needs: ['y'],
  takes: ['x', 'color', 'weight'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_CATEGORY_OPTIONS, ...TOOLTIP_OPTIONS, 'yLabel', 'horizontal'],
  unused: unusedWithOneColumn,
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

function build(context: ChartContext): QueryBatch<Chart> {
  const distribution = distributionOf(context, continuousField);
  return warnOfRepeats(distribution, {
    plans: [boxPlan(distribution), outlierPlan(distribution)],
    read: ([boxes, outliers]) => draw(distribution, boxes, outliers),
  });
}

function draw(distribution: Distribution, boxes: Table, outliers: Table): Chart {
  const { field, groups } = distribution;
  const { context, channels } = groups;
  const { options, formats } = context;
  checkMarkCount(boxes.length);
  const rows = boxes.rows();
  const outliersByGroup = rowsByKey(outliers.rows(), channels);
  const outliersOf = (row: Row) => outliersByGroup.get(groupKey(row, channels))?.map(({ value }) => value) ?? [];

  const { axis, spanOf } = boxAxis(groups, rows);
  const yPositions: number[] = [];
  const panels = groups.panels(rows, (panelRows) => {
    const marks = panelRows.map((row) => toBox(distribution, row, spanOf(row), outliersOf(row)));
    // Outliers are in ascending order.
    for (const box of marks) {
      yPositions.push(box.low, box.high, box.outliers[0] ?? box.low, box.outliers.at(-1) ?? box.high);
    }
    return [{ kind: 'boxes', marks }];
  });

  return {
    heading: groups.heading(field.title),
    panels,
    x: axis,
    y: scaleAxis(formats, field.type, axisTitle(context, options.yLabel, field.title), yPositions, distribution.style),
    flipped: options.horizontal,
    legends: groups.legends(rows),
    note: groups.limitNote(rows),
    empty: rows.length === 0,
    plan: boxPlan(distribution, { withOutliers: true }),
    labels: groups.labels,
    rows: () => publicRows(boxes).map((row, index) => ({ ...row, outliers: outliersOf(rows[index]) })),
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
}
