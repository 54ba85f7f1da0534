import type { Expr } from './expr.ts';

/** Operators whose result is missing if any operand is. */
const PROPAGATES_MISSING = ['==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/', '^', 'negate', 'not'];

/** Whether an expression is certain to be missing if all its columns are. */
function becomesMissing(expr: Expr): boolean {
  if (expr.kind === 'column') return true;
  return expr.kind === 'call' && PROPAGATES_MISSING.includes(expr.name) && expr.args.some(becomesMissing);
}

/**
 * Whether a condition is certain to reject a row in which all its columns are missing, such as an unmatched row of an
 * outer join. That is so for `age > 30`, but not for `is_missing(age)`. In doubt, it returns false.
 */
export function failsForMissing(expr: Expr): boolean {
  if (expr.kind === 'call' && expr.name === 'and') return expr.args.some(failsForMissing);
  if (expr.kind === 'call' && expr.name === 'or') return expr.args.every(failsForMissing);
  if (expr.kind === 'in') return becomesMissing(expr.of) && !expr.values.includes(null);
  if (expr.kind === 'within') return becomesMissing(expr.of);
  return becomesMissing(expr);
}
