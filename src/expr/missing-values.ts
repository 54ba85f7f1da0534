import type { Cell } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import type { Expr } from './expr.ts';
import { FUNCTIONS } from './library.ts';

/** The value of an expression in a row in which all its columns are missing, or `undefined` if that is not certain. */
function valueForMissing(expr: Expr): Cell | undefined {
  if (expr.kind === 'column') return null;
  if (expr.kind === 'literal') return toCell(expr.value, expr.type);
  if (expr.kind === 'call') return callForMissing(expr.name, expr.args.map(valueForMissing));

  const operand = valueForMissing(expr.of);
  if (expr.kind === 'within') return operand === null ? 0 : undefined;
  // A list holds values, and only these cells are sure to equal theirs.
  return operand === null || typeof operand === 'string' ? Number(expr.values.includes(operand)) : undefined;
}

function callForMissing(name: string, args: (Cell | undefined)[]): Cell | undefined {
  const { run, acceptsMissing } = FUNCTIONS[name];
  if (!acceptsMissing && args.includes(null)) return null;
  if (args.includes(undefined)) return undefined;
  const result = run(...(args as never[]));
  if (typeof result === 'boolean') return Number(result);
  return Number.isNaN(result) ? null : result;
}

/**
 * Whether a condition is certain to reject a row in which all its columns are missing, such as an unmatched row of an
 * outer join. That is so for `age > 30`, but not for `is_missing(age)`. In doubt, it returns false.
 */
export function failsForMissing(expr: Expr): boolean {
  if (expr.kind === 'call' && expr.name === 'and') return expr.args.some(failsForMissing);
  if (expr.kind === 'call' && expr.name === 'or') return expr.args.every(failsForMissing);
  const value = valueForMissing(expr);
  return value === null || value === 0;
}
