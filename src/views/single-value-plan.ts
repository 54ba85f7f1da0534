import type { Statistic } from '../charts/statistic.ts';
import { call, column, literal, type Expr } from '../expr/expr.ts';
import { aggregate, derive, INTERNAL_PREFIX, select } from '../plan/build.ts';
import type { Frame } from '../plan/frame.ts';
import type { Plan, Rename } from '../plan/plan.ts';
import type { SingleValue } from './single-value.ts';

const measureColumn = (name: string) => INTERNAL_PREFIX + name;
const denominatorColumn = (name: string) => `${INTERNAL_PREFIX}${name} of`;
const percentColumn = (name: string) => `${INTERNAL_PREFIX}final ${name}`;

/**
 * A single value as one plan, for an exported script. Its one row has `value` and, while another view highlights,
 * `highlighted`.
 */
export function singleValuePlan({ statistic, denominatorFrame }: SingleValue): Plan {
  const { frame } = statistic.context;
  const names = frame.highlight ? ['value', 'highlighted'] : ['value'];
  const withFinalNames = (plan: Plan, columnFor: (name: string) => string) => {
    const renames = names.map((name): Rename => [columnFor(name), name]);
    return select(plan, renames);
  };

  const measured = measureRows(statistic, frame, names, measureColumn);
  if (statistic.stat !== 'percent') return withFinalNames(measured, measureColumn);

  // Both sides have one row, so a join with no keys puts the denominators beside the numerators.
  const denominatorRows = denominatorFrame ?? { rows: frame.unfiltered as Plan };
  let plan: Plan = {
    step: 'join',
    kind: 'inner',
    input: measured,
    other: measureRows(statistic, denominatorRows, names, denominatorColumn),
    on: [],
    take: names.map((name) => [denominatorColumn(name), denominatorColumn(name)]),
  };
  for (const name of names) {
    plan = derive(plan, percentColumn(name), percent(column(measureColumn(name)), column(denominatorColumn(name))));
  }
  return withFinalNames(plan, percentColumn);
}

function measureRows(
  statistic: Statistic,
  { rows, highlight }: Pick<Frame, 'rows' | 'highlight'>,
  names: string[],
  columnFor: (name: string) => string,
): Plan {
  const measures = names.map((name) => {
    const only = name === 'highlighted' && highlight ? column(highlight) : undefined;
    return statistic.measure(columnFor(name), only);
  });
  return aggregate(rows, [], measures);
}

/** A percent of zero is missing. */
function percent(numerator: Expr, denominator: Expr): Expr {
  const ratio = call('/', call('*', literal(100), numerator), denominator);
  return call('if_else', call('==', denominator, literal(0)), literal(null, 'number'), ratio);
}
