// Orders one column by another: `levels='{"visit": {"by": "visit_no"}}'`, or AVISIT by AVISITN under `keys="cdisc"`.
// The order is looked up in the data and becomes the column's levels, so nothing else has to know where it came from.
import { isPresent } from '../../expr/expr.ts';
import { aggregate, filter, INTERNAL_PREFIX, limit, sort } from '../../plan/build.ts';
import { MAX_LISTED_VALUES, type Plan } from '../../plan/plan.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import type { Dataset } from '../dataset.ts';

/** The order of a column's values: a list of them, or the column to order them by. */
export type Levels = readonly Value[] | { readonly by: string };

const POSITION = `${INTERNAL_PREFIX}position`;

/** ADaM numbers AVISIT in AVISITN, and SDTM numbers VISIT in VISITNUM. */
const CDISC_SUFFIXES = ['N', 'NUM'];

/** A plan for a column's values in order. If `by` is text or has levels, a value is repeated for each of its partners. */
function orderedValues(scan: Plan, { name }: ColumnInfo, by: ColumnInfo): Plan {
  const rows = filter(scan, isPresent(name));
  const capped = (groups: Plan) => limit(groups, MAX_LISTED_VALUES + 1);
  if (isContinuous(by.type) && !by.levels) {
    const lowest = aggregate(rows, [name], [{ name: POSITION, stat: 'min', of: by.name }]);
    return sort(capped(lowest), [{ name: POSITION }, { name }]);
  }
  return sort(capped(aggregate(rows, [name, by.name], [])), [{ name: by.name, first: by.levels }, { name }]);
}

/**
 * A column's values, each at the lowest value of `by` that it occurs with. Those with none are last. Returns
 * `undefined` if there are too many, and throws `Pending` at first.
 */
function levelsBy(lookUp: MetadataLookup, scan: Plan, info: ColumnInfo, by: ColumnInfo): Value[] | undefined {
  const table = lookUp(orderedValues(scan, info, by));
  return table.length > MAX_LISTED_VALUES ? undefined : [...new Set(table.values(info.name))];
}

/** A column with the order that the page asks for. */
export function withLevelsBy(lookUp: MetadataLookup, scan: Plan, info: ColumnInfo, by: ColumnInfo): ColumnInfo {
  const levels = levelsBy(lookUp, scan, info, by);
  if (levels) return { ...info, levels };
  throw new Error(
    `levels can order at most ${MAX_LISTED_VALUES.toLocaleString('en')} values of ${info.name} by ${by.name}, and there are more. Remove it from levels, and sort by ${by.name} instead.`,
  );
}

/** A text column with no levels gets those of its standard column of numbers, if it has one. */
export function withCdiscLevels(lookUp: MetadataLookup, dataset: Dataset, info: ColumnInfo): ColumnInfo {
  if (info.type !== 'text' || info.levels) return info;
  const by = CDISC_SUFFIXES.map((suffix) => dataset.find(info.name + suffix)).find((each) => each?.type === 'number');
  const levels = by && levelsBy(lookUp, dataset.scan, info, by);
  return levels ? { ...info, levels } : info;
}
