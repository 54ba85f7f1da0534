import type { Statistic } from '../charts/statistic.ts';
import { allOf, call, column, literal, type Expr } from '../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select } from '../plan/build.ts';
import type { Plan, Rename } from '../plan/plan.ts';
import { subsetMeasures, type Term, type Terms } from './single-value-terms.ts';

/** The greatest percent that a part of a sum can be. Two sums of the same rows can differ in their last digits. */
export const MAX_SHARE = 100.000001;

const measureColumn = (name: string) => INTERNAL_PREFIX + name;
const baseColumn = (name: string) => `${INTERNAL_PREFIX}${name} of`;
const percentColumn = (name: string) => `${INTERNAL_PREFIX}final ${name}`;

/**
 * A single value as one plan, for an exported script. Its one row has `value` and, while another view highlights,
 * `highlighted`.
 */
export function singleValuePlan({ statistic, terms }: { statistic: Statistic; terms: Terms }): Plan {
  const hasHighlight = !!terms.value.highlight;
  const names = hasHighlight ? ['value', 'highlighted'] : ['value'];
  const measure = (term: Term, columnFor: (name: string) => string) =>
    term.aggregate(term.rows, subsetMeasures(term, hasHighlight, columnFor));
  const withFinalNames = (plan: Plan, columnFor: (name: string) => string) => {
    const renames = names.map((name): Rename => [columnFor(name), name]);
    return select(plan, renames);
  };

  const measured = measure(terms.value, measureColumn);
  if (!terms.base) return withFinalNames(measured, measureColumn);

  // Both sides have one row, so a join with no keys puts the bases beside the counts.
  let plan: Plan = {
    step: 'join',
    kind: 'inner',
    input: measured,
    other: measure(terms.base, baseColumn),
    on: [],
    take: names.map((name) => [baseColumn(name), baseColumn(name)]),
  };
  for (const name of names) {
    const expr = percent(column(measureColumn(name)), column(baseColumn(name)), statistic.isShareOfSum);
    plan = derive(plan, percentColumn(name), expr);
  }
  return withFinalNames(plan, percentColumn);
}

/** A percent of zero is missing, and so is a share of sums with mixed signs. */
function percent(count: Expr, base: Expr, isShareOfSum: boolean): Expr {
  const ratio = call('/', call('*', literal(100), count), base);
  const conditions = [call('!=', base, literal(0))];
  if (isShareOfSum) conditions.push(call('>=', ratio, literal(0)), call('<=', ratio, literal(MAX_SHARE)));
  return call('if_else', allOf(conditions), ratio, literal(null, 'number'));
}
