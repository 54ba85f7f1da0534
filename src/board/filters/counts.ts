import { among, column } from '../../expr/expr.ts';
import { aggregate, COUNT, filter, sort } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { portable } from '../../table/values.ts';
import { cellAt, numbersOf } from '../../table/vector.ts';
import { typedValue } from './clauses.ts';

export interface ValueCount {
  value: Value;
  /** Rows under the other conditions. */
  count: number;
  /** Rows before any filter. */
  total: number;
}

/** Each value of a column in `all`, in its order, with how many of `kept` have it. `list` stays the same object while the values do. */
export function valueCounts(
  lookUp: MetadataLookup,
  info: ColumnInfo,
  all: Plan,
  kept: Plan,
  choices?: readonly Value[],
): QueryBatch<ValueCount[]> & { list: Table } {
  const { name } = info;
  const offered = choices && [...new Set(choices.map((value) => typedValue(value, info)))];
  const count = (rows: Plan) => aggregate(rows, [name], [{ name: COUNT, stat: 'count' }]);
  const present = offered
    ? {
        step: 'complete' as const,
        input: count(filter(all, among(column(name), [...offered, null]))),
        by: [],
        name,
        values: offered.map(portable),
        zero: [COUNT],
      }
    : count(all);
  const totals = lookUp(sort(present, [{ name, first: offered ?? info.levels }]));
  return {
    list: totals,
    plans: [count(kept)],
    read([table]) {
      const cells = table.vector(name);
      const counts = numbersOf(table.vector(COUNT));
      const byCell = new Map(Array.from(counts, (each, row) => [cellAt(cells, row), each]));
      return Array.from(numbersOf(totals.vector(COUNT)), (total, row) => ({
        value: totals.value(name, row),
        count: byCell.get(cellAt(totals.vector(name), row)) ?? 0,
        total,
      }));
    },
  };
}
