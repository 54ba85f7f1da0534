// Functions that build the steps of a plan. plan.ts describes each step.
import { column, type Expr } from '../expr/expr.ts';
import type { Measure, Plan, Rename, RowPredicate, SortKey } from './plan.ts';

/** The prefix of the helper columns that a plan adds. It is a control character, so no real column has it. */
export const INTERNAL_PREFIX = '\u0001';

/** The name for a row count that must not clash with a user's columns. */
export const COUNT = `${INTERNAL_PREFIX}count`;

export const filter = (input: Plan, where: Expr): Plan => ({ step: 'filter', input, where });

export const derive = (input: Plan, name: string, expr: Expr): Plan => ({ step: 'derive', input, name, expr });

export const mark = (input: Plan, name: string, tests: readonly RowPredicate[]): Plan => ({
  step: 'mark',
  input,
  name,
  tests,
});

/** With no keys, returns the input. */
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

/** Keeps these columns, in this order. A plain name keeps its name. */
export function select(input: Plan, columns: readonly (string | Rename)[]): Plan {
  return {
    step: 'select',
    input,
    columns: columns.map((entry) => (typeof entry === 'string' ? [entry, entry] : entry)),
  };
}

/** A page of rows. With no count, returns the input. */
export function limit(input: Plan, count: number | undefined, offset?: number): Plan {
  return count === undefined ? input : { step: 'limit', input, count, listing: true, ...(offset && { offset }) };
}

/** The rows that pass every predicate. */
export function filterByPredicates(input: Plan, predicates: readonly RowPredicate[]): Plan {
  let plan = input;
  for (const predicate of predicates) plan = applyPredicate(plan, predicate);
  return plan;
}

function applyPredicate(input: Plan, predicate: RowPredicate): Plan {
  if ('where' in predicate) return filter(input, predicate.where);
  if ('other' in predicate) return { step: 'semijoin', input, ...predicate };

  // Alternatives can involve other tables, which no expression can. So mark the rows, and filter by the mark.
  const name = `${INTERNAL_PREFIX}any`;
  return filter(mark(input, name, [predicate]), column(name));
}

/** One row, whose column `count` is the number of rows. */
export const countRows = (input: Plan): Plan => aggregate(input, [], [{ name: 'count', stat: 'count' }]);
