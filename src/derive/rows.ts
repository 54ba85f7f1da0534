// The common ground of every step in a query, a stack or a transform. A step turns one `QueryState` into the next.
import {
  Dataset,
  UNFILTERED,
  type Derivation,
  type FilterContext,
  type HighlightedRows,
  type Link,
  type PushedCondition,
} from '../board/dataset.ts';
import type { FilterPropagator } from '../board/filters/propagator.ts';
import type { Graph } from '../board/graph.ts';
import { linksAmong } from '../board/links/join-tree.ts';
import type { Expr } from '../expr/expr.ts';
import { INTERNAL_PREFIX } from '../plan/build.ts';
import type { KeyPair, Plan } from '../plan/plan.ts';
import { planInputs } from '../plan/walk.ts';
import type { ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** What is known of a query's rows after some steps. It is all that a derived dataset needs: see `toDataset`. */
export interface QueryState {
  columns: readonly ColumnInfo[];
  /** Builds the plan for some filters, which are applied before the steps. The plan can have further columns. */
  buildPlan(filterContext: FilterContext): HighlightedRows;
  /** The primary key, if one is known. */
  key?: readonly string[];
  /** The links to parents whose key columns the rows still have. */
  parents: readonly Omit<Link, 'child'>[];
  /**
   * Restates a condition on these rows for the dataset that they come from, so that it can lift. A step must stop this
   * if filtering its input would change the rows that are left, as it would for `head`.
   *
   * @param maxSize the length of JSON beyond which the rewritten condition is given up
   */
  pushDown(condition: Expr, maxSize: number): PushedCondition[];
  /** See `Derivation.matchInputs`. Only a transform has it. */
  matchInputs?: Derivation['matchInputs'];
  /** See `Dataset.varies`. */
  varies: boolean;
}

/**
 * Pushing a condition down replaces each computed column with its expression, which can double the condition's size at
 * every step. It is given up once it has grown by this many characters of JSON.
 */
const MAX_PUSHED_GROWTH = 100_000;

/** A plan is a tree, so each step that uses its input twice doubles its size. */
const MAX_STEPS = 5000;
const stepCounts = new WeakMap<Plan, number>();

function countSteps(plan: Plan): number {
  let count = stepCounts.get(plan);
  if (count === undefined) {
    count = 1;
    for (const input of planInputs(plan)) count += countSteps(input);
    stepCounts.set(plan, count);
  }
  return count;
}

export const isUnfiltered = ({ filters, highlights }: FilterContext) => !filters.length && !highlights.length;

/** The input of a step: a `QueryState` whose unfiltered plan is built only once, with ways to look up its columns. */
export class Rows {
  readonly state: QueryState;
  /** The columns by name, and the unfiltered plan. It is not in the catalog. */
  readonly dataset: Dataset;

  /** @param name what error messages call these rows */
  constructor(
    readonly graph: Pick<Graph, 'lookUp' | 'zone'>,
    state: QueryState,
    name = 'The input',
  ) {
    const unfiltered = state.buildPlan(UNFILTERED);
    if (countSteps(unfiltered.plan) > MAX_STEPS) {
      throw new Error('This would take more than 5,000 steps. Use fewer columns or blocks.');
    }
    this.state = {
      ...state,
      buildPlan: (filterContext) => (isUnfiltered(filterContext) ? unfiltered : state.buildPlan(filterContext)),
    };
    this.dataset = new Dataset(name, state.columns, unfiltered.plan);
  }

  /** The column of that name. Throws with a suggestion if there is none. */
  readonly column = (name: string): ColumnInfo => this.dataset.column(name);

  /** The exact names of some columns, each once. */
  exactNames(names: readonly string[]): string[] {
    return [...new Set(names.map((name) => this.column(name).name))];
  }

  /** The plan without a highlight column, for a step that cannot pass one on. */
  planWithoutHighlight({ filters }: FilterContext): Plan {
    return this.state.buildPlan({ filters, highlights: [] }).plan;
  }

  asDataset(name: string, label?: string): Dataset {
    return toDataset(this.state, name, label);
  }
}

/** The state before any step: the kept rows of a dataset. */
export function initialState(propagator: FilterPropagator, dataset: Dataset): QueryState {
  const { name } = dataset;
  return {
    columns: dataset.columns,
    buildPlan: (filterContext) => propagator.keptRows(dataset, filterContext),
    key: propagator.links.primaryKey(dataset),
    parents: linksAmong([dataset], propagator.links.all()).filter(({ child }) => child === name),
    pushDown: (condition) => [{ dataset: name, condition }],
    varies: dataset.varies,
  };
}

/** The kept rows of one of the board's datasets, as the start of a query. */
export function keptRows(graph: Graph, name: string): Rows {
  return new Rows(graph, initialState(graph.propagator, graph.catalog.get(name)), name);
}

/** Turns the state after the last step into a dataset for the catalog. */
export function toDataset(state: QueryState, name: string, label?: string): Dataset {
  const parents = state.parents.map((link) => ({ ...link, child: name }));
  const pushDown = (condition: Expr) => state.pushDown(condition, JSON.stringify(condition).length + MAX_PUSHED_GROWTH);
  const derivation = { rows: state.buildPlan, pushDown, matchInputs: state.matchInputs, varies: state.varies, parents };
  return new Dataset(name, state.columns, state.buildPlan(UNFILTERED).plan, {
    label,
    primaryKey: state.key,
    derivation,
  });
}

/**
 * The primary key and the links that survive a step. Each needs all its columns.
 * @param rename returns a column's name after the step, or `undefined` if it is dropped or overwritten
 */
export function survivingKeys(
  { key, parents }: QueryState,
  rename: (name: string) => string | undefined,
): Pick<QueryState, 'key' | 'parents'> {
  const survives = (name: string) => rename(name) !== undefined;
  const renamePair = ([childKey, parentKey]: KeyPair): KeyPair => [rename(childKey) as string, parentKey];
  return {
    key: key?.every(survives) ? (key.map(rename) as string[]) : undefined,
    parents: parents
      .filter(({ on }) => on.every(([childKey]) => survives(childKey)))
      .map(({ parent, on }) => ({ parent, on: on.map(renamePair) })),
  };
}

/** The `pushDown` of a step that no condition can pass. */
export const stopsPushDown = (): PushedCondition[] => [];

/** Throws unless these can be the columns of one table. */
export function checkNames(columns: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (typeof name !== 'string' || !name.trim() || name.startsWith(INTERNAL_PREFIX)) {
      throw new Error('A column needs a name.');
    }
    if (seen.has(name)) throw new Error(`Two columns would be called "${name}". Rename one.`);
    seen.add(name);
  }
  if (!columns.length) throw new Error('No column would be left.');
}

/** Returns the first of `name`, `name_2`, `name_3`… that is not in `taken`, and adds it there. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}_${suffix}`;
  taken.add(name);
  return name;
}

/**
 * Throws for an unknown option. A misspelt one would otherwise be ignored, and silently produce wrong numbers.
 * @param label what the error message calls the object
 */
export function checkOptions(label: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || !options) throw new TypeError(`${label} must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    throw new Error(`${label} has no option "${name}". ${suggest(name, known)}`);
  }
}
