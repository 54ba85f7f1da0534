// The plan of a timeline. A line runs from its series' first row to its last, in the unfiltered data. Inside that span,
// a count or a sum of no rows is 0. A step whose rows all lack the value is a gap.
import { allOf, among, anyOf, call, column, isFinite, isPresent, literal, within, type Expr } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { Measure, Plan, Rename } from '../../plan/plan.ts';
import { profileColumn } from '../../plan/profile.ts';
import type { Row, Value } from '../../table/types.ts';
import { toCell, toJsonValue } from '../../table/values.ts';
import { reachableRows } from '../axis-rows.ts';
import type { Category } from '../category.ts';
import { splitBy, type Groups } from '../groups.ts';
import { type Statistic } from '../statistic.ts';
import { HIGHLIGHTED_PART } from '../statistic-plan.ts';
import { prepareAll } from '../grouping.ts';
import type { Steps } from './steps.ts';

export interface Timeline {
  steps: Steps;
  shape: 'line' | 'area' | 'stacked';
  groups: Groups;
  statistic: Statistic;
}

const FIRST = `${INTERNAL_PREFIX}first step`;
const LAST = `${INTERNAL_PREFIX}last step`;
const USABLE = `${INTERNAL_PREFIX}usable`;

export function timelinePlan(timeline: Timeline): Plan {
  const { steps, groups, statistic } = timeline;
  const measured = statistic.plan(groups.groupings, groups.percentWithin);
  const filled = withZeros(timeline, measured);
  const channels = groups.percentWithin.filter((channel) => channel === 'x' || groups.channels.includes(channel));
  let plan = withGaps(timeline, statistic.withoutEmptyPercents(filled, channels));

  const isInSpan = filled === measured ? undefined : spanCondition(timeline);
  if (isInSpan) plan = filter(plan, isInSpan);
  return groups.arrange(plan, { along: [{ name: 'x', first: steps.first }] });
}

/** Whether the lines are percents of a flag, whose blanks have no line of their own, but are in the base. */
function isPercentOfFlag({ groups: { color }, statistic }: Timeline): boolean {
  if (color?.field.blanks !== 'flag' || statistic.stat !== 'percent' || !statistic.isAdditive) return false;
  // A column of the counted ancestor splits the base, like an arm.
  return !statistic.population || !statistic.per?.owns(color.field);
}

/** A line must fall to 0 where there are no rows, and not run straight past. So this adds the absent colours and steps. */
function withZeros(timeline: Timeline, measured: Plan): Plan {
  const { steps, groups, statistic } = timeline;
  const zero = statistic.zeroColumns;
  let plan = measured;
  if (groups.color && statistic.isAdditive) {
    const by = groups.facet ? ['x', 'facet'] : ['x'];
    const values = groups.all(groups.color).map(toJsonValue);
    plan = { step: 'complete', input: plan, by, name: 'color', values, zero };
  }
  const fillsSteps = statistic.startsAtZero || (statistic.isAdditive && !groups.color) || isPercentOfFlag(timeline);
  const values = fillsSteps ? steps.all() : undefined;
  return values?.length ? { step: 'complete', input: plan, by: groups.channels, name: 'x', values, zero } : plan;
}

/** The columns that the statistic adds up and that have missing values. A sum of those alone is 0, which would mislead. */
function incompleteSummands({ groups, statistic }: Timeline): Field[] {
  if (!statistic.zeroColumns.length) return [];
  const { lookUp } = groups.context.frame;
  const summands = [statistic.measure('').stat === 'sum' ? statistic.of : undefined, statistic.weight];
  return summands
    .filter((field) => field !== undefined)
    .filter((field) => profileColumn(lookUp, field.unfiltered, field).missing > 0);
}

/** Makes the value missing at each step that has rows, but none with a value. */
function withGaps(timeline: Timeline, result: Plan): Plan {
  const summands = incompleteSummands(timeline);
  if (!summands.length) return result;

  const { groupings, context } = timeline.groups;
  const usable: Measure = { name: USABLE, stat: 'count', only: allOf(summands.map(({ name }) => isPresent(name))) };
  const names = [...new Set(groupings.map(({ name }) => name))];
  const counts = aggregate(prepareAll(context.frame.rows, groupings), names, [usable]);
  let plan: Plan = {
    step: 'join',
    kind: 'left',
    input: result,
    other: select(counts, [...groupings.map(({ name, channel }): Rename => [name, channel]), USABLE]),
    on: groupings.map(({ channel }) => [channel, channel]),
    take: [[USABLE, USABLE]],
    missingMatches: true,
  };

  const isGap = among(column(USABLE), [0]);
  for (const name of context.frame.highlight ? ['value', 'highlighted', HIGHLIGHTED_PART] : ['value']) {
    plan = derive(plan, name, call('if_else', isGap, literal(null, 'number'), column(name)));
  }
  return plan;
}

