import type { ColumnType, Value } from '../table/types.ts';
import { portable } from '../table/values.ts';

/** An expression as plain JSON. `at` is its offset in the text that it was parsed from. */
export type Expr = { at?: number } & (
  | { kind: 'column'; name: string }
  | { kind: 'literal'; type: ColumnType; value: Value }
  /** It has a `type` once it is spelled out for printing. */
  | { kind: 'call'; name: string; args: Expr[]; type?: ColumnType }
  /** Never missing: a missing value is a member only where `null` is listed. */
  | { kind: 'in'; of: Expr; values: Value[] }
  /** Never missing: true for finite values from `min` to `max`, where `null` is an open end. */
  | { kind: 'within'; of: Expr; min: Value; max: Value }
);

export const column = (name: string): Expr => ({ kind: 'column', name });
export const call = (name: string, ...args: Expr[]): Expr => ({ kind: 'call', name, args });
export const among = (of: Expr, values: readonly Value[]): Expr => ({ kind: 'in', of, values: values.map(portable) });
export const within = (of: Expr, min: Value, max: Value): Expr => ({ kind: 'within', of, min, max });

export function literal(value: Value, type?: ColumnType): Expr {
  type ??= typeof value === 'string' ? 'text' : typeof value === 'number' ? 'number' : 'boolean';
  return { kind: 'literal', type, value: portable(value) };
}

export const allOf = (parts: Expr[]): Expr => (parts.length > 1 ? call('and', ...parts) : (parts[0] ?? literal(true)));
export const anyOf = (parts: Expr[]): Expr => (parts.length > 1 ? call('or', ...parts) : (parts[0] ?? literal(false)));
export const isPresent = (name: string): Expr => call('not', call('is_missing', column(name)));
export const isFinite = (name: string): Expr => within(column(name), null, null);

/** The conditions that must all hold for this one to. */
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
  mapColumns(expr, (name) => (names.add(name), expr));
  return [...names];
}
