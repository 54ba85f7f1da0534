// Builders for typed expressions, the only kind that printers accept.
//
// A typed expression has only columns, literals and calls. Every call has a `type`, and its arguments already have the
// types that it takes. In addition to the functions of the expression language, a call can be:
//
//   is_present(x)             not is_missing(x)
//   is_true(x)                x, with false in place of missing
//   between(x, low, high)     both ends included
//   one_of(x, a, b, ...)      where the values are literals
//   as_datetime(x)
//   case(if, then, ..., else) where `else` is optional, and missing by default
import { column, literal, type Expr } from '../../expr/expr.ts';
import { inferExprColumn, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';

export type Call = Extract<Expr, { kind: 'call' }>;

export function typedCall(type: ColumnType, name: string, ...args: Expr[]): Expr {
  return { kind: 'call', name, args, type };
}

export function booleanCall(name: string, ...args: Expr[]): Expr {
  return typedCall('boolean', name, ...args);
}

export function numberCall(name: string, ...args: (Expr | number)[]): Expr {
  return typedCall('number', name, ...args.map((arg) => (typeof arg === 'number' ? literal(arg) : arg)));
}

export const isPresentCall = (name: string) => booleanCall('is_present', column(name));

/** A literal in the normal form of its type. For example, a datetime becomes a full ISO string. */
export const typedLiteral = (value: Value, type: ColumnType) => literal(toValue(toCell(value, type), type), type);

export const isLiteral = (expr: Expr, value: Value) => expr.kind === 'literal' && expr.value === value;

/** Joins conditions into one flat `and` or `or`, without repeats, and with `true` and `false` folded away. */
export function combine(operator: 'and' | 'or', conditions: readonly Expr[]): Expr {
  const flat = conditions.flatMap((part) => (part.kind === 'call' && part.name === operator ? part.args : [part]));

  // `true` changes nothing in an `and`, and decides an `or`. For `false` it is the other way round.
  const neutral = operator === 'and';
  if (flat.some((part) => isLiteral(part, !neutral))) return literal(!neutral);
  const relevant = flat.filter((part) => !isLiteral(part, neutral));

  const distinct = [...new Map(relevant.map((part) => [JSON.stringify(part), part])).values()];
  if (distinct.length > 1) return booleanCall(operator, ...distinct);
  return distinct[0] ?? literal(neutral);
}

/** Converts an expression to another type. A literal is converted right away. */
export function convert(expr: Expr, from: ColumnType, to: ColumnType): Expr {
  if (from === to) return expr;
  if (expr.kind !== 'literal') return typedCall(to, `as_${to}`, expr);
  const isBooleanAsNumber = from === 'boolean' && to === 'number' && expr.value !== null;
  return typedLiteral(isBooleanAsNumber ? Number(expr.value) : expr.value, to);
}

/** Splits the arguments of a `case`, or what was printed for them, into its branches and its `else`. */
export function caseBranches<T>(args: readonly T[]): { branches: [condition: T, value: T][]; otherwise?: T } {
  const branches: [T, T][] = [];
  for (let index = 0; index + 1 < args.length; index += 2) branches.push([args[index], args[index + 1]]);
  return { branches, otherwise: args.length % 2 === 1 ? args.at(-1) : undefined };
}

/** Whether a call is `<`, `<=`, `>` or `>=`. */
export const isInequality = (name: string) => /^[<>]/.test(name);

/** Whether a call can return NaN although no argument is missing. The expression language treats NaN as missing. */
export function canBeNaN(expr: Expr, schema: Schema): boolean {
  if (expr.kind !== 'call' || expr.type !== 'number') return false;
  const { name, args } = expr;
  const canBeInfinite = (arg: Expr) => !inferExprColumn(arg, schema).finite;
  const isNonZeroLiteral = (arg: Expr) => arg.kind === 'literal' && typeof arg.value === 'number' && arg.value !== 0;

  switch (name) {
    case '+':
    case '-': // Inf - Inf
      return args.every(canBeInfinite);
    case '*': // 0 * Inf
      return !args.some(isNonZeroLiteral) && args.some(canBeInfinite);
    case '/': // 0 / 0, or Inf / Inf
      return !args.some(isNonZeroLiteral);
    case '^': // (-1) ^ 0.5
      return !(args[1].kind === 'literal' && Number.isInteger(args[1].value));
    default:
      return /^(%%|sqrt|log\d*)$/.test(name);
  }
}
