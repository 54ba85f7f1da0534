// What box plots, violins and density charts share: the plans for boxes and for curves, and the mark of a box.
import { anyOf, call, column, isFinite, literal } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select, sort, windowed } from '../plan/build.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Measure, Plan, Rename } from '../plan/plan.ts';
import type { Statistic } from '../plan/statistics.ts';
import type { Row, Value } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import { optionalCategory } from './category.ts';
import { fieldOf, type ChartContext, type continuousField } from './context.ts';
import { Groups } from './groups.ts';
import type { BandAxis, Box, FiveNumbers, Tip } from './model.ts';
import { numberStyleOf, type NumberStyle } from './number-style.ts';
import { NO_VALUE } from './statistic.ts';
import { HIGHLIGHTED_PART } from './statistic-plan.ts';
import { checkWeightIsOwned, weightOf } from './measurement.ts';
import { onceEach } from '../plan/once-each.ts';

/** A measured column, and the groups in which its distribution is shown. */
export interface Distribution {
  field: Field;
  style: NumberStyle;
  groups: Groups;
}

const FIVE_NUMBERS: Record<keyof FiveNumbers, Statistic> = {
  low: 'low-whisker',
  q1: 'q1',
  median: 'median',
  q3: 'q3',
  high: 'high-whisker',
};
const COUNT = `${INTERNAL_PREFIX}size`;
const MEDIAN = `${INTERNAL_PREFIX}median`;
const OUTLIERS = `${INTERNAL_PREFIX}outliers`;
/** Starts the names of the five numbers of the highlighted rows. */
const HIGHLIGHT_PREFIX = `${INTERNAL_PREFIX}highlight `;

/** The share of a band that its boxes fill. */
const BAND_FILL = 0.8;

/**
 * What a box plot or a violin shows: `y` for each `x`. A card with only `x` shows the distribution of that.
 * @param checkedField returns the measured column, if it has a type that the chart can show
 */
export function distributionOf(context: ChartContext, checkedField: typeof continuousField): Distribution {
  const hasOnlyX = !fieldOf(context.frame, 'y') && !!fieldOf(context.frame, 'x');
  const field = checkedField(context, hasOnlyX ? 'x' : 'y', 'bar');
  const x = hasOnlyX ? undefined : optionalCategory(context, 'x');
  return { field, style: numberStyleOf(context.frame, field), groups: new Groups(context, { x }) };
}

const groupColumns = ({ categories }: Groups) => [...new Set(categories.map(({ name }) => name))];
const channelColumns = ({ categories }: Groups) => categories.map(({ name, channel }): Rename => [name, channel]);

/** The rows with their groups. If the measured column is that of the ancestor in `per`, each is there once in a group. */
function groupedRows({ field, groups }: Distribution, frame = groups.context.frame): Plan {
  const { per } = frame;
  const rows = groups.prepare(per?.allRows.rows ?? frame.rows);
  if (!per?.owns(field)) return rows;

  const weight = weightOf(groups.context);
  checkWeightIsOwned(per, weight);
  const measured = weight ? [field.name, weight.name] : [field.name];
  return onceEach(rows, per.key, [...groupColumns(groups), ...measured], frame.highlight);
}

function measuredRows(distribution: Distribution, frame?: Frame): Plan {
  return filter(groupedRows(distribution, frame), isFinite(distribution.field.name));
}

function measure({ field, groups }: Distribution, name: string, stat: Statistic): Measure {
  return { name, stat, of: field.name, weight: weightOf(groups.context)?.name };
}

function fiveMeasures(distribution: Distribution, prefix: string): Measure[] {
  return Object.entries(FIVE_NUMBERS).map(([name, stat]) => measure(distribution, prefix + name, stat));
}

/**
 * Plans one row for each group, with its channels and its five numbers.
 * @param withOutliers adds `outliers`, a column of lists. No engine has lists, so such a plan can only be exported.
 */
export function boxPlan(distribution: Distribution, { withOutliers = false } = {}): Plan {
  const { groups } = distribution;
  const { highlight } = groups.context.frame;
  const measures = [...fiveMeasures(distribution, INTERNAL_PREFIX), measure(distribution, COUNT, 'count')];
  const fiveColumns = Object.keys(FIVE_NUMBERS).map((name): Rename => [INTERNAL_PREFIX + name, name]);
  const columns = [...channelColumns(groups), ...fiveColumns, COUNT];

  if (highlight !== undefined) {
    for (const each of fiveMeasures(distribution, HIGHLIGHT_PREFIX)) {
      measures.push({ ...each, only: column(highlight) });
      columns.push(each.name);
    }
    columns.push([`${HIGHLIGHT_PREFIX}median`, 'highlighted']);
  }
  if (withOutliers) {
    measures.push(measure(distribution, OUTLIERS, 'outliers'));
    columns.push([OUTLIERS, 'outliers']);
  }

  const boxes = select(aggregate(measuredRows(distribution), groupColumns(groups), measures), columns);
  // A group whose weights are all 0 has no box.
  const counted = filter(boxes, call('>', column(COUNT), literal(0)));
  return groups.arrange(counted, { rankBy: 'median', rankStat: 'mean' });
}

