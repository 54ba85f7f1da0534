// Expressions with all that the language leaves unsaid written out, so that a printer is little more than a table.
import { column, literal, type Expr } from '../../expr/expr.ts';
import { FUNCTIONS } from '../../expr/library.ts';
import { sharedType } from '../../expr/types.ts';
import { shapeOf, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';

/**
 * A call that is spelled out. Beside the language's own functions, it can be `is_present`, `is_true`, `between`,
 * `one_of`, `as_datetime`, or `case` with pairs of a condition and a value, and then perhaps a last value.
 */
export const typed = (type: ColumnType, name: string, ...args: Expr[]): Expr => ({ kind: 'call', name, args, type });
export const test = (name: string, ...args: Expr[]) => typed('boolean', name, ...args);
export const number = (name: string, ...args: (Expr | number)[]) =>
  typed('number', name, ...args.map((arg) => (typeof arg === 'number' ? literal(arg) : arg)));

export const present = (name: string) => test('is_present', column(name));
export const constant = (value: Value, type: ColumnType) => literal(toValue(toCell(value, type), type), type);
export const isConstant = (expr: Expr, value: Value) => expr.kind === 'literal' && expr.value === value;

/** Conditions joined by `and` or `or`, flat, and without those that decide nothing. */
export function joined(name: 'and' | 'or', parts: readonly Expr[]): Expr {
  const flat = parts.flatMap((part) => (part.kind === 'call' && part.name === name ? part.args : [part]));
  if (flat.some((part) => isConstant(part, name === 'or'))) return literal(name === 'or');
  const rest = [
    ...new Map(
      flat.filter((part) => !isConstant(part, name === 'and')).map((part) => [JSON.stringify(part), part]),
    ).values(),
  ];
  return rest.length > 1 ? test(name, ...rest) : (rest[0] ?? literal(name === 'and'));
}

export function converted(expr: Expr, from: ColumnType, to: ColumnType): Expr {
  if (from === to) return expr;
  if (expr.kind === 'literal') {
    return constant(from === 'boolean' && to === 'number' && expr.value !== null ? +expr.value : expr.value, to);
  }
  return typed(to, `as_${to}`, expr);
}

function membership(of: Expr, type: ColumnType, values: readonly Value[]): Expr {
  const listed = [...new Set(values)].filter((value) => value !== null).map((value) => constant(value, type));
  return joined('or', [
    ...(listed.length ? [test(listed.length > 1 ? 'one_of' : '==', of, ...listed)] : []),
    ...(values.includes(null) ? [test('is_missing', of)] : []),
  ]);
}

function range(of: Expr, type: ColumnType, ends: Value[]): Expr {
  const [min, max] = ends.map((end) => (end === null ? null : (toCell(end, type) as number)));
  if (min === Infinity || max === -Infinity) return literal(false);
  const [low, high] = [min, max].map((end) => (Number.isFinite(end) ? literal(toValue(end, type), type) : undefined));
  if (low && high) return min === max ? test('==', of, low) : test('between', of, low, high);
  const bound = low ? [test('>=', of, low)] : high ? [test('<=', of, high)] : [];
  return joined(
    'and',
    type === 'number' ? [...bound, test('is_finite', of)] : bound.length ? bound : [test('is_present', of)],
  );
}

/** @param decides whether only its being true matters, so that false and missing need not be told apart */
export function spelled(expr: Expr, schema: Schema, decides = false): Expr {
  if (expr.kind === 'column') {
    return decides && shapeOf(expr, schema).type === 'number'
      ? test('==', column(expr.name), literal(1))
      : column(expr.name);
  }
  if (expr.kind === 'literal') return constant(expr.value, expr.type);
  const typeOf = (each: Expr) => shapeOf(each, schema).type;
  if (expr.kind !== 'call') {
    const of = spelled(expr.of, schema);
    const condition =
      expr.kind === 'in' ? membership(of, typeOf(of), expr.values) : range(of, typeOf(of), [expr.min, expr.max]);
    return decides || condition.kind === 'literal' ? condition : test('is_true', condition);
  }
  if (expr.type) return expr;
  const { name } = expr;
  if (name === 'and' || name === 'or') {
    return joined(
      name,
      expr.args.map((arg) => spelled(arg, schema, decides)),
    );
  }
  const given = expr.args.map((arg) => spelled(arg, schema));
  // A plan may write any value as text, where an expression of a page may write only a number.
  const { takes, gives } = name === 'as_text' ? ({ takes: ['any'], gives: 'text' } as const) : FUNCTIONS[name];
  const parameter = (index: number) => takes[Math.min(index, takes.length - 1)];
  const sharing = given
    .filter((_, index) => parameter(index) === 'same')
    .map((arg) => ({ expr: arg, type: typeOf(arg) }));
  const same = sharing.length ? sharedType(sharing) : 'text';
  const isMixed = name === 'days_between' && typeOf(given[0]) !== typeOf(given[1]);
  const args = given.map((arg, index) => {
    const taken = parameter(index);
    return converted(
      arg,
      typeOf(arg),
      taken === 'same' ? same : isMixed ? 'datetime' : taken === 'any' || taken === 'time' ? typeOf(arg) : taken,
    );
  });
  const [first] = args;
  if (name === 'not' && first.kind === 'call' && first.name === 'is_missing') return test('is_present', first.args[0]);
  if (name.startsWith('as_') && typeOf(first) === gives) return first;
  if (name === '%/%') return number('floor', number('/', ...args));
  if (name === 'round' && args[1] && isConstant(args[1], 0)) return number(name, first);
  if (args.length === 1 && ['coalesce', 'concat'].includes(name)) return first;
  return typed(gives === 'same' ? same : gives, name, ...args);
}

/** Whether a call can give NaN from values that are all there. The language counts that as missing. */
export function canBeNaN(expr: Expr, schema: Schema): boolean {
  if (expr.kind !== 'call' || expr.type !== 'number') return false;
  const { name, args } = expr;
  const isPlain = (arg: Expr) => arg.kind === 'literal' && typeof arg.value === 'number' && arg.value !== 0;
  if (/^[-+]$/.test(name)) return args.every((arg) => !shapeOf(arg, schema).finite);
  if (name === '*') return !args.some(isPlain) && args.some((arg) => !shapeOf(arg, schema).finite);
  if (name === '/') return !args.some(isPlain);
  if (name === '^') return !(args[1].kind === 'literal' && Number.isInteger(args[1].value));
  return /^(%%|sqrt|log\d*)$/.test(name);
}
