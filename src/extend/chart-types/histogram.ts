// A statistic, by default the count, in bins of `x`. Colours are stacked.
import { aggregateChart, aggregateTitles, chartStatistic } from '../../charts/aggregate-chart.ts';
import { axisTitle, scaleAxis } from '../../charts/axes.ts';
import { barPositions, createStacker, toBar } from '../../charts/bars.ts';
import { automaticBins, binsFromBreaks, MAX_BINS, type Bins } from '../../charts/binning.ts';
import { continuousField, type ChartContext } from '../../charts/context.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { Groups } from '../../charts/groups.ts';
import type { Bar, Chart, ScaleAxis } from '../../charts/model.ts';
import { holdsYearsOrCodes } from '../../charts/number-style.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, unusedFor, unusedWithoutGroups } from '../../charts/options.ts';
import { periodsOf } from '../../charts/periods.ts';
import type { Statistic } from '../../charts/statistic.ts';
import type { Grouping } from '../../charts/grouping.ts';
import { isPresent } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import { mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import { isTemporal, type Row, type Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { parseList, parsePositiveInteger } from '../../util/attributes.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('histogram', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'bins',
    'period',
    'xBreaks',
    'xLabel',
    'yLabel',
  ],
  unused: (options) => ({
    ...unusedWithoutGroups(options),
    ...unusedFor(options.bins != null, ['period'], 'together with bins. Remove one of them.'),
  }),
  draws: ['bars'],
  build,
  ggplot({ has }) {
    if (!has('color')) {
      return { aes: ['xmin = x0', 'xmax = x1', 'ymin = 0', 'ymax = value'], layers: ['geom_rect(colour = "white")'] };
    }
    return {
      aes: ['x0 + (x1 - x0) / 2', 'value', ...colorAs('fill', has), 'width = as.numeric(x1) - as.numeric(x0)'],
      layers: ['geom_col()'],
    };
  },
});

interface Histogram {
  bins: Bins;
  label(index: number): string;
  /** Set if the bins are calendar periods. */
  periodAxis?: ScaleAxis;
  /** Whether the card lists the edges in `x-breaks`. */
  hasBreaks: boolean;
  /** Whether `x` holds years or codes. */
  ungrouped: boolean;
  groups: Groups;
  statistic: Statistic;
  /** The index of the bin that starts at a row's `x0`. */
  binIndex(x0: unknown): number;
}

const BIN = `${INTERNAL_PREFIX}bin`;

function build(context: ChartContext): QueryBatch<Chart> {
  const { options } = context;
  const field = continuousField(context, 'x', 'bar');
  const breaks = parseList(options.xBreaks, 'xBreaks') ?? [];
  const { bins, label, periodAxis } = binsOf(context, field, breaks);
  if (!bins.edges.every(Number.isFinite)) {
    throw new Error('A histogram cannot draw a bin with no end. Use type="bar" with these breaks.');
  }
  const groups = new Groups(context, { along: binGrouping(bins) });
  const statistic = chartStatistic(context);
  if (groups.color || statistic.type !== 'number') statistic.requireAdditive();

  const indexes = new Map(bins.edges.map((edge, index) => [edge, index]));
  const binIndex = (x0: unknown) => indexes.get(toCell(x0 as Value, field.type) as number) as number;
  const ungrouped = holdsYearsOrCodes(context.frame, field);
  const histogram = { bins, label, periodAxis, hasBreaks: breaks.length > 0, ungrouped, groups, statistic, binIndex };
  const plan = binPlan(histogram);
  const batch = aggregateChart(groups, statistic, plan, (rows) => draw(histogram, rows));
  return mapBatch(batch, (chart) => withUpperEdges(histogram, chart));
}

/** `x-breaks` wins over `bins`, and that over `period`. */
function binsOf(
  context: ChartContext,
  field: Field,
  breaks: readonly Value[],
): Pick<Histogram, 'bins' | 'label' | 'periodAxis'> {
  const { options } = context;
  if (options.period && isTemporal(field.type) && !breaks.length && options.bins == null) {
    const { bins, label, axis } = periodsOf(context, field);
    return { bins, label: (index) => label(bins.edges[index]), periodAxis: axis() };
  }
  const bins = breaks.length
    ? binsFromBreaks(context, field, breaks, 'x-breaks')
    : automaticBins(context, field, parsePositiveInteger(options.bins, 'bins', MAX_BINS));
  return { bins, label: (index) => bins.label(index) };
}

