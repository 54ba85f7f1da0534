// The memory engine sorts text in natural order, but SQL, R and JavaScript scripts have only the plain one. Before a
// plan is printed, this lists the values of each sort key for which the two differ.
//
//   sort by visit  ->  sort by visit, with "Week 2" and "Week 10" first
import { isPresent } from '../expr/expr.ts';
import { sortValues } from '../table/natural-order.ts';
import { compareCells } from '../table/values.ts';
import { aggregate, filter, limit } from './build.ts';
import { MAX_LISTED_VALUES, type Engine, type Plan, type SortKey, type Step } from './plan.ts';
import { requireColumn, type SchemaOf } from './schema.ts';
import { allSteps, createRewriter } from './walk.ts';

export const sortSteps = (plans: readonly Plan[]) => allSteps(plans).filter((plan) => plan.step === 'sort');

/** The key for which the plain order is the natural one. Returns `undefined` if there are too many values to tell. */
async function listedKey(rows: Plan, key: SortKey, run: Engine['run']): Promise<SortKey | undefined> {
  const { name, first = [] } = key;
  const distinct = await run(limit(aggregate(filter(rows, isPresent(name)), [name], []), MAX_LISTED_VALUES + 1));
  if (distinct.length > MAX_LISTED_VALUES) return undefined;

  const listed = new Set(first.map(String));
  const others = (distinct.values(name) as string[]).filter((text) => !listed.has(text));
  const natural = sortValues(others, 'text');
  const isPlain = others.sort(compareCells).every((text, index) => text === natural[index]);
  return isPlain ? key : { ...key, first: [...first, ...natural] };
}

/**
 * Rewrites some of the sorts of some plans, so that they give the same order wherever they run.
 * `isComplete` is false if a key had too many values to list, and so keeps the plain order.
 */
export async function withListedOrder(
  plans: readonly Plan[],
  sorts: readonly Step<'sort'>[],
  schemaOf: SchemaOf,
  run: Engine['run'],
): Promise<{ plans: Plan[]; isComplete: boolean }> {
  let isComplete = true;
  const resolveKey = async (rows: Plan, key: SortKey) => {
    if (requireColumn(schemaOf(rows), key.name).type !== 'text') return key;
    const listed = await listedKey(rows, key, run);
    if (!listed) isComplete = false;
    return listed ?? key;
  };
  const keys = await Promise.all(sorts.map(({ input, by }) => Promise.all(by.map((key) => resolveKey(input, key)))));

  const keysBySort = new Map<Plan, SortKey[]>(sorts.map((step, index) => [step, keys[index]]));
  const rewrite = createRewriter((plan, original) => {
    const by = keysBySort.get(original);
    return by && plan.step === 'sort' ? { ...plan, by } : plan;
  });
  return { plans: plans.map(rewrite), isComplete };
}
