// A statistic over time, as a line or an area for each `color`.
import { aggregateChart, aggregateTitles, chartStatistic } from '../../charts/aggregate-chart.ts';
import { axisTitle, paddedAxis, scaleAxis } from '../../charts/axes.ts';
import { createStacker } from '../../charts/bars.ts';
import { freeBrush } from '../../charts/brush.ts';
import { Category } from '../../charts/category.ts';
import { fieldOf, requiredField, type ChartContext } from '../../charts/context.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Axis, BrushAxis, Chart, Curve, Dot, Path } from '../../charts/model.ts';
import { categoryOptions, COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { periodBins, PERIODS } from '../../charts/periods.ts';
import { HIGHLIGHTED_PART, Statistic } from '../../charts/statistic.ts';
import { isFinite, isPresent } from '../../expr/expr.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import { profileColumn } from '../../plan/profile.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import { isTemporal, type Row, type Value } from '../../table/types.ts';
import { toCell, toJsonValue } from '../../table/values.ts';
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
  draws: ['lines', 'areas', 'dots'],
  build,
  ggplot({ has, inOrder, options: { shape = 'line' }, chart }) {
    const geoms = {
      line: 'geom_line()',
      area: 'geom_area(position = "identity", alpha = 0.4)',
      stacked: 'geom_area()',
    };
    return {
      aes: [
        chart.x?.kind === 'band' ? inOrder('x') : 'x',
        'value',
        ...colorAs(shape === 'line' ? 'colour' : 'fill', has),
        `group = ${has('color') ? inOrder('color') : 1}`,
      ],
      layers: [geoms[shape]],
    };
  },
});

/** The steps along the x axis: calendar periods, numbers, or categories such as visits. */
interface Steps {
  /** The column that holds each row's step, in rows that `prepare` has returned. */
  name: string;
  prepare(rows: Plan): Plan;
  /** The steps that exist whether or not they have rows. */
  all?: Value[];
  /** The steps whose order is set. The others follow in ascending order. */
  first?: readonly Value[];
  axis: Axis;
  brush?: BrushAxis;
  positionOf(step: Value): number;
  describe(step: Value): { label: string; clause: Clause };
}

interface Timeline {
  steps: Steps;
  shape: 'line' | 'area' | 'stacked';
  groups: Groups;
  statistic: Statistic;
}

/** One step of one line, as positions. */
interface Point {
  row: Row;
  x: number;
  start: number;
  end: number;
  highlightedEnd: number | null;
}

const PERIOD = `${INTERNAL_PREFIX}period`;
/** The share of an axis of numbers that is added at each end. */
const AXIS_PADDING = 0.02;
/** Rounding errors can take a stack of percents just past 100, which would lengthen the axis. */
const AXIS_DIGITS = 14;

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
      const lines = toLines(timeline, panelRows);
      for (const { end, highlightedEnd } of lines.flat()) yPositions.push(end, highlightedEnd);
      return [
        {
          kind: 'paths',
          marks: lines.map((line) => toPath(timeline, line)),
          look: shape === 'stacked' ? 'solid' : shape,
        },
        { kind: 'dots', marks: lines.flat().map((point) => toDot(timeline, point)) },
      ];
    });

    const rounded = yPositions.map((position) => position && Number(position.toPrecision(AXIS_DIGITS)));
    const fromZero = shape !== 'line' || statistic.startsAtZero || statistic.stat === 'percent';
    return {
      heading: groups.heading(statistic.title, xTitle),
      panels,
      x: steps.axis,
      y: statistic.axis(rounded, axisTitle(context, options.yLabel, statistic.title), fromZero),
      brush: steps.brush && { x: steps.brush },
      empty: yPositions.length === 0,
      titles: { x: xTitle, ...aggregateTitles(groups, statistic) },
    };
  });
}

function stepsOf(context: ChartContext, field: Field): Steps {
  const { options } = context;
  const title = options.xLabel ?? '';
  const isCategorical = options.xBreaks || options.xMap || options.xOrder || field.levels || field.valueLabels;
  if (isTemporal(field.type) && !isCategorical) return periodSteps(context, field, title);
  if (options.period) {
    const reason = isTemporal(field.type) ? 'is cut another way here' : `holds ${field.type}`;
    throw new Error(`period needs dates, and ${field.variable} ${reason}.`);
  }
  if (field.type === 'number' && !isCategorical) return numberSteps(context, field, title);
  return categorySteps(new Category(context, 'x', field), title);
}

