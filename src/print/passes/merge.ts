// Combines neighbouring steps, unless something else uses the first of them.
//
//   filter a > filter b                 ->  filter a and b
//   select y = x > select z = y         ->  select z = x
//   derive copy = x > select z = copy   ->  derive copy = x > select z = x   (pruning then drops the copy)
import { conjuncts } from '../../expr/expr.ts';
import { filter } from '../../plan/build.ts';
import type { Plan, Step } from '../../plan/plan.ts';
import { allSteps, createRewriter, planInputs } from '../../plan/walk.ts';
import { stepColumns } from './step-columns.ts';
import { combine } from './typed-expr.ts';

/** The steps that keep all the columns of their input, except those that they overwrite. */
const KEEPS_COLUMNS = ['derive', 'filter', 'semijoin', 'sort', 'limit', 'bin', 'window'];

/**
 * If a column is only a copy of another that still has the same values, returns that one's name.
 * @param overwritten the columns that the steps after `plan` write
 */
function originalColumn(name: string, plan: Plan, overwritten: string[] = []): string {
  if (plan.step === 'derive' && plan.name === name) {
    const { expr } = plan;
    const stale = [...overwritten, name];
    return expr.kind === 'column' && !stale.includes(expr.name) ? originalColumn(expr.name, plan.input, stale) : name;
  }
  const { writes } = stepColumns(plan);
  if (!KEEPS_COLUMNS.includes(plan.step) || writes.includes(name)) return name;
  return originalColumn(name, planInputs(plan)[0], [...overwritten, ...writes]);
}

function mergeFilter(step: Step<'filter'>, isOnlyUse: boolean): Plan {
  const { input } = step;
  if (input.step !== 'filter') return step;
  if (isOnlyUse) return filter(input.input, combine('and', [input.where, step.where]));

  // The first filter has to stay, but the second can go if it adds nothing.
  const applied = conjuncts(input.where).map((condition) => JSON.stringify(condition));
  const isRedundant = conjuncts(step.where).every((condition) => applied.includes(JSON.stringify(condition)));
  return isRedundant ? input : step;
}

function mergeSelect(step: Step<'select'>, isOnlyUse: boolean): Plan {
  const previous = step.input.step === 'select' && isOnlyUse ? step.input : undefined;
  const previousNames = new Map(previous?.columns.map(([from, to]) => [to, from]));
  const input = previous?.input ?? step.input;
  return {
    ...step,
    input,
    columns: step.columns.map(([from, to]) => [originalColumn(previousNames.get(from) ?? from, input), to]),
  };
}

export function mergeSteps(plans: readonly Plan[]): Plan[] {
  const useCounts = new Map<Plan, number>();
  for (const used of [...plans, ...allSteps(plans).flatMap(planInputs)]) {
    useCounts.set(used, (useCounts.get(used) ?? 0) + 1);
  }

  const merge = createRewriter((step, original) => {
    if (step.step !== 'filter' && step.step !== 'select') return step;
    const isOnlyUse = useCounts.get(planInputs(original)[0]) === 1;
    return step.step === 'filter' ? mergeFilter(step, isOnlyUse) : mergeSelect(step, isOnlyUse);
  });
  return plans.map(merge);
}
