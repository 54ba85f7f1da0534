// A blank is a missing text that a comparison reads as the empty text, as SAS does. The type check writes that out, so
// engines and printers know nothing of blanks:
//
//   DTHFL != "Y"           ->  coalesce(DTHFL, "") != "Y"
//   nchar(DTHFL) == 0      ->  nchar(coalesce(DTHFL, "")) == 0
//   DTHFL %in% c("", "N")  ->  DTHFL %in% c("", "N", NA)
//   upper(DTHFL)           ->  unchanged: outside a comparison, a blank stays missing
import { sharedBlanks } from '../table/blanks.ts';
import type { ColumnInfo, ColumnType, Value } from '../table/types.ts';
import { among, anyOf, call, column, literal, type Expr } from './expr.ts';
import { isNullLiteral, type TypedExpr } from './types.ts';

/** Functions that turn an empty text into an empty text. */
const KEEP_BLANKS = ['lower', 'upper', 'trim', 'substr'];

/** Functions for which a blank is missing, even inside a comparison. */
const READ_AS_MISSING = ['is_missing', 'as_number', 'as_date'];

export function typedColumn({ name, type, blanks }: Pick<ColumnInfo, 'name' | 'type' | 'blanks'>): TypedExpr {
  const expr = column(name);
  if (!blanks || type !== 'text') return { expr, type };
  return { expr, type, blanks, compared: call('coalesce', expr, literal('')) };
}

/** Whether the missing values that a call returns are blanks. */
function blanksOfCall(name: string, args: readonly TypedExpr[]): ColumnInfo['blanks'] {
  if (KEEP_BLANKS.includes(name)) return args[0].blanks && 'text';
  if (name === 'coalesce') return sharedBlanks(args) ?? (args[args.length - 1].blanks && 'text');
  if (name !== 'if_else') return undefined;

  const branches = args.slice(1);
  const isBlankOrConstant = (arg: TypedExpr) => arg.blanks || (arg.expr.kind === 'literal' && !isNullLiteral(arg));
  return sharedBlanks(branches) ?? (branches.every(isBlankOrConstant) ? 'text' : undefined);
}

/**
 * A call whose types have been checked. One that tests its arguments reads their blanks as empty texts.
 * @param converted the arguments, as the types that the function takes
 */
export function typedCall(name: string, type: ColumnType, args: readonly TypedExpr[], converted: Expr[]): TypedExpr {
  const expr = call(name, ...converted);
  if (READ_AS_MISSING.includes(name) || !args.some((arg) => arg.compared)) return { expr, type };

  // `coalesce` passes over a blank, unless there is nothing after it.
  const isPassedOver = (index: number) => name === 'coalesce' && index < args.length - 1;
  const comparedArgs = converted.map((arg, index) => (isPassedOver(index) ? arg : (args[index].compared ?? arg)));
  const compared = call(name, ...comparedArgs);
  return type === 'boolean' ? { expr: compared, type } : { expr, type, compared, blanks: blanksOfCall(name, args) };
}

/** Tests whether a value is in a list. A blank is in a list that has the empty text or the missing value. */
export function membership({ expr, compared }: TypedExpr, values: readonly Value[]): Expr {
  if (!compared) return among(expr, values);
  if (expr.kind === 'column') return among(expr, values.includes('') ? [...values, null] : values);
  const isListed = among(compared, values);
  return values.includes(null) ? anyOf([isListed, call('is_missing', expr)]) : isListed;
}
