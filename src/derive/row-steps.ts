// Steps that keep each row what it is, so that a highlight passes them.
import { checkExpr } from '../expr/check.ts';
import { allOf, call, column, literal, mapColumns, type Expr } from '../expr/expr.ts';
import { parseExpr } from '../expr/parse.ts';
import { derive, filter, select, sort } from '../plan/build.ts';
import type { Plan, Rename } from '../plan/plan.ts';
import type { ColumnType } from '../table/types.ts';
import { exprOf, type RowTest } from './row-conditions.ts';
import { checkNames, checkOptions, following, stopsPushDown, type QueryState, type Rows } from './rows.ts';

/** Lifting a condition writes computed columns out in it, which is given up where it would grow past this. */
export const MAX_PUSHED_SIZE = 100_000;

const adding =
  ({ under }: QueryState, step: (plan: Plan, highlight?: string) => Plan): QueryState['under'] =>
  (filterContext) => {
    const { plan, highlight } = under(filterContext);
    return { plan: step(plan, highlight), highlight };
  };

export function withCondition(state: QueryState, where: Expr): QueryState {
  return {
    ...state,
    under: adding(state, (plan) => filter(plan, where)),
    pushDown: (condition, maxSize) => state.pushDown(allOf([condition, where]), maxSize),
  };
}

export interface ComputedColumn {
  name: string;
  type: ColumnType;
  expr: Expr;
}

export function withColumn(state: QueryState, { name, type, expr }: ComputedColumn): QueryState {
  const replaced = state.columns.map((info) => (info.name === name ? { name, type } : info));
  return {
    ...state,
    ...following(state, (each) => (each === name ? undefined : each)),
    columns: replaced.some((info) => info.name === name) ? replaced : [...replaced, { name, type }],
    under: adding(state, (plan) => derive(plan, name, expr)),
    pushDown(condition, maxSize = MAX_PUSHED_SIZE) {
      const inner = mapColumns(condition, (each) => (each === name ? expr : column(each)));
      return JSON.stringify(inner).length > maxSize && JSON.stringify(inner) !== JSON.stringify(condition)
        ? []
        : state.pushDown(inner, maxSize);
    },
  };
}

export function where({ shape, named, graph }: Rows, test: RowTest): QueryState {
  return withCondition(shape, exprOf(test, named, graph.zone()));
}

export function compute({ shape, named }: Rows, name: string, expression: string): QueryState {
  const { expr, type } = checkExpr(parseExpr(expression), named.column);
  const state = withColumn(shape, { name, type, expr });
  checkNames(state.columns);
  return state;
}

/** Keeps some columns, in that order, each under a name. */
export function choose({ shape, named }: Rows, wanted: readonly Rename[]): QueryState {
  const pairs = wanted.map(([from, to]): Rename => [named.column(from).name, to]);
  // A column that is given a name should show that name, and not its old label.
  const columns = pairs.map(([from, to]) => ({
    ...named.column(from),
    name: to,
    ...(from !== to && { label: undefined }),
  }));
  checkNames(columns);
  const forth = new Map(pairs);
  const back = new Map(pairs.map(([from, to]) => [to, from]));
  return {
    ...shape,
    ...following(shape, (name) => forth.get(name)),
    columns,
    under: adding(shape, (plan, highlight) => select(plan, highlight === undefined ? pairs : [...pairs, highlight])),
    pushDown: (condition) => shape.pushDown(mapColumns(condition, (name) => column(back.get(name) ?? name))),
  };
}

export type Ordering = string | { column: string; descending?: boolean };

export function order({ shape, named }: Rows, by: readonly Ordering[]): QueryState {
  const keys = by.map((each) => {
    if (typeof each !== 'string') checkOptions('An order', each, ['column', 'descending']);
    const { name, levels } = named.column(typeof each === 'string' ? each : each.column);
    return { name, first: levels, descending: typeof each !== 'string' && !!each.descending };
  });
  const once = keys.filter(({ name }, at) => keys.findIndex((other) => other.name === name) === at);
  return { ...shape, under: adding(shape, (plan) => sort(plan, once)) };
}

export function take({ shape }: Rows, count: number, last: boolean): QueryState {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new Error('The number of rows must be a whole number, 0 or more.');
  }
  return {
    ...shape,
    under: adding(shape, (input) => ({ step: 'limit', input, count, ...(last && { last }) })),
    pushDown: stopsPushDown,
    varies: true,
  };
}

export function unfiltered({ shape, named }: Rows): QueryState {
  return { ...shape, under: () => ({ plan: named.scan }), pushDown: stopsPushDown, varies: false };
}

export function highlighted({ shape }: Rows, name: string): QueryState {
  const columns = [...shape.columns, { name, type: 'boolean' as const }];
  checkNames(columns);
  const marked = (plan: Plan, highlight?: string) =>
    derive(plan, name, highlight === undefined ? literal(true) : call('coalesce', column(highlight), literal(false)));
  return { ...shape, columns, under: adding(shape, marked), pushDown: stopsPushDown, varies: true };
}
