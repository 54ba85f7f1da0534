// Traverses and rewrites plans. Plans share steps, so these visit a step once however many others read it.
import type { Plan, RowPredicate, Scan } from './plan.ts';

function mapPredicates(predicates: readonly RowPredicate[], transform: (plan: Plan) => Plan): RowPredicate[] {
  return predicates.map((predicate) => {
    if ('anyOf' in predicate) {
      return { anyOf: predicate.anyOf.map((alternative) => mapPredicates(alternative, transform)) };
    }
    return 'other' in predicate ? { ...predicate, other: transform(predicate.other) } : predicate;
  });
}

/** A copy of a step with each plan that it reads transformed: first `input`, then those that it matches rows with. */
export function mapInputs(plan: Plan, transform: (input: Plan) => Plan): Plan {
  if (plan.step === 'scan') return plan;
  if (plan.step === 'union') return { ...plan, inputs: plan.inputs.map((input) => transform(input)) };

  const input = transform(plan.input);
  if (plan.step === 'mark') return { ...plan, input, tests: mapPredicates(plan.tests, transform) };
  return 'other' in plan ? { ...plan, input, other: transform(plan.other) } : { ...plan, input };
}

/** The plans that a step reads, in the order of `mapInputs`. */
export function planInputs(plan: Plan): Plan[] {
  const inputs: Plan[] = [];
  mapInputs(plan, (input) => {
    inputs.push(input);
    return input;
  });
  return inputs;
}

/** A copy of a step that reads these plans, which are in the order of `mapInputs`. */
export function replaceInputs(plan: Plan, inputs: readonly Plan[]): Plan {
  let next = 0;
  return mapInputs(plan, () => inputs[next++]);
}

/** Every step of some plans, each after those that it reads. */
export function allSteps(plans: Iterable<Plan>): Plan[] {
  const steps = new Set<Plan>();
  const visit = (plan: Plan) => {
    if (steps.has(plan)) return;
    planInputs(plan).forEach(visit);
    steps.add(plan);
  };
  for (const plan of plans) visit(plan);
  return [...steps];
}

export function allScans(plans: Iterable<Plan>): Scan[] {
  return allSteps(plans).filter((plan) => plan.step === 'scan');
}

/**
 * Returns a function that rewrites plans from their scans upwards. `transform` receives each step with its inputs
 * already rewritten, and also as it was. A step that was shared before is still shared afterwards.
 */
export function createRewriter(transform: (plan: Plan, original: Plan) => Plan): (plan: Plan) => Plan {
  const rewritten = new Map<Plan, Plan>();
  const rewrite = (plan: Plan): Plan => {
    if (!rewritten.has(plan)) rewritten.set(plan, transform(mapInputs(plan, rewrite), plan));
    return rewritten.get(plan) as Plan;
  };
  return rewrite;
}
