// Plans that count each row of an ancestor once, so that a patient with three headaches is one patient.
import { allOf, call, column, isPresent, literal } from '../expr/expr.ts';
import { aggregate, filter, INTERNAL_PREFIX, select } from './build.ts';
import type { Measure, Plan, Rename } from './plan.ts';

const IS_HIGHLIGHTED = `${INTERNAL_PREFIX}any highlighted`;

/** A row with no ancestor has no key, and so stands for nobody. */
const withAncestor = (rows: Plan, key: readonly string[]) => filter(rows, allOf(key.map(isPresent)));

/**
 * Leaves one row for each ancestor and each combination of some columns. It is highlighted if any of its rows was.
 * @param key the columns that identify the ancestor
 */
export function onceEach(rows: Plan, key: readonly string[], columns: readonly string[], highlight?: string): Plan {
  const by = [...new Set([...columns, ...key])];
  if (highlight === undefined) {
    return select(aggregate(withAncestor(rows, key), by, [{ name: IS_HIGHLIGHTED, stat: 'count' }]), by);
  }
  const distinct = aggregate(withAncestor(rows, key), by, [{ name: IS_HIGHLIGHTED, stat: 'max', of: highlight }]);
  return select(distinct, [...by, [IS_HIGHLIGHTED, highlight] as Rename]);
}

/**
 * Like `aggregate`, but each ancestor counts once in a group. It is in a measure if any of its rows would be. The
 * weight, and the column of any measure but a count, must have one value for each ancestor.
 */
export function aggregateOnceEach(
  rows: Plan,
  key: readonly string[],
  by: readonly string[],
  measures: readonly Measure[],
): Plan {
  // The first step leaves one row for each ancestor and group. It notes how many of its rows each measure takes.
  const carried = new Set([...by, ...key]);
  const matchCounts: Measure[] = [];
  const finalMeasures = measures.map(({ name, stat, of, weight, only }): Measure => {
    const measure: Measure = { name, stat, of: stat === 'count' ? undefined : of, weight };
    if (measure.of !== undefined) carried.add(measure.of);
    if (weight !== undefined) carried.add(weight);

    const counted = stat === 'count' ? of : undefined;
    if (counted === undefined && !only) return measure;
    const matches = `${INTERNAL_PREFIX}matches ${matchCounts.length}`;
    matchCounts.push({ name: matches, stat: 'count', of: counted, only });
    return { ...measure, only: call('>', column(matches), literal(0)) };
  });

  return aggregate(aggregate(withAncestor(rows, key), [...carried], matchCounts), by, finalMeasures);
}
