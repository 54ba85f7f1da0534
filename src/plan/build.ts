import { column, type Expr } from '../expr/expr.ts';
import type { Measure, Plan, Rename, RowPredicate, SortKey } from './plan.ts';

/** Starts the names of columns that a plan makes for its own use. No file's column starts so. */
export const INTERNAL_PREFIX = '\u0001';

/** The name of a count of rows beside columns that may be called anything. */
export const COUNT = `${INTERNAL_PREFIX}count`;

export const filter = (input: Plan, where: Expr): Plan => ({ step: 'filter', input, where });
export const derive = (input: Plan, name: string, expr: Expr): Plan => ({ step: 'derive', input, name, expr });
export const mark = (input: Plan, name: string, tests: readonly RowPredicate[]): Plan => ({
  step: 'mark',
  input,
  name,
  tests,
});
export const sort = (input: Plan, by: readonly SortKey[]): Plan => (by.length ? { step: 'sort', input, by } : input);

export const aggregate = (input: Plan, by: readonly string[], measures: readonly Measure[]): Plan => ({
  step: 'aggregate',
  input,
  by,
  measures,
});

export const windowed = (input: Plan, by: readonly string[], measures: readonly Measure[]): Plan => ({
  step: 'window',
  input,
  by,
  measures,
});

export function select(input: Plan, columns: readonly (string | Rename)[]): Plan {
  return {
    step: 'select',
    input,
    columns: columns.map((entry) => (typeof entry === 'string' ? [entry, entry] : entry)),
  };
}

export function limit(input: Plan, count: number | undefined, offset?: number): Plan {
  return count === undefined ? input : { step: 'limit', input, count, ...(offset && { offset }) };
}

/** The rows that pass every test. */
export function passing(input: Plan, tests: readonly RowPredicate[]): Plan {
  return tests.reduce<Plan>((plan, test) => {
    if ('where' in test) return filter(plan, test.where);
    if ('other' in test) return { step: 'semijoin', input: plan, ...test };
    return filter(mark(plan, `${INTERNAL_PREFIX}any`, [test]), column(`${INTERNAL_PREFIX}any`));
  }, input);
}

/** One row, whose column `count` is the number of rows. */
export const countRows = (input: Plan): Plan => aggregate(input, [], [{ name: 'count', stat: 'count' }]);
