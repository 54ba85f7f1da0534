import { call, column, literal } from '../expr/expr.ts';
import { aggregate, derive, OWN, select } from '../plan/build.ts';
import type { Frame } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import type { Figure } from './single-value.ts';

/** The plan whose one row is a figure's `value` and, while another view highlights, its `highlighted`. */
export function figurePlan({ statistic, whole }: Figure): Plan {
  const { frame } = statistic.context;
  const names = ['value', ...(frame.lit ? ['highlighted'] : [])];
  const measured = ({ rows, lit }: Pick<Frame, 'rows' | 'lit'>, suffix: string) =>
    aggregate(
      rows,
      [],
      names.map((name, index) => statistic.measure(OWN + name + suffix, index && lit ? column(lit) : undefined)),
    );
  const shown = (plan: Plan, prefix = '') =>
    select(
      plan,
      names.map((name) => [OWN + prefix + name, name]),
    );
  if (statistic.stat !== 'percent') return shown(measured(frame, ''));
  const take = names.map((name) => [`${OWN}${name} of`, `${OWN}${name} of`] as const);
  const both: Plan = {
    step: 'join',
    kind: 'inner',
    input: measured(frame, ''),
    other: measured(whole ?? { rows: frame.unfiltered as Plan }, ' of'),
    on: [],
    take,
  };
  const share = (name: string) => {
    const divisor = column(`${OWN}${name} of`);
    return call(
      'if_else',
      call('==', divisor, literal(0)),
      literal(null, 'number'),
      call('/', call('*', literal(100), column(OWN + name)), divisor),
    );
  };
  return shown(
    names.reduce<Plan>((plan, name) => derive(plan, `${OWN}final ${name}`, share(name)), both),
    'final ',
  );
}
