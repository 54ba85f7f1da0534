// Drops the steps, measures and columns that no result depends on.
//
//   orders > derive tax > left join customers, for name > sort by day > aggregate sum(total)
//   ->  orders > aggregate sum(total)
//
// It walks from the results back to the scans, to find what is needed of each step. Then it rebuilds the plans
// forwards.
import { INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Join, Plan, Scan } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { allSteps, mapInputs, planInputs } from '../../plan/walk.ts';
import { stepColumns } from './step-columns.ts';

/** What the later steps need of a step's result. */
interface Demand {
  columns: Set<string>;
  needsOrder: boolean;
}

/** Whether each row of a join's input has at most one match, so that the join repeats no row. */
export const isLookup = ({ unique }: Join) => unique !== undefined && unique.side !== 'either';

function trimJoin(join: Join, needed: ReadonlySet<string>): Plan | undefined {
  const take = join.take.filter(([, to]) => needed.has(to));
  if (take.length || !isLookup(join) || join.kind === 'full') return { ...join, take };

  // A lookup that takes no column can only drop rows, and a left join does not even do that.
  if (join.kind === 'left') return undefined;
  return { step: 'semijoin', input: join.input, other: join.other, on: join.on, missingMatches: join.missingMatches };
}

/** The step without the parts that nothing needs. Returns undefined if that leaves it nothing to do. */
function trimStep(plan: Plan, { columns: needed, needsOrder }: Demand, schemaOf: SchemaOf): Plan | undefined {
  switch (plan.step) {
    case 'derive': {
      const copiesItself = plan.expr.kind === 'column' && plan.expr.name === plan.name;
      return needed.has(plan.name) && !copiesItself ? plan : undefined;
    }
    case 'bin':
    case 'mark':
      return needed.has(plan.name) ? plan : undefined;
    case 'sort':
      return needsOrder ? plan : undefined;
    case 'window': {
      const measures = plan.measures.filter(({ name }) => needed.has(name));
      return measures.length ? { ...plan, measures } : undefined;
    }
    // A table needs at least one column, so these two keep one even if only the rows are counted.
    case 'select': {
      const columns = plan.columns.filter(([, to]) => needed.has(to));
      return { ...plan, columns: columns.length ? columns : plan.columns.slice(0, 1) };
    }
    case 'aggregate': {
      const measures = plan.measures.filter(({ name }) => needed.has(name));
      if (!measures.length && !plan.by.length) measures.push({ name: `${INTERNAL_PREFIX}rows`, stat: 'count' });
      return { ...plan, measures };
    }
    case 'density':
      return { ...plan, part: needed.has('part') ? plan.part : undefined };
    case 'complete':
      return { ...plan, zero: plan.zero.filter((name) => needed.has(name) && schemaOf(plan.input).has(name)) };
    case 'join':
      return trimJoin(plan, needed);
    default:
      return plan;
  }
}

/** The demand on each step. A step that has none is dead. */
class Demands {
  readonly byStep = new Map<Plan, Demand>();

  constructor(readonly schemaOf: SchemaOf) {}

  add(step: Plan, columns: Iterable<string>, needsOrder: boolean): void {
    const demand = this.byStep.get(step) ?? { columns: new Set(), needsOrder: false };
    this.byStep.set(step, demand);
    for (const name of columns) if (this.schemaOf(step).has(name)) demand.columns.add(name);
    demand.needsOrder ||= needsOrder;
  }

  /** Adds what a trimmed step needs of its inputs, in order to meet the demand on it. */
  addInputsOf(step: Plan, demand: Demand): void {
    const { reads, readsOther, writes } = stepColumns(step);
    const summarises = step.step === 'aggregate' || step.step === 'density';
    const keepsColumns = !summarises && step.step !== 'select';
    const passedThrough = keepsColumns ? [...demand.columns].filter((name) => !writes.includes(name)) : [];
    const needsOrder = step.step === 'limit' || (demand.needsOrder && !summarises);

    for (const [index, input] of planInputs(step).entries()) {
      if (index === 0 || step.step === 'union') this.add(input, [...reads, ...passedThrough], needsOrder);
      else this.add(input, readsOther, needsOrder && step.step === 'join');
    }
  }
}

/** Returns the pruned plans, and the columns that they read from each scan. */
export function prunePlans(
  plans: readonly Plan[],
  schemaOf: SchemaOf,
): { plans: Plan[]; scanColumns: Map<Scan, Set<string>> } {
  const steps = allSteps(plans);
  const demands = new Demands(schemaOf);
  for (const plan of plans) demands.add(plan, schemaOf(plan).keys(), true);

  // Backwards. A step comes after all that use it, so its demand is complete by then.
  const trimmedSteps = new Map<Plan, Plan>();
  for (const step of steps.toReversed()) {
    const demand = demands.byStep.get(step);
    if (!demand) continue;
    // The parts of a union must keep the same columns, even if none is needed.
    if (step.step === 'union' && !demand.columns.size) demands.add(step, [...schemaOf(step).keys()].slice(0, 1), false);

    const trimmed = trimStep(step, demand, schemaOf);
    if (trimmed) {
      trimmedSteps.set(step, trimmed);
      demands.addInputsOf(trimmed, demand);
    } else {
      demands.add(planInputs(step)[0], demand.columns, demand.needsOrder);
    }
  }

  // Forwards. A step with nothing to do is replaced by its input.
  const rebuiltSteps = new Map<Plan, Plan>();
  const rebuilt = (step: Plan) => rebuiltSteps.get(step) as Plan;
  const scanColumns = new Map<Scan, Set<string>>();
  for (const step of steps) {
    const demand = demands.byStep.get(step);
    if (!demand) continue;
    const trimmed = trimmedSteps.get(step);
    rebuiltSteps.set(step, trimmed ? mapInputs(trimmed, rebuilt) : rebuilt(planInputs(step)[0]));
    if (step.step === 'scan') scanColumns.set(step, demand.columns);
  }
  return { plans: plans.map(rebuilt), scanColumns };
}
