// The terms in which the SQL engine splits a plan. In `aggregate(join(filter(scan A), scan B))`, the trunk is the
// aggregate, the join, the filter and scan A. Scan B is a side of the join.
import { aggregate, select } from './build.ts';
import { sortSteps } from './listed-order.ts';
import type { KeyPair, Plan, RowPredicate, Scan, Step } from './plan.ts';
import { allSteps } from './walk.ts';
import type { Table } from '../table/table.ts';

/** A plan that a step matches its rows with: the `other` of a join, of a semijoin, or of a test in a `mark`. */
export interface Side {
  other: Plan;
  on: readonly KeyPair[];
  missingMatches?: boolean;
}

/** A scan that carries its rows with it. This is how rows pass between a database and memory. */
export const inlineScan = (table: Table): Scan => ({ step: 'scan', source: 'rows', revision: 0, table });

/** The steps that a plan's rows pass through, from the last down to the scan, without any sides. */
export function trunkSteps(plan: Plan): Plan[] {
  if (plan.step === 'scan') return [plan];
  const inputs = plan.step === 'union' ? plan.inputs : [plan.input];
  return [plan, ...inputs.flatMap(trunkSteps)];
}

/** The name of the source that a plan's rows come from. */
export const trunkSource = (plan: Plan): string => (trunkSteps(plan).at(-1) as Scan).source;

/** Whether this step must run in memory, because SQL cannot express it. */
export function mustRunInMemory(plan: Plan): boolean {
  if (plan.step === 'density' || plan.step === 'complete') return true;
  if (plan.step === 'limit') return plan.of !== undefined;
  return 'measures' in plan && plan.measures.some(({ stat }) => stat === 'ci');
}

/** Whether this step turns any number of rows into a few. */
export const reducesRows = ({ step }: Plan): boolean => ['aggregate', 'limit', 'sample', 'density'].includes(step);

/** Whether any step of the trunk does. */
export const isReduced = (plan: Plan): boolean => trunkSteps(plan).some(reducesRows);

/**
 * The sorts that decide which rows a limit keeps. Those that only list a table's own rows keep the `plain` order of a
 * database, which could have too many values to look up. The others must be in `natural` order.
 */
export function sortsBeforeLimits(plans: readonly Plan[]): Record<'plain' | 'natural', Step<'sort'>[]> {
  const limits = allSteps(plans).filter((plan) => plan.step === 'limit');
  const affectResults = sortSteps(limits.filter(({ listing }) => !listing));
  const isNatural = (step: Step<'sort'>) => affectResults.includes(step) || isReduced(step);
  const sorts = sortSteps(limits);
  return { plain: sorts.filter((step) => !isNatural(step)), natural: sorts.filter(isNatural) };
}

/** The sides of a step, in the order in which `mapInputs` visits them after its input. */
export function sidesOf(plan: Plan): Side[] {
  if (plan.step === 'mark') return plan.tests.flatMap(predicateSides);
  return 'other' in plan ? [plan] : [];
}

function predicateSides(predicate: RowPredicate): Side[] {
  if ('anyOf' in predicate) return predicate.anyOf.flat().flatMap(predicateSides);
  return 'other' in predicate ? [predicate] : [];
}

/** Cuts a side down to what a step reads: for a join, its keys and the columns taken, and otherwise its distinct keys. */
export function trimSide(step: Plan, { other, on }: Side): Plan {
  const keys = on.map(([, name]) => name);
  if (step.step !== 'join') return aggregate(other, [...new Set(keys)], []);
  const taken = step.take.map(([from]) => from);
  return select(other, [...new Set([...keys, ...taken])]);
}

/** Whether a step's result stays the same if the side first loses the rows that a plain semijoin would drop. */
export function needsOnlyMatches(step: Plan, { on, missingMatches }: Side): boolean {
  const isFullJoin = step.step === 'join' && step.kind === 'full';
  return on.length > 0 && !isFullJoin && !missingMatches;
}
