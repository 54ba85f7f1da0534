// Steps in which each output row is one input row, so that a highlight passes through them.
import { checkExpr } from '../expr/check.ts';
import { allOf, call, column, literal, mapColumns, type Expr } from '../expr/expr.ts';
import { parseExpr } from '../expr/parse.ts';
import { derive, filter, select, sort } from '../plan/build.ts';
import type { Plan, Rename } from '../plan/plan.ts';
import type { ColumnInfo, ColumnType } from '../table/types.ts';
import { compileRowTest, type RowTest } from './row-conditions.ts';
import { checkNames, checkOptions, stopsPushDown, survivingKeys, type QueryState, type Rows } from './rows.ts';

export interface ComputedColumn {
  name: string;
  type: ColumnType;
  blanks?: ColumnInfo['blanks'];
  /** Already type-checked. */
  expr: Expr;
}

/** Adds a step to the end of a state's plan, and keeps the highlight. */
function appendStep(state: QueryState, step: (plan: Plan, highlight?: string) => Plan): QueryState {
  return {
    ...state,
    buildPlan(filterContext) {
      const { plan, highlight } = state.buildPlan(filterContext);
      return { plan: step(plan, highlight), highlight };
    },
  };
}

/** Keeps the rows that pass a type-checked condition. */
export function withCondition(state: QueryState, condition: Expr): QueryState {
  return {
    ...appendStep(state, (plan) => filter(plan, condition)),
    pushDown: (pushed, maxSize) => state.pushDown(allOf([pushed, condition]), maxSize),
  };
}

/** Adds a column, or replaces the one of that name in its place. */
export function withColumn(state: QueryState, { name, type, expr, blanks }: ComputedColumn): QueryState {
  const added = { name, type, blanks };
  const columns = state.columns.map((info) => (info.name === name ? added : info));
  if (!columns.some((info) => info.name === name)) columns.push(added);
  return {
    ...appendStep(state, (plan) => derive(plan, name, expr)),
    ...survivingKeys(state, (other) => (other === name ? undefined : other)),
    columns,
    pushDown(pushed, maxSize) {
      const inlined = mapColumns(pushed, (other) => (other === name ? expr : column(other)));
      const json = JSON.stringify(inlined);
      const hasGrownTooLarge = json.length > maxSize && json !== JSON.stringify(pushed);
      if (hasGrownTooLarge) {
        return [{ obstacle: `the formulas behind ${name} are too long when they are put together` }];
      }
      return state.pushDown(inlined, maxSize);
    },
  };
}

export function where(rows: Rows, test: RowTest): QueryState {
  return withCondition(rows.state, compileRowTest(test, rows.dataset, rows.graph.zone()));
}

export function compute(rows: Rows, name: string, expression: string): QueryState {
  const typed = checkExpr(parseExpr(expression), rows.column);
  const state = withColumn(rows.state, { name, ...typed });
  checkNames(state.columns);
  return state;
}

/** Keeps some columns, in that order, each under its new name. */
export function project(rows: Rows, wanted: readonly Rename[]): QueryState {
  const state = rows.state;
  const renames = wanted.map(([from, to]): Rename => [rows.column(from).name, to]);
  // A renamed column should show its new name, and not its old label.
  const columns = renames.map(([from, to]) => ({
    ...rows.column(from),
    name: to,
    ...(from !== to && { label: undefined }),
  }));
  checkNames(columns);

  const newNames = new Map(renames);
  const oldNames = new Map(renames.map(([from, to]) => [to, from]));
  return {
    ...appendStep(state, (plan, highlight) =>
      select(plan, highlight === undefined ? renames : [...renames, highlight]),
    ),
    ...survivingKeys(state, (name) => newNames.get(name)),
    columns,
    pushDown: (pushed, maxSize) =>
      state.pushDown(
        mapColumns(pushed, (name) => column(oldNames.get(name) ?? name)),
        maxSize,
      ),
  };
}

export type Ordering = string | { column: string; descending?: boolean };

export function orderBy(rows: Rows, by: readonly Ordering[]): QueryState {
  const keys = by.map((entry) => {
    const ordering = typeof entry === 'string' ? { column: entry } : entry;
    checkOptions('An order', ordering, ['column', 'descending']);
    const { name, levels } = rows.column(ordering.column);
    return { name, first: levels, descending: !!ordering.descending };
  });
  const distinctKeys = keys.filter(({ name }, index) => keys.findIndex((other) => other.name === name) === index);
  return appendStep(rows.state, (plan) => sort(plan, distinctKeys));
}

/** Keeps the first rows, or the last. */
export function take(rows: Rows, count: number, end: 'first' | 'last'): QueryState {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new Error('The number of rows must be a whole number, 0 or more.');
  }
  const limit = (input: Plan): Plan => ({ step: 'limit', input, count, ...(end === 'last' && { last: true }) });
  return { ...appendStep(rows.state, limit), pushDown: stopsPushDown, varies: true };
}

export function unfiltered(rows: Rows): QueryState {
  return { ...rows.state, buildPlan: () => ({ plan: rows.dataset.scan }), pushDown: stopsPushDown, varies: false };
}

/** Exposes the highlight as a boolean column. While nothing is highlighted, it is true for every row. */
export function highlighted(rows: Rows, name: string): QueryState {
  const columns: ColumnInfo[] = [...rows.state.columns, { name, type: 'boolean' }];
  checkNames(columns);
  const addColumn = (plan: Plan, highlight?: string) =>
    derive(plan, name, highlight === undefined ? literal(true) : call('coalesce', column(highlight), literal(false)));
  return { ...appendStep(rows.state, addColumn), columns, pushDown: stopsPushDown, varies: true };
}
