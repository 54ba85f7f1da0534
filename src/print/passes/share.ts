// Makes equal steps one object. Later passes and printers compare steps by identity, so a step that is used twice is
// then printed once.
//
//   a = orders > filter x > count         kept = orders > filter x
//   b = orders > filter x > mean     ->   a = kept > count
//                                         b = kept > mean
import type { Plan } from '../../plan/plan.ts';
import { createRewriter, mapInputs } from '../../plan/walk.ts';
import { idOf } from '../../util/identity.ts';

/** The step as JSON, with ids in place of its inputs, which are shared already, and of a scan's table. */
function stepKey(step: Plan): string {
  if (step.step === 'scan') return JSON.stringify({ ...step, table: step.table && idOf(step.table) });
  return JSON.stringify(mapInputs(step, (input) => idOf(input) as never));
}

export function shareSteps(plans: readonly Plan[]): Plan[] {
  const stepsByKey = new Map<string, Plan>();
  const share = createRewriter((step) => {
    const key = stepKey(step);
    if (!stepsByKey.has(key)) stepsByKey.set(key, step);
    return stepsByKey.get(key) as Plan;
  });
  return plans.map(share);
}