function binGrouping({ field, edgeValues }: Bins): Grouping {
  const prepare = (input: Plan) =>
    filter({ step: 'bin', input, name: BIN, of: field.name, edges: edgeValues }, isPresent(BIN));
  return { field, prepare, name: BIN, channel: 'x0' };
}

/** Plans a row for each bin and group, even an empty one. `x0` is the bin's lower edge. */
function binPlan({ bins, groups, statistic }: Histogram): Plan {
  const edges = bins.edgeValues;

  // Percents add up to 100 in each panel or, if there are colours, in each bin.
  const within: string[] = [];
  if (groups.facet) within.push('facet');
  if (groups.color) within.push('x0');

  const completed: Plan = {
    step: 'complete',
    input: statistic.plan(groups.groupings, within),
    by: groups.channels,
    name: 'x0',
    values: edges.slice(0, -1),
    zero: statistic.zeroColumns,
  };
  return groups.arrange(statistic.withoutEmptyPercents(completed, within), { along: [{ name: 'x0' }] });
}

/** The drawing needs no upper edges, so `x1` is added only to the card's data and to the plan that is exported. */
function withUpperEdges({ bins, binIndex }: Histogram, chart: Chart): Chart {
  const upperEdge = (x0: unknown) => toValue(bins.edges[binIndex(x0) + 1], bins.field.type);
  return {
    ...chart,
    plan: { step: 'bin', input: chart.plan, name: 'x1', of: 'x0', edges: bins.edgeValues, upper: true },
    rows: () => chart.rows().map((row) => ({ x0: row.x0, x1: upperEdge(row.x0), ...row })),
  };
}

function draw(histogram: Histogram, rows: Row[]) {
  const { bins, groups, statistic } = histogram;
  const { title } = bins.field;
  const allBars: Bar[] = [];
  const panels = groups.panels(rows, (panelRows) => {
    const marks = stackedBars(histogram, panelRows);
    allBars.push(...marks);
    return [{ kind: 'bars', marks, apart: !statistic.isAdditive, stacked: true }];
  });

  // Everyone knows that a histogram counts, so a plain count is not named.
  const isCount = statistic.stat === 'count';
  const yTitle = groups.context.options.yLabel ?? (isCount && !statistic.weight ? '' : statistic.title);
  // A sum can be 0 although there are rows.
  const zeroMeansNoRows = statistic.isAdditive && statistic.stat !== 'sum';
  return {
    heading: isCount && !groups.categories.length ? title : groups.heading(statistic.title, title),
    panels,
    x: histogram.periodAxis ?? binAxis(histogram),
    y: statistic.axis(barPositions(allBars), yTitle),
    brush: { x: bins.brush() },
    empty: rows.every(({ value }) => value === null || (value === 0 && zeroMeansNoRows)),
    titles: { x0: text('from'), x1: text('to'), ...aggregateTitles(groups, statistic) },
  };
}

function stackedBars({ bins, groups, label, statistic, binIndex }: Histogram, rows: Row[]): Bar[] {
  const stack = createStacker();
  // An empty bin is a mark that can be pointed at, but an empty colour in a stack is not.
  const drawn = rows.filter(({ value }) => value !== null && (value !== 0 || !groups.color));
  return drawn.map((row) => {
    const index = binIndex(row.x0);
    const [from, to] = bins.edges.slice(index, index + 2);
    const mark = groups.mark(row, { label: label(index), clause: bins.clause(from, to) });
    return toBar(statistic, row, mark, [from, to], stack(index, row.value as number));
  });
}

function binAxis({ bins, hasBreaks, ungrouped, groups: { context } }: Histogram): ScaleAxis {
  const { field, edges, whole } = bins;
  const title = axisTitle(context, context.options.xLabel, field.title);
  const axis = scaleAxis(context.formats, field.type, title, edges, { ungrouped });
  return { ...axis, nice: false, whole, stops: hasBreaks && field.type === 'number' ? edges : undefined };
}
