// Turns an expression into a typed one (see typed-expr.ts). Everything that the expression language leaves implicit is
// written out, so that a printer is little more than a table of templates.
//
//   flag + 1                 ->  as_number(flag) + 1
//   x %in% c("a", "b", NA)   ->  is_true(one_of(x, "a", "b") or is_missing(x))
//   x %/% 2                  ->  floor(x / 2)
import { column, literal, type Expr } from '../../expr/expr.ts';
import { FUNCTIONS } from '../../expr/library.ts';
import { sharedType } from '../../expr/types.ts';
import { inferExprColumn, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import {
  booleanCall,
  combine,
  convert,
  isLiteral,
  numberCall,
  typedCall,
  typedLiteral,
  type Call,
} from './typed-expr.ts';

function membershipTest(operand: Expr, type: ColumnType, values: readonly Value[]): Expr {
  const literals = [...new Set(values)].filter((value) => value !== null).map((value) => typedLiteral(value, type));
  const alternatives = [];
  if (literals.length) alternatives.push(booleanCall(literals.length > 1 ? 'one_of' : '==', operand, ...literals));
  if (values.includes(null)) alternatives.push(booleanCall('is_missing', operand));
  return combine('or', alternatives);
}

/** An end that is `null` is open. A range never includes an infinite value, even at an open end. */
function rangeTest(operand: Expr, type: ColumnType, ends: [min: Value, max: Value]): Expr {
  const [min, max] = ends.map((end) => (end === null ? null : (toCell(end, type) as number)));
  if (min === Infinity || max === -Infinity) return literal(false);

  const bound = (end: number | null) => (Number.isFinite(end) ? literal(toValue(end, type), type) : undefined);
  const low = bound(min);
  const high = bound(max);
  if (low && high) return min === max ? booleanCall('==', operand, low) : booleanCall('between', operand, low, high);

  const tests = [];
  if (low) tests.push(booleanCall('>=', operand, low));
  if (high) tests.push(booleanCall('<=', operand, high));
  if (type === 'number') tests.push(booleanCall('is_finite', operand));
  return tests.length ? combine('and', tests) : booleanCall('is_present', operand);
}

function signatureOf(name: string) {
  // A plan may convert any value to text, although an expression that a user writes may convert only a number.
  return name === 'as_text' ? ({ takes: ['any'], returns: 'text' } as const) : FUNCTIONS[name];
}

/** Converts the arguments of a call to the types that its function takes, and finds the type that it returns. */
function resolveCall(name: string, args: Expr[], schema: Schema): { args: Expr[]; type: ColumnType } {
  const { takes, returns: gives } = signatureOf(name);
  const types = args.map((arg) => inferExprColumn(arg, schema).type);
  // The last parameter repeats.
  const parameters = args.map((_, index) => takes[Math.min(index, takes.length - 1)]);

  const generic = args
    .map((expr, index) => ({ expr, type: types[index] }))
    .filter((_, index) => parameters[index] === 'same');
  const genericType = generic.length ? sharedType(generic) : 'text';
  const mixesDateAndDatetime = name === 'days_between' && types[0] !== types[1];

  const targetType = (index: number): ColumnType => {
    const parameter = parameters[index];
    if (parameter === 'same') return genericType;
    if (mixesDateAndDatetime) return 'datetime';
    return parameter === 'any' || parameter === 'time' ? types[index] : parameter;
  };
  return {
    args: args.map((arg, index) => convert(arg, types[index], targetType(index))),
    type: gives === 'same' ? genericType : gives,
  };
}

function explicitCall({ name, args: untyped }: Call, schema: Schema, isCondition: boolean): Expr {
  if (name === 'and' || name === 'or') {
    const conditions = untyped.map((arg) => toTypedExpr(arg, schema, isCondition));
    return combine(name, conditions);
  }
  const typed = untyped.map((arg) => toTypedExpr(arg, schema));
  const { args, type } = resolveCall(name, typed, schema);

  // Use a simpler form where there is one.
  const [first] = args;
  if (name === 'not' && first.kind === 'call' && first.name === 'is_missing') {
    return booleanCall('is_present', first.args[0]);
  }
  if (name.startsWith('as_') && inferExprColumn(first, schema).type === type) return first;
  if (name === '%/%') return numberCall('floor', numberCall('/', ...args));
  if (name === 'round' && args[1] && isLiteral(args[1], 0)) return numberCall(name, first);
  if (args.length === 1 && (name === 'coalesce' || name === 'concat')) return first;
  return typedCall(type, name, ...args);
}

/** @param isCondition whether it only matters if the result is true, so that missing is as good as false */
export function toTypedExpr(expr: Expr, schema: Schema, isCondition = false): Expr {
  switch (expr.kind) {
    case 'column': {
      const isNumberAsCondition = isCondition && inferExprColumn(expr, schema).type === 'number';
      return isNumberAsCondition ? booleanCall('==', column(expr.name), literal(1)) : column(expr.name);
    }
    case 'literal':
      return typedLiteral(expr.value, expr.type);
    case 'call':
      return expr.type ? expr : explicitCall(expr, schema, isCondition);
    default: {
      const operand = toTypedExpr(expr.of, schema);
      const { type } = inferExprColumn(operand, schema);
      const test =
        expr.kind === 'in'
          ? membershipTest(operand, type, expr.values)
          : rangeTest(operand, type, [expr.min, expr.max]);
      // `in` and `within` are never missing, but the comparisons that replace them can be.
      return isCondition || test.kind === 'literal' ? test : booleanCall('is_true', test);
    }
  }
}
