// Small queries that describe a column, from which axes, bins and filter controls are set up.
import { call, column, isFinite } from '../expr/expr.ts';
import type { Table } from '../table/table.ts';
import { isContinuous, type ColumnInfo } from '../table/types.ts';
import { cellAt } from '../table/vector.ts';
import type { Extent } from './bins.ts';
import { aggregate, INTERNAL_PREFIX, select, sort } from './build.ts';
import type { Measure, Plan } from './plan.ts';

/** How many rows a column has, and how many of those are missing or infinite. */
export interface Profile {
  rows: number;
  missing: number;
  infinite: number;
  /** Set for a column of numbers or times that has a finite value. */
  extent?: Extent;
}

/** Returns the result of a plan synchronously, or throws while that is still being computed. */
export type MetadataLookup = (plan: Plan) => Table;

/** Numbers and times with fewer distinct values than this are offered as a list. */
const MIN_VALUES_FOR_RANGE = 5;

function profileMeasures({ name, type }: ColumnInfo): Measure[] {
  const measures: Measure[] = [
    { name: 'rows', stat: 'count' },
    { name: 'present', stat: 'count', of: name },
  ];
  if (isContinuous(type)) {
    const only = isFinite(name);
    measures.push(
      { name: 'finite', stat: 'count', only },
      { name: 'min', stat: 'min', of: name, only },
      { name: 'max', stat: 'max', of: name, only },
    );
  }
  if (type === 'number') {
    const hasFraction = call('!=', column(name), call('floor', column(name)));
    measures.push({ name: 'fractional', stat: 'count', only: hasFraction });
  }
  return measures;
}

export function profileColumn(lookUp: MetadataLookup, rows: Plan, info: ColumnInfo): Profile {
  const { type } = info;
  const table = lookUp(aggregate(rows, [], profileMeasures(info)));
  const read = (measure: string) => (table.has(measure) ? (cellAt(table.vector(measure), 0) as number) : 0);

  const profile: Profile = {
    rows: read('rows'),
    missing: read('rows') - read('present'),
    infinite: isContinuous(type) ? read('present') - read('finite') : 0,
  };
  if (read('finite') > 0) {
    const integers = type === 'date' || (type === 'number' && read('fractional') === 0);
    profile.extent = { min: read('min'), max: read('max'), integers };
  }
  return profile;
}

/** The number of distinct values in a column, not counting missing. */
export function countDistinct(lookUp: MetadataLookup, rows: Plan, name: string): number {
  const table = lookUp(aggregate(rows, [], [{ name: 'count', stat: 'distinct', of: name }]));
  return table.value('count', 0) as number;
}

/** The names of the columns that have missing values. */
export function incompleteColumns(lookUp: MetadataLookup, rows: Plan, columns: readonly ColumnInfo[]): Set<string> {
  // Each count is named by its index, because a column could itself be called "all".
  const presentCounts = columns.map(({ name }, index): Measure => ({ name: `${index}`, stat: 'count', of: name }));
  const counts = lookUp(aggregate(rows, [], [{ name: 'all', stat: 'count' }, ...presentCounts]));
  const incomplete = columns.filter((_, index) => counts.value(`${index}`, 0) !== counts.value('all', 0));
  return new Set(incomplete.map(({ name }) => name));
}

/** A plan for a column's distinct values, including missing, in the column's order. Its one column is `value`. */
export function distinctValues(rows: Plan, { name, levels }: ColumnInfo): Plan {
  const groups = aggregate(rows, [name], [{ name: `${INTERNAL_PREFIX}n`, stat: 'count' }]);
  const sorted = sort(groups, [{ name, first: levels }]);
  return select(sorted, [[name, 'value']]);
}

/** Whether a column is better filtered by a range than by a list of values. */
export function suitsRange(lookUp: MetadataLookup, rows: Plan, info: ColumnInfo): boolean {
  if (!isContinuous(info.type) || info.valueLabels || info.levels) return false;
  return countDistinct(lookUp, rows, info.name) >= MIN_VALUES_FOR_RANGE;
}
