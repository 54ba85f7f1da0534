import { call, column, literal } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Value } from '../../table/types.ts';
import { toJsonValue } from '../../table/values.ts';
import type { SummaryLayout } from './layout.ts';
import type { Tally } from './tally.ts';
import { typedColumn } from './typed-expr.ts';

/** Tells the total's rows from those of the group of missing values. In both, `group` is missing. */
export const IS_TOTAL = `${INTERNAL_PREFIX}is total`;

/** The measures in the result of `stackCounts`. */
export const COUNT_COLUMNS = { n: typedColumn('n', 'number'), percent: typedColumn('percent', 'number') };

const DENOMINATOR = `${INTERNAL_PREFIX}whole`;

interface StackOptions {
  /** The columns that identify a line. */
  keys: string[];
  measures: string[];
  /** The values of the first key that are listed even if they have no rows. */
  levels?: Value[];
  /** If given, `percent` is added: `n` as a share of this tally's `n`. */
  denominators?: Tally;
}

/**
 * Stacks the two plans of a tally, for the groups and for the total, into one plan with a row for each cell of the
 * table. An aggregate has no row for an empty cell, so those are filled in with an `n` of 0.
 */
export class GroupStacker {
  readonly hasGroups: boolean;
  /** The columns of a stacked plan that say which column of the table a row belongs to. */
  readonly groupColumns: string[];

  constructor(readonly layout: SummaryLayout) {
    this.hasGroups = !!layout.by;
    this.groupColumns = this.hasGroups ? ['group', IS_TOTAL] : [];
  }

  stack(tally: Tally, options: StackOptions): Plan {
    const { by } = this.layout;
    const [totalPlan, groupsPlan] = tally.plans;
    const total = this.#completeTotal(totalPlan, options);
    if (!by) return total;

    const columns = [...options.keys, ...this.groupColumns, ...options.measures];
    const flagged = (plan: Plan, isTotal: boolean) => select(derive(plan, IS_TOTAL, literal(isTotal)), columns);
    const groupRows = flagged(this.#completeGroups(groupsPlan, options), false);
    const totalRows = flagged(derive(total, 'group', literal(null, by.type)), true);
    return { step: 'union', inputs: [groupRows, totalRows] };
  }

  stackCounts(counts: Tally, denominators: Tally, keys: string[], levels?: Value[]): Plan {
    return this.stack(counts, { keys, measures: ['n', 'percent'], levels, denominators });
  }

  #completeTotal(input: Plan, { keys, levels, denominators }: StackOptions): Plan {
    const plan = levels ? complete(input, [], keys[0], levels) : input;
    return denominators ? withPercent(plan, denominators.plans[0], []) : plan;
  }

  #completeGroups(input: Plan, { keys, levels, denominators }: StackOptions): Plan {
    const withLevels = (plan: Plan) => (levels ? complete(plan, ['group'], keys[0], levels) : plan);
    // The levels are completed before and after the groups, since either step can add rows that the other must see.
    const plan = withLevels(complete(withLevels(input), keys, 'group', this.layout.groups));
    return denominators ? withPercent(plan, denominators.plans[1], ['group']) : plan;
  }
}

/** Gives each combination of `by` a row for every one of the `values` of a column. */
function complete(input: Plan, by: string[], name: string, values: Value[]): Plan {
  return { step: 'complete', input, by, name, values: values.map(toJsonValue), zero: ['n'] };
}

function withPercent(input: Plan, denominators: Plan, keys: string[]): Plan {
  const joined: Plan = {
    step: 'join',
    kind: 'left',
    input,
    other: denominators,
    on: keys.map((key) => [key, key]),
    take: [['n', DENOMINATOR]],
    missingMatches: true,
  };
  return derive(joined, 'percent', call('/', call('*', literal(100), column('n')), column(DENOMINATOR)));
}
