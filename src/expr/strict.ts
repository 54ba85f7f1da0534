import type { Expr } from './expr.ts';

const PASSES_MISSING_ON = ['==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/', '^', 'negate', 'not'];

const isMissing = (expr: Expr): boolean =>
  expr.kind === 'column' ||
  (expr.kind === 'call' && PASSES_MISSING_ON.includes(expr.name) && expr.args.some(isMissing));

/** Whether a condition surely fails for a row in which all its columns are missing, as in the padding of a join. */
export function failsForMissing(expr: Expr): boolean {
  if (expr.kind === 'call' && expr.name === 'and') return expr.args.some(failsForMissing);
  if (expr.kind === 'call' && expr.name === 'or') return expr.args.every(failsForMissing);
  if (expr.kind === 'in') return isMissing(expr.of) && !expr.values.includes(null);
  return isMissing('of' in expr ? expr.of : expr);
}
