// A statistic over time, as a line or an area for each `color`.
import { aggregateChart, aggregateTitles, chartStatistic } from '../../charts/aggregate-chart.ts';
import { axisTitle, withoutStackingError } from '../../charts/axes.ts';
import { fieldOf, requiredField, type ChartContext } from '../../charts/context.ts';
import { colorAs, type GgplotMapping, type GgplotRequest } from '../../charts/ggplot-mapping.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart } from '../../charts/model.ts';
import {
  categoryOptions,
  COLOR_CATEGORY_OPTIONS,
  STATISTIC_OPTIONS,
  unusedFor,
  unusedWithoutGroups,
  type ChannelTypes,
  type ChartOptions,
  type UnusedOptions,
} from '../../charts/options.ts';
import { Statistic } from '../../charts/statistic.ts';
import { drawLines } from '../../charts/timeline/lines.ts';
import { timelinePlan } from '../../charts/timeline/plan.ts';
import { stepsOf } from '../../charts/timeline/steps.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import { isTemporal } from '../../table/types.ts';
import { oneOf } from '../../util/suggest.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('timeline', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [
    ...categoryOptions('x'),
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'period',
    'shape',
    'yLabel',
  ],
  unused,
  draws: ['lines', 'areas', 'dots'],
  build,
  ggplot,
});

function build(context: ChartContext): QueryBatch<Chart> {
  const { frame, options } = context;
  const field = requiredField(context, 'x');
  const steps = stepsOf(context, field);
  const shape = oneOf('shape', options.shape ?? 'line', ['line', 'area', 'stacked']);
  // If `responses` has no column of its own, they are values of the colour's variable, and make a single line.
  const responseField = options.responses && !options.of && !options.y ? fieldOf(frame, 'color') : undefined;
  const along = { field, name: steps.name, prepare: steps.prepare, channel: 'x' };
  const groups = new Groups(context, responseField ? { along, color: undefined } : { along });
  const statistic = responseField ? new Statistic(context, responseField) : chartStatistic(context);
  if (shape === 'stacked') statistic.requireAdditive();

  const timeline = { steps, shape, groups, statistic };
  const xTitle = options.xLabel ?? field.title;
  return aggregateChart(groups, statistic, timelinePlan(timeline), (rows) => {
    const yPositions: (number | null)[] = [];
    const panels = groups.panels(rows, (panelRows) => {
      const { paths, dots } = drawLines(timeline, panelRows);
      for (const { ends, highlight } of paths) yPositions.push(...ends, ...(highlight?.ends ?? []));
      for (const { error = [] } of dots) yPositions.push(...error);
      return [
        { kind: 'paths', marks: paths, look: shape === 'stacked' ? 'solid' : shape },
        { kind: 'dots', marks: dots },
      ];
    });

    const fromZero = shape !== 'line' || statistic.startsAtZero || statistic.stat === 'percent';
    return {
      heading: groups.heading(statistic.title, xTitle),
      panels,
      x: steps.axis,
      note: steps.note,
      y: statistic.axis(
        yPositions.map(withoutStackingError),
        axisTitle(context, options.yLabel, statistic.title),
        fromZero,
      ),
      brush: steps.brush && { x: steps.brush },
      empty: yPositions.length === 0,
      titles: { x: xTitle, ...aggregateTitles(groups, statistic) },
    };
  });
}

function unused(options: ChartOptions, { x }: ChannelTypes): UnusedOptions {
  const hasPeriods = x && isTemporal(x) && !options.xBreaks && !options.xMap && !options.xOrder;
  const isOneLine = options.responses && !options.of && !options.y;
  return {
    ...(hasPeriods && unusedWithoutGroups(options)),
    ...unusedFor(hasPeriods, ['xMissingLabel'], 'on an axis of time. Remove it.'),
    ...unusedFor(
      isOneLine,
      [...categoryOptions('color'), 'diverging'],
      'with responses, which make one line. Remove it.',
    ),
  };
}

function ggplot({ has, inOrder, options: { shape = 'line' }, chart }: GgplotRequest): GgplotMapping {
  const geoms = { line: 'geom_line()', area: 'geom_area(position = "identity", alpha = 0.4)', stacked: 'geom_area()' };
  // An area runs straight past a missing value, and a ribbon breaks there.
  if (chart.rows().some(({ value }) => value === null)) {
    const stacks = `group_by(.x, x${has('facet') ? ', facet' : ''})`;
    const known = 'coalesce(value, 0)';
    const top = `if_else(value < 0, cumsum(pmin(${known}, 0)), cumsum(pmax(${known}, 0)))`;
    geoms.area = 'geom_ribbon(aes(ymin = 0, ymax = value), alpha = 0.4)';
    geoms.stacked = `geom_ribbon(aes(ymin = top - value, ymax = top),\n  data = ~ ungroup(mutate(${stacks}, top = ${top})))`;
  }
  const layers = [geoms[shape]];
  if (has('low')) layers.push('geom_linerange(aes(ymin = low, ymax = high))');
  return {
    aes: [
      chart.x?.kind === 'band' ? inOrder('x') : 'x',
      'value',
      ...colorAs(shape === 'line' ? 'colour' : 'fill', has),
      `group = ${has('color') ? inOrder('color') : 1}`,
    ],
    layers,
  };
}