/** Holds for the rows of a result that lie in the span of their series. Returns `undefined` if all do. */
function spanCondition(timeline: Timeline): Expr | undefined {
  const { steps, groups } = timeline;
  // The percent of a flag is known wherever there are rows, blank or not.
  const categories = groups.categories.filter((category) => category !== groups.color || !isPercentOfFlag(timeline));
  const channels = categories.map(({ channel }) => channel);
  const spanned = spannedRows(timeline);
  // The steps are made from the unfiltered rows, so a single line of those spans them all.
  if (!categories.length && steps.stepOf && spanned === steps.field.unfiltered) return undefined;

  const allSteps = steps.all();
  const series = splitBy(lookUpSpans(timeline, spanned, categories), ...channels);
  const spans = series.map((rows) => spanOf(steps, allSteps, rows));
  const combinations = categories.reduce((count, category) => count * groups.all(category).length, 1);
  if (series.length === combinations && spans.every((span) => !span)) return undefined;

  // Colours of one facet that have the same span share a condition.
  const alike = new Map<string, { span?: Expr; rows: Row[] }>();
  for (const [index, [row]] of series.entries()) {
    const key = JSON.stringify([spans[index], toJsonValue(row.facet ?? null)]);
    const entry = alike.get(key) ?? { span: spans[index], rows: [] };
    entry.rows.push(row);
    alike.set(key, entry);
  }
  const conditions = [...alike.values()].map(({ span, rows }) => {
    const isSeries = channels.map((name) => among(column(name), [...new Set(rows.map((row) => row[name]))]));
    return allOf(span ? [...isSeries, span] : isSeries);
  });
  return anyOf(conditions);
}

/** The rows that decide where the lines start and end. */
function spannedRows({ groups }: Timeline): Plan {
  // With `per`, the span is still that of the view's own rows.
  const frame = groups.context.frame.per?.allRows ?? groups.context.frame;
  // If the join needs the filters, only the rows at hand have all the columns.
  return frame.unfiltered || !groups.categories.length ? reachableRows(frame, frame.fields.x[0]) : frame.rows;
}

/** For each series, the first and the last value of x. If the steps are categories, a row for each step that it has. */
function lookUpSpans({ steps, groups }: Timeline, rows: Plan, categories: Category[]): Row[] {
  const { frame } = groups.context;
  const names = categories.map(({ name }) => name);
  const channels = categories.map(({ name, channel }): Rename => [name, channel]);

  if (!steps.stepOf) {
    const by = [...new Set([...names, steps.name])];
    const pairs = aggregate(prepareAll(steps.prepare(rows), categories), by, [{ name: USABLE, stat: 'count' }]);
    return frame.lookUp(select(pairs, [...channels, [steps.name, FIRST]])).rows();
  }
  const of = steps.field.name;
  const ends: Measure[] = [
    { name: FIRST, stat: 'min', of },
    { name: LAST, stat: 'max', of },
  ];
  const spans = aggregate(prepareAll(filter(rows, isFinite(of)), categories), [...new Set(names)], ends);
  return frame
    .lookUp(select(spans, [...channels, FIRST, LAST]))
    .rows()
    .filter((row) => row[FIRST] !== null);
}

/** Holds for the steps from a series' first row to its last. Returns `undefined` if those are all the steps. */
function spanOf(steps: Steps, allSteps: Value[] = [], rows: Row[]): Expr | undefined {
  if (!steps.stepOf) {
    const present = new Set(rows.map((row) => toJsonValue(row[FIRST])));
    const first = allSteps.findIndex((step) => present.has(step));
    const last = allSteps.findLastIndex((step) => present.has(step));
    const inSpan = allSteps.slice(first, last + 1);
    return inSpan.length === allSteps.length ? undefined : among(column('x'), inSpan);
  }

  const first = steps.stepOf(rows[0][FIRST]);
  const last = steps.stepOf(rows[0][LAST]);
  const cellOf = (step: Value) => toCell(step, steps.field.type) as number;
  const coversAll =
    allSteps.length > 0 &&
    cellOf(first) <= cellOf(allSteps[0]) &&
    cellOf(last) >= cellOf(allSteps[allSteps.length - 1]);
  return coversAll ? undefined : within(column('x'), first, last);
}
