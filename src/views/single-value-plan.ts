import { call, column, literal } from '../expr/expr.ts';
import { aggregate, derive, INTERNAL_PREFIX, select } from '../plan/build.ts';
import type { Frame } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import type { SingleValue } from './single-value.ts';

/** The plan whose one row is a figure's `value` and, while another view highlights, its `highlighted`. */
export function singleValuePlan({ statistic, whole }: SingleValue): Plan {
  const { frame } = statistic.context;
  const names = ['value', ...(frame.highlight ? ['highlighted'] : [])];
  const measured = ({ rows, highlight }: Pick<Frame, 'rows' | 'highlight'>, suffix: string) =>
    aggregate(
      rows,
      [],
      names.map((name, index) =>
        statistic.measure(INTERNAL_PREFIX + name + suffix, index && highlight ? column(highlight) : undefined),
      ),
    );
  const shown = (plan: Plan, prefix = '') =>
    select(
      plan,
      names.map((name) => [INTERNAL_PREFIX + prefix + name, name]),
    );
  if (statistic.stat !== 'percent') return shown(measured(frame, ''));
  const take = names.map((name) => [`${INTERNAL_PREFIX}${name} of`, `${INTERNAL_PREFIX}${name} of`] as const);
  const both: Plan = {
    step: 'join',
    kind: 'inner',
    input: measured(frame, ''),
    other: measured(whole ?? { rows: frame.unfiltered as Plan }, ' of'),
    on: [],
    take,
  };
  const share = (name: string) => {
    const divisor = column(`${INTERNAL_PREFIX}${name} of`);
    return call(
      'if_else',
      call('==', divisor, literal(0)),
      literal(null, 'number'),
      call('/', call('*', literal(100), column(INTERNAL_PREFIX + name)), divisor),
    );
  };
  return shown(
    names.reduce<Plan>((plan, name) => derive(plan, `${INTERNAL_PREFIX}final ${name}`, share(name)), both),
    'final ',
  );
}
