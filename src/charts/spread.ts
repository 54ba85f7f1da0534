// What the charts of a spread share: the plans for boxes and for density curves.
import { anyOf, call, column, isFinite, literal } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select, sort, windowed } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Measure, Plan, Rename } from '../plan/plan.ts';
import { profileOf } from '../plan/profile.ts';
import type { Statistic } from '../plan/statistics.ts';
import type { Row, Value } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import { categoryOf } from './category.ts';
import { continuousField, fieldOf, type ChartContext } from './chart-type.ts';
import { Groups } from './groups.ts';
import type { BandAxis, Box, FiveNumbers } from './model.ts';
import { PART, weightOf } from './statistic.ts';

const FIVE: Record<keyof FiveNumbers, Statistic> = {
  low: 'low-whisker',
  q1: 'q1',
  median: 'median',
  q3: 'q3',
  high: 'high-whisker',
};
const SIZE = `${INTERNAL_PREFIX}size`;
const HIGHLIGHT = `${INTERNAL_PREFIX}highlight `;

const namesOf = ({ list }: Groups) => [...new Set(list.map(({ name }) => name))];
const channelsOf = ({ list }: Groups): Rename[] => list.map(({ name, channel }) => [name, channel]);

/** The measured column and the groups of a box or violin plot. With no `y`, `x` is what is measured. */
export function spreadOf(context: ChartContext, numbersOnly: boolean): { field: Field; groups: Groups } {
  const alone = !fieldOf(context.frame, 'y') && !!fieldOf(context.frame, 'x');
  const field = continuousField(context, alone ? 'x' : 'y', 'bar', numbersOnly);
  return { field, groups: new Groups(context, { x: alone ? undefined : categoryOf(context, 'x') }) };
}

/** Five numbers for each group, and the values beyond its whiskers. `listing` has both in one, for a script. */
export function boxPlans(groups: Groups, field: Field): { boxes: Plan; outliers: Plan; listing: Plan } {
  const { frame } = groups.context;
  const rows = filter(groups.prepare(frame.rows), isFinite(field.name));
  const common = { of: field.name, weight: weightOf(groups.context)?.name };
  const five = (prefix: string, more?: Partial<Measure>) =>
    Object.entries(FIVE).map(([name, stat]): Measure => ({ name: prefix + name, stat, ...common, ...more }));
  const highlight = frame.highlight === undefined ? [] : five(HIGHLIGHT, { only: column(frame.highlight) });
  const measures: Measure[] = [...five(INTERNAL_PREFIX), { name: SIZE, stat: 'count', ...common }, ...highlight];
  const columns: (string | Rename)[] = [
    ...channelsOf(groups),
    ...Object.keys(FIVE).map((name): Rename => [INTERNAL_PREFIX + name, name]),
    SIZE,
    ...highlight.map(({ name }) => name),
  ];
  if (highlight.length) columns.push([`${HIGHLIGHT}median`, 'highlighted']);

  const fenced = windowed(
    rows,
    namesOf(groups),
    five(INTERNAL_PREFIX).filter(({ stat }) => stat.endsWith('whisker')),
  );
  const beyond = filter(
    fenced,
    anyOf([
      call('<', column(field.name), column(`${INTERNAL_PREFIX}low`)),
      call('>', column(field.name), column(`${INTERNAL_PREFIX}high`)),
    ]),
  );
  const counted = common.weight === undefined ? beyond : filter(beyond, call('>', column(common.weight), literal(0)));
  const boxes = (more: Measure[], named: Rename[]) =>
    groups.arrange(
      filter(
        select(aggregate(rows, namesOf(groups), [...measures, ...more]), [...columns, ...named]),
        call('>', column(SIZE), literal(0)),
      ),
      'median',
      false,
    );
  return {
    boxes: boxes([], []),
    listing: boxes(
      [{ name: `${INTERNAL_PREFIX}outliers`, stat: 'outliers', ...common }],
      [[`${INTERNAL_PREFIX}outliers`, 'outliers']],
    ),
    outliers: sort(select(counted, [...channelsOf(groups), [field.name, 'value']]), [{ name: 'value' }]),
  };
}

export function boxOf(
  groups: Groups,
  field: Field,
  row: Row,
  [x0, x1]: readonly number[],
  outliers: readonly Value[],
): Box {
  const { formats, options } = groups.context;
  const position = (value: Value) => toCell(value, field.type) as number;
  const five = (prefix: string) =>
    Object.fromEntries(Object.keys(FIVE).map((name) => [name, position(row[prefix + name])])) as unknown as FiveNumbers;
  const number = options.format ? formats.specified(options.format) : (x: number) => formats.number(x);
  const write = (value: Value) =>
    value === null
      ? '–'
      : `${options.tooltipPrefix ?? ''}${typeof value === 'number' ? number(value) : formats.value(value, field)}${options.tooltipSuffix ?? ''}`;
  const tip: [string, string][] = [
    [text('middle'), write(row.median)],
    [text('quartiles'), text('span', { min: write(row.q1), max: write(row.q3) })],
    [text('whiskers'), text('span', { min: write(row.low), max: write(row.high) })],
    [text('summaryN'), formats.number(row[SIZE] as number)],
  ];
  if (outliers.length) tip.push([text('outliers'), formats.number(outliers.length)]);
  if ('highlighted' in row) tip.push([text('highlighted'), write(row.highlighted)]);
  const mark = groups.mark(row);
  const highlight = 'highlighted' in row && { highlight: row.highlighted === null ? null : five(HIGHLIGHT) };
  return {
    ...mark,
    label: mark.label || field.title,
    tip,
    x0,
    x1,
    ...five(''),
    outliers: [...new Set(outliers)].map(position),
    ...highlight,
  };
}

/** The category axis of a box or violin plot, which has one blank band where there is no `x`. */
export function spreadBand(
  groups: Groups,
  rows: readonly Row[],
): { axis: BandAxis; spanOf(row: Row): [number, number] } {
  const { axis, placeOf } = groups.x
    ? groups.band(groups.x, rows)
    : { axis: { kind: 'band', title: '', labels: [''] } as const, placeOf: () => 0 };
  return { axis, spanOf: groups.sideBySide(rows, placeOf, 0.8) };
}

/**
 * A density curve for each group: its channels, the place along the curve as `along`, and `value`.
 * `steady` is the extent of the unfiltered column.
 */
export function curvePlan(groups: Groups, field: Field, along: string): { plan: Plan; steady: number[] } {
  const { frame } = groups.context;
  // The step names its own columns, so the groups go by names that cannot be among those.
  const input = groups.list.reduce(
    (rows, { name, channel }) => derive(rows, `${INTERNAL_PREFIX}by ${channel}`, column(name)),
    groups.prepare(frame.rows),
  );
  const by = groups.list.map(({ channel }): Rename => [`${INTERNAL_PREFIX}by ${channel}`, channel]);
  const curves: Plan = {
    step: 'density',
    input,
    by: by.map(([name]) => name),
    of: field.name,
    weight: weightOf(groups.context)?.name,
    part: frame.highlight,
  };
  const highlight: Rename[] =
    frame.highlight === undefined
      ? []
      : [
          ['part', 'highlighted'],
          ['part', PART],
        ];
  const { extent } = profileOf(frame.lookUp, field.unfiltered, field);
  return {
    plan: sort(select(curves, [['at', along], ...by, ['density', 'value'], ...highlight]), [
      ...groups.list.map((category) => category.sortKey()),
      { name: along },
    ]),
    steady: extent ? [extent.min, extent.max] : [],
  };
}
