// Going over the steps of a plan.
import type { Plan, RowPredicate, Scan } from './plan.ts';

function mapTests(tests: readonly RowPredicate[], change: (plan: Plan) => Plan): RowPredicate[] {
  return tests.map((test) => {
    if ('anyOf' in test) return { anyOf: test.anyOf.map((each) => mapTests(each, change)) };
    return 'other' in test ? { ...test, other: change(test.other) } : test;
  });
}

/** The step with each plan that it reads replaced, its input first. */
export function mapInputs(plan: Plan, change: (input: Plan) => Plan): Plan {
  if (plan.step === 'scan') return plan;
  if (plan.step === 'union') return { ...plan, inputs: plan.inputs.map((input) => change(input)) };
  const input = change(plan.input);
  if (plan.step === 'mark') return { ...plan, input, tests: mapTests(plan.tests, change) };
  return 'other' in plan ? { ...plan, input, other: change(plan.other) } : { ...plan, input };
}

export function inputsOf(plan: Plan): Plan[] {
  const inputs: Plan[] = [];
  mapInputs(plan, (input) => (inputs.push(input), input));
  return inputs;
}

/** Every step of some plans once, each after those that it reads. */
export function stepsOf(plans: Iterable<Plan>): Plan[] {
  const steps = new Set<Plan>();
  const visit = (plan: Plan) => {
    if (steps.has(plan)) return;
    inputsOf(plan).forEach(visit);
    steps.add(plan);
  };
  for (const plan of plans) visit(plan);
  return [...steps];
}

export const scansOf = (plans: Iterable<Plan>) => stepsOf(plans).filter((plan): plan is Scan => plan.step === 'scan');

/** Gives a function that rewrites plans from their scans upwards. `change` sees each step once, with its inputs done. */
export function rewriter(change: (plan: Plan, original: Plan) => Plan): (plan: Plan) => Plan {
  const done = new Map<Plan, Plan>();
  const rewrite = (plan: Plan): Plan => {
    if (!done.has(plan)) done.set(plan, change(mapInputs(plan, rewrite), plan));
    return done.get(plan) as Plan;
  };
  return rewrite;
}