/** Each step is the start of a period. */
function periodSteps(context: ChartContext, field: Field, title: string): Steps {
  const { options, formats } = context;
  const { bins, label } = periodBins(context, field, options.period && oneOf('period', options.period, PERIODS));
  const { edges, edgeValues } = bins;
  const nextEdge = new Map(edges.map((edge, index) => [edge, edges[index + 1]]));
  const startOf = (step: Value) => toCell(step, field.type) as number;
  const endOf = (step: Value) => nextEdge.get(startOf(step)) as number;
  return {
    name: PERIOD,
    prepare: (input) =>
      filter({ step: 'bin', input, name: PERIOD, of: field.name, edges: edgeValues }, isPresent(PERIOD)),
    all: edgeValues.slice(0, -1),
    axis: scaleAxis(formats, field.type, title, edges),
    brush: bins.brush(),
    // A value belongs to its whole period, so it stands in the middle.
    positionOf: (step) => (startOf(step) + endOf(step)) / 2,
    describe: (step) => ({ label: label(startOf(step)), clause: bins.clause(startOf(step), endOf(step)) }),
  };
}

function numberSteps(context: ChartContext, field: Field, title: string): Steps {
  const { frame, formats } = context;
  const { extent } = profileColumn(frame.lookUp, field.unfiltered, field);
  const axis = paddedAxis(context, field, title, AXIS_PADDING);
  return {
    name: field.name,
    prepare: (rows) => filter(rows, isFinite(field.name)),
    axis: { ...axis, whole: extent?.integers },
    brush: freeBrush(field, axis.domain, formats),
    positionOf: Number,
    describe: (step) => ({ label: formats.value(step, field), clause: { ...field.subject, values: [step] } }),
  };
}

function categorySteps(category: Category, title: string): Steps {
  const all = category.all();
  const middles = new Map(all.map((step, index) => [step, index + 0.5]));
  return {
    name: category.name,
    prepare: (rows) => category.prepare(rows),
    all: all.map(toJsonValue),
    first: category.sortKey().first,
    axis: { kind: 'band', title, labels: all.map((step) => category.label(step)) },
    positionOf: (step) => middles.get(step) ?? 0,
    describe: (step) => ({ label: category.label(step), clause: category.clause(step) }),
  };
}

function timelinePlan({ steps, groups, statistic }: Timeline): Plan {
  let plan = statistic.plan(groups.groupings, groups.percentWithin);

  // A line must fall to 0 where there are no rows, and not run straight past. So add the missing colours and steps.
  const zero = statistic.zeroColumns;
  if (groups.color && statistic.isAdditive) {
    const by = groups.facet ? ['x', 'facet'] : ['x'];
    plan = {
      step: 'complete',
      input: plan,
      by,
      name: 'color',
      values: groups.all(groups.color).map(toJsonValue),
      zero,
    };
  }
  if (steps.all && (statistic.startsAtZero || (statistic.isAdditive && !groups.color))) {
    plan = { step: 'complete', input: plan, by: groups.channels, name: 'x', values: steps.all, zero };
  }

  const within = groups.percentWithin.filter((channel) => channel === 'x' || groups.channels.includes(channel));
  return groups.arrange(statistic.withoutEmptyPercents(plan, within), { along: [{ name: 'x', first: steps.first }] });
}

/** The points of each colour in a panel. A colour whose values are all 0 has no rows there, and gets no line. */
function toLines({ steps, shape, statistic }: Timeline, rows: Row[]): Point[][] {
  const stack = createStacker();
  function toPoint(row: Row): Point {
    const x = steps.positionOf(row.x);
    const start = shape === 'stacked' ? stack(x, row.value as number) : 0;
    const end = start + (statistic.position(row.value) as number);
    const part = statistic.position(row[HIGHLIGHTED_PART]);
    return { row, x, start, end, highlightedEnd: part === null ? null : start + part };
  }

  const hasPosition = ({ value }: Row) => Number.isFinite(statistic.position(value));
  const showsRows = ({ value }: Row) => value !== 0 || !statistic.isAdditive;
  const lines = splitBy(rows, 'color').map((line) => line.filter(hasPosition));
  return lines.filter((line) => line.some(showsRows)).map((line) => line.map(toPoint));
}

function toPath({ shape, groups, statistic }: Timeline, line: Point[]): Path {
  function toCurve(points: Point[], endKey: 'end' | 'highlightedEnd'): Curve {
    const curve = { at: points.map(({ x }) => x), ends: points.map((point) => point[endKey] as number) };
    return shape === 'line' ? curve : { ...curve, starts: points.map(({ start }) => start) };
  }

  const mark = groups.mark(line[0].row);
  const path: Path = { ...mark, label: mark.label || statistic.title, tip: [], ...toCurve(line, 'end') };
  if (groups.context.frame.highlight) {
    const points = line.filter(({ highlightedEnd }) => highlightedEnd !== null);
    const hasHighlightedRows = points.some(({ row }) => row[HIGHLIGHTED_PART] !== 0 || !statistic.isAdditive);
    path.highlight = hasHighlightedRows ? toCurve(points, 'highlightedEnd') : null;
  }
  return path;
}

function toDot({ steps, groups, statistic }: Timeline, { row, x, end, highlightedEnd }: Point): Dot {
  return {
    ...groups.mark(row, steps.describe(row.x)),
    tip: statistic.tip(row),
    x,
    y: end,
    unhighlighted: !!groups.context.frame.highlight && highlightedEnd !== end,
  };
}
