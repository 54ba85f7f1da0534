// Some markup can be read in two ways. The view keeps its number, and also computes the other reading. Where the two
// differ, it gives a warning with both, and with the attribute that settles it.
import type { Row, Value } from '../../table/types.ts';
import type { StatisticContext } from '../measurement.ts';
import type { Field } from '../../plan/frame.ts';
import { groupKey } from '../groups.ts';
import type { Statistic } from '../statistic.ts';
import { countDistinct, distinctValues } from '../../plan/profile.ts';
import { FLAG_VALUE } from '../../table/blanks.ts';

/** Another way to read a view's markup. */
export interface OtherReading {
  /** What the view would be built from, if it were read in that way. */
  context: StatisticContext;
  /** @param other the value in this reading, as in "64,943" or "34,965 for Beverages" */
  warning(shown: string, other: string): string;
}

/** The statistics that do not change when a row is repeated. */
const IGNORE_REPEATS = ['distinct', 'min', 'max'];

/** The reading in which each row of an ancestor counts once, for a view of that ancestor's column, key or rows. */
export function perAncestorReading(
  context: StatisticContext,
  field: Field | undefined,
  weight?: Field,
): OtherReading | undefined {
  const { frame } = context;
  const other = frame.perAncestorOf?.(field);
  // A weight that differs among the rows of one ancestor shows that those rows are meant.
  if (!other?.per || (weight && !other.per.owns(weight))) return undefined;

  const ancestor = other.per.dataset;
  return {
    context: { ...context, frame: other },
    warning: (shown, once) =>
      `Counting each row of ${ancestor} once gives ${once}, and not ${shown}. This view counts each row of ${frame.dataset}. Set per="${ancestor}" or per="${frame.dataset}".`,
  };
}

/** Numbers with labels or levels are codes, and nobody wants the sum of codes or of keys unless they say so. */
function unaskedSumReading({ context, of, stat }: Statistic): OtherReading | undefined {
  const isCode = !!of && !!(of.valueLabels ?? of.levels ?? of.isKey);
  if (stat !== 'sum' || context.options.stat || !isCode) return undefined;
  const otherStat = of.isKey && !of.valueLabels ? 'distinct' : 'mean';
  return {
    context: { ...context, options: { ...context.options, stat: otherStat } },
    warning: (shown, other) =>
      `Codes are summed here, because ${of.variable} has no stat. stat="${otherStat}" gives ${other}, and not ${shown}. Set stat.`,
  };
}

/** The value that means yes, if a column holds only yes and no. */
function yesValue({ frame }: StatisticContext, field: Field): Value | undefined {
  if (field.blanks === 'flag') return FLAG_VALUE;
  if (field.type === 'boolean') return true;
  if (countDistinct(frame.lookUp, field.unfiltered, field.name) !== 2) return undefined;

  const values = frame.lookUp(distinctValues(field.unfiltered, field)).values('value');
  const findValue = (pattern: RegExp) => values.find((value) => pattern.test(String(value)));
  return findValue(/^(0|n|no)$/i) === undefined ? undefined : findValue(/^(1|y|yes)$/i);
}

/** The percent of a yes/no column is each group's share of the total, where a rate within each group may be meant. */
function rateReading({ context, of, stat, responses, population, isStacked }: Statistic): OtherReading | undefined {
  const isShare = stat === 'percent' && !responses && !population && !isStacked && !context.options.where;
  const yes = isShare && of ? yesValue(context, of) : undefined;
  if (!of || yes === undefined) return undefined;
  const literal = typeof yes === 'string' ? `'${yes}'` : String(yes);
  return {
    context: { ...context, options: { ...context.options, responses: [yes] } },
    warning: (shown, rate) =>
      `The rate of ${of.variable} is ${rate}. This shows ${shown}, which is a share of the total. For the rate, set responses="${yes}". For the share, set where="${of.variable} == ${literal}" and leave out of.`,
  };
}

/** The column that a view is about. For a plain histogram, that is the one whose distribution it shows. */
function summarisedField({ of, stat, context }: Statistic): Field | undefined {
  const isDistribution = context.options.type === 'histogram' && stat === 'count';
  return of ?? (isDistribution ? context.frame.fields.x[0] : undefined);
}

export function otherReadings(statistic: Statistic): OtherReading[] {
  const { context, of, stat, weight } = statistic;
  // The sum of a key is wrong for any `per`, so that warning stands alone.
  const unaskedSum = unaskedSumReading(statistic);
  if (unaskedSum && of?.isKey) return [unaskedSum];
  const perAncestor = IGNORE_REPEATS.includes(stat)
    ? undefined
    : perAncestorReading(context, summarisedField(statistic), weight);
  return [unaskedSum, rateReading(statistic), perAncestor].filter((reading) => reading !== undefined);
}

/** One group's value in both readings, as it is written. */
export interface Difference {
  row: Row;
  shown: string;
  other: string;
}

/**
 * The first group whose value reads differently in two results.
 * @param keys the columns that identify a group
 */
export function firstDifference(
  keys: readonly string[],
  shown: { rows: Row[]; write(row: Row): string },
  other: { rows: Row[]; write(row: Row): string },
): Difference | undefined {
  const otherRows = new Map(other.rows.map((row) => [groupKey(row, keys), row]));
  for (const row of shown.rows) {
    const otherRow = otherRows.get(groupKey(row, keys));
    if (!otherRow) continue;
    const difference = { row, shown: shown.write(row), other: other.write(otherRow) };
    if (difference.shown !== difference.other) return difference;
  }
  return undefined;
}
