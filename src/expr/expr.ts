import type { ColumnType, Value } from '../table/types.ts';
import { toJsonValue } from '../table/values.ts';

/**
 * An expression as plain JSON. Text becomes one by way of tokens.ts, parse.ts and check.ts. The memory engine then
 * evaluates it, or a printer writes it as R or SQL.
 *
 * `at` is its offset in the text that it was parsed from, for error messages.
 */
export type Expr = { at?: number } & (
  | { kind: 'column'; name: string }
  | { kind: 'literal'; type: ColumnType; value: Value }
  /** An operator or a function from library.ts. `type` is filled in when it is prepared for printing. */
  | { kind: 'call'; name: string; args: Expr[]; type?: ColumnType }
  /** Never missing: a missing value is a member only where `null` is listed. */
  | { kind: 'in'; of: Expr; values: Value[] }
  /** Never missing: true for finite values from `min` to `max`, where `null` is an open end. */
  | { kind: 'within'; of: Expr; min: Value; max: Value }
);

export const column = (name: string): Expr => ({ kind: 'column', name });
export const call = (name: string, ...args: Expr[]): Expr => ({ kind: 'call', name, args });
export const among = (of: Expr, values: readonly Value[]): Expr => ({
  kind: 'in',
  of,
  values: values.map(toJsonValue),
});
export const within = (of: Expr, min: Value, max: Value): Expr => ({ kind: 'within', of, min, max });

function defaultType(value: Value): ColumnType {
  if (typeof value === 'string') return 'text';
  return typeof value === 'number' ? 'number' : 'boolean';
}

export function literal(value: Value, type?: ColumnType): Expr {
  return { kind: 'literal', type: type ?? defaultType(value), value: toJsonValue(value) };
}

/** Joins conditions with `and`. With none, it is true. */
export function allOf(conditions: Expr[]): Expr {
  if (conditions.length > 1) return call('and', ...conditions);
  return conditions[0] ?? literal(true);
}

/** Joins conditions with `or`. With none, it is false. */
export function anyOf(conditions: Expr[]): Expr {
  if (conditions.length > 1) return call('or', ...conditions);
  return conditions[0] ?? literal(false);
}

export const isPresent = (name: string): Expr => call('not', call('is_missing', column(name)));
export const isFinite = (name: string): Expr => within(column(name), null, null);

/** Splits a condition at `and`: `a and (b and c)` becomes `[a, b, c]`. */
export const conjuncts = (expr: Expr): Expr[] =>
  expr.kind === 'call' && expr.name === 'and' ? expr.args.flatMap(conjuncts) : [expr];

/** The expression with each column replaced. */
export function mapColumns(expr: Expr, replace: (name: string) => Expr): Expr {
  if (expr.kind === 'column') return replace(expr.name);
  if (expr.kind === 'literal') return expr;
  if (expr.kind === 'call') return { ...expr, args: expr.args.map((arg) => mapColumns(arg, replace)) };
  return { ...expr, of: mapColumns(expr.of, replace) };
}

/** The distinct columns that an expression reads. */
export function columnsIn(expr: Expr): string[] {
  const names = new Set<string>();
  mapColumns(expr, (name) => {
    names.add(name);
    return column(name);
  });
  return [...names];
}
