import { call, column, isFinite } from '../expr/expr.ts';
import type { Table } from '../table/table.ts';
import { isContinuous, type ColumnInfo } from '../table/types.ts';
import { cellAt } from '../table/vector.ts';
import type { Extent } from './bins.ts';
import { aggregate, INTERNAL_PREFIX, select, sort } from './build.ts';
import type { Measure, Plan } from './plan.ts';

/** What a column holds. `extent` is there for a number or time column that has a finite value. */
export interface Profile {
  rows: number;
  missing: number;
  infinite: number;
  extent?: Extent;
}

/** Gives the answer to a plan at once, or throws while it is under way. */
export type MetadataLookup = (plan: Plan) => Table;

export function profileOf(lookUp: MetadataLookup, rows: Plan, { name, type }: ColumnInfo): Profile {
  const own = column(name);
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
  if (type === 'number') measures.push({ name: 'broken', stat: 'count', only: call('!=', own, call('floor', own)) });
  const table = lookUp(aggregate(rows, [], measures));
  const figure = (measure: string) => (table.has(measure) ? (cellAt(table.vector(measure), 0) as number) : 0);
  const whole = type === 'date' || (type === 'number' && figure('broken') === 0);
  return {
    rows: figure('rows'),
    missing: figure('rows') - figure('present'),
    infinite: isContinuous(type) ? figure('present') - figure('finite') : 0,
    ...(figure('finite') > 0 && { extent: { min: figure('min'), max: figure('max'), whole } }),
  };
}

export function countDistinct(lookUp: MetadataLookup, rows: Plan, name: string): number {
  return lookUp(aggregate(rows, [], [{ name: 'count', stat: 'distinct', of: name }])).value('count', 0) as number;
}

/** The names of the columns that have missing values. */
export function incompleteColumns(lookUp: MetadataLookup, rows: Plan, columns: readonly ColumnInfo[]): Set<string> {
  const present = columns.map(({ name }, index): Measure => ({ name: `${index}`, stat: 'count', of: name }));
  const counts = lookUp(aggregate(rows, [], [{ name: 'all', stat: 'count' }, ...present]));
  return new Set(
    columns.filter((_, index) => counts.value(`${index}`, 0) !== counts.value('all', 0)).map(({ name }) => name),
  );
}

/** The values that a column has, missing too, in its order: one column, `value`. */
export function distinctValues(rows: Plan, { name, levels }: ColumnInfo): Plan {
  return select(
    sort(aggregate(rows, [name], [{ name: `${INTERNAL_PREFIX}n`, stat: 'count' }]), [{ name, first: levels }]),
    [[name, 'value']],
  );
}

/** Numbers and times with fewer distinct values than this are listed, not ranged. */
const FEW = 5;

/** Whether a column is best narrowed by a range, rather than by a list of values. */
export function suitsRange(lookUp: MetadataLookup, rows: Plan, info: ColumnInfo): boolean {
  return isContinuous(info.type) && !info.valueLabels && !info.levels && countDistinct(lookUp, rows, info.name) >= FEW;
}
