import { among, column } from '../../expr/expr.ts';
import { aggregate, COUNT, filter, sort } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toJsonValue } from '../../table/values.ts';
import { asNumbers, cellAt } from '../../table/vector.ts';
import { typedValue } from './clauses.ts';

export interface ValueCount {
  value: Value;
  /** The number of rows with this value that pass the other conditions. */
  count: number;
  /** The number of rows with this value before any filter. */
  total: number;
}

const countBy = (rows: Plan, name: string) => aggregate(rows, [name], [{ name: COUNT, stat: 'count' }]);

/** Counts only the choices and the missing value. A choice that no row has gets a count of 0. */
function countChoices(rows: Plan, name: string, choices: Value[]): Plan {
  const input = countBy(filter(rows, among(column(name), [...choices, null])), name);
  return { step: 'complete', input, by: [], name, values: choices.map(toJsonValue), zero: [COUNT] };
}

/**
 * A query for each value that a column has in `allRows`, in the column's order, with its count in `keptRows`.
 * `list` is the table of those values. It stays the same object as long as they do not change.
 */
export function valueCounts(
  lookUp: MetadataLookup,
  info: ColumnInfo,
  allRows: Plan,
  keptRows: Plan,
  choices?: readonly Value[],
): QueryBatch<ValueCount[]> & { list: Table } {
  const { name } = info;
  const offered = choices && [...new Set(choices.map((value) => typedValue(value, info)))];
  const unsorted = offered ? countChoices(allRows, name, offered) : countBy(allRows, name);
  const totals = lookUp(sort(unsorted, [{ name, first: offered ?? info.levels }]));

  const read = ([kept]: Table[]): ValueCount[] => {
    const cells = kept.vector(name);
    const counts = asNumbers(kept.vector(COUNT));
    const countByCell = new Map(Array.from(counts, (count, row) => [cellAt(cells, row), count]));
    return Array.from(asNumbers(totals.vector(COUNT)), (total, row) => ({
      value: totals.value(name, row),
      count: countByCell.get(cellAt(totals.vector(name), row)) ?? 0,
      total,
    }));
  };
  return { list: totals, plans: [countBy(keptRows, name)], read };
}
