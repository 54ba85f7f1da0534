// Some markup can be read in two ways. The view keeps its number, and also computes the other reading. Where the two
// differ, it gives a warning with both, and with the attribute that settles it.
import type { Row } from '../../table/types.ts';
import type { Measurement, StatisticContext } from '../measurement.ts';
import type { Field } from '../../plan/frame.ts';
import { groupKey } from '../groups.ts';

/** Another way to read a view's markup. */
export interface OtherReading {
  /** What the view would be built from, if it were read in that way. */
  context: StatisticContext;
  /** @param shown the view's value, as in "207,306" or "39,887 for Beverages" */
  warning(shown: string, other: string): string;
}

/** The statistics that do not change when a row is repeated. */
const IGNORE_REPEATS = ['distinct', 'min', 'max'];

/** The reading in which each row of an ancestor counts once, for a view of that ancestor's column or key. */
export function perAncestorReading(context: StatisticContext, field: Field, weight?: Field): OtherReading | undefined {
  const { frame } = context;
  const other = frame.perAncestorOf?.(field);
  // A weight that differs among the rows of one ancestor shows that those rows are meant.
  if (!other?.per || (weight && !other.per.owns(weight))) return undefined;

  const ancestor = other.per.dataset;
  return {
    context: { ...context, frame: other },
    warning: (shown, once) =>
      `This counts each row of ${frame.dataset}, and gives ${shown}. Counting each row of ${ancestor} once gives ${once}. Set per="${ancestor}" or per="${frame.dataset}".`,
  };
}

/** Numbers with labels or levels are codes, and nobody wants the sum of codes or of keys unless they say so. */
function unaskedSumReading({ context, of, stat }: Measurement): OtherReading | undefined {
  const isCode = !!of && !!(of.valueLabels ?? of.levels ?? of.isKey);
  if (stat !== 'sum' || context.options.stat || !isCode) return undefined;
  const otherStat = of.isKey && !of.valueLabels ? 'distinct' : 'mean';
  return {
    context: { ...context, options: { ...context.options, stat: otherStat } },
    warning: (shown, other) =>
      `${of.variable} holds codes, and with no stat they are summed, which gives ${shown}. stat="${otherStat}" gives ${other}. Set stat.`,
  };
}

export function otherReadings(measurement: Measurement): OtherReading[] {
  const { context, of, stat, weight } = measurement;
  const unaskedSum = unaskedSumReading(measurement);
  if (unaskedSum) return [unaskedSum];
  const perAncestor = of && !IGNORE_REPEATS.includes(stat) ? perAncestorReading(context, of, weight) : undefined;
  return perAncestor ? [perAncestor] : [];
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