/** Plans one row for each value beyond the whiskers of its group, with its channels and `value`, in ascending order. */
export function outlierPlan(distribution: Distribution): Plan {
  const { field, groups } = distribution;
  const low = measure(distribution, `${INTERNAL_PREFIX}low`, 'low-whisker');
  const high = measure(distribution, `${INTERNAL_PREFIX}high`, 'high-whisker');
  const value = column(field.name);

  let plan = windowed(measuredRows(distribution), groupColumns(groups), [low, high]);
  plan = filter(plan, anyOf([call('<', value, column(low.name)), call('>', value, column(high.name))]));
  const weight = weightOf(groups.context);
  if (weight) plan = filter(plan, call('>', column(weight.name), literal(0)));
  return sort(select(plan, [...channelColumns(groups), [field.name, 'value']]), [{ name: 'value' }]);
}

/** A row of `boxPlan` as a mark. */
export function toBox(
  distribution: Distribution,
  row: Row,
  [x0, x1]: readonly number[],
  outliers: readonly Value[],
): Box {
  const { field, groups } = distribution;
  const position = (value: Value) => toCell(value, field.type) as number;
  const fiveNumbers = (prefix: string): FiveNumbers => ({
    low: position(row[`${prefix}low`]),
    q1: position(row[`${prefix}q1`]),
    median: position(row[`${prefix}median`]),
    q3: position(row[`${prefix}q3`]),
    high: position(row[`${prefix}high`]),
  });

  const mark = groups.mark(row);
  const box: Box = {
    ...mark,
    label: mark.label || field.title,
    tip: boxTip(distribution, row, outliers.length),
    x0,
    x1,
    ...fiveNumbers(''),
    outliers: [...new Set(outliers)].map(position),
  };
  if ('highlighted' in row) box.highlight = row.highlighted === null ? null : fiveNumbers(HIGHLIGHT_PREFIX);
  return box;
}

function boxTip({ field, style, groups }: Distribution, row: Row, outlierCount: number): Tip {
  const { formats, options } = groups.context;
  const byDefault = (value: number) => (style.ungrouped ? formats.ungrouped(value) : formats.number(value));
  const formatNumber = options.format ? formats.formatterFor(options.format) : byDefault;
  function write(value: Value): string {
    if (value === null) return NO_VALUE;
    const written = typeof value === 'number' ? formatNumber(value) : formats.value(value, field);
    return `${options.tooltipPrefix ?? ''}${written}${options.tooltipSuffix ?? ''}`;
  }

  const tip: [string, string][] = [
    [text('middle'), write(row.median)],
    [text('quartiles'), text('span', { min: write(row.q1), max: write(row.q3) })],
    [text('whiskers'), text('span', { min: write(row.low), max: write(row.high) })],
    [text('summaryN'), formats.number(row[COUNT] as number)],
  ];
  if (outlierCount) tip.push([text('outliers'), formats.number(outlierCount)]);
  if ('highlighted' in row) tip.push([text('highlighted'), write(row.highlighted)]);
  return tip;
}

/** The category axis of a box plot or a violin, and each row's span on it. With no `x`, it has one blank band. */
export function boxAxis(groups: Groups, rows: readonly Row[]): { axis: BandAxis; spanOf(row: Row): [number, number] } {
  const blank: BandAxis = { kind: 'band', title: '', labels: [''] };
  const { axis, indexOf } = groups.x ? groups.band(groups.x, rows) : { axis: blank, indexOf: () => 0 };
  return { axis, spanOf: groups.sideBySide(rows, indexOf, BAND_FILL) };
}

/**
 * Plans a density curve for each group. Each row is a point, with the group's channels and the density as `value`.
 * @param along the name of the column for the point's position along the curve
 */
export function curvePlan(distribution: Distribution, along: 'x' | 'y'): Plan {
  const { field, groups } = distribution;
  const { frame } = groups.context;

  // The density step has fixed names for its own columns, so the groups get names that cannot clash with those.
  let input = groupedRows(distribution);
  const groupNames: Rename[] = [];
  for (const { name, channel } of groups.categories) {
    const safeName = `${INTERNAL_PREFIX}by ${channel}`;
    input = derive(input, safeName, column(name));
    groupNames.push([safeName, channel]);
  }
  const curves: Plan = {
    step: 'density',
    input,
    by: groupNames.map(([name]) => name),
    of: field.name,
    weight: weightOf(groups.context)?.name,
    part: frame.highlight,
  };

  const columns: Rename[] = [['at', along], ...groupNames, ['density', 'value']];
  if (frame.highlight !== undefined) columns.push(['part', 'highlighted'], ['part', HIGHLIGHTED_PART]);
  return sort(select(curves, columns), [...groups.categories.map((category) => category.sortKey()), { name: along }]);
}

/**
 * Plans the size and the median of each group, largest first.
 * @param frame another reading of the chart's frame
 */
export function medianPlan(distribution: Distribution, frame?: Frame): Plan {
  const { groups } = distribution;
  const measures = [measure(distribution, COUNT, 'count'), measure(distribution, MEDIAN, 'median')];
  const measured = aggregate(measuredRows(distribution, frame), groupColumns(groups), measures);
  const named = select(measured, [...channelColumns(groups), [COUNT, 'n'], [MEDIAN, 'median']]);
  return sort(named, [{ name: 'n', descending: true }, ...groups.channels.map((name) => ({ name }))]);
}
