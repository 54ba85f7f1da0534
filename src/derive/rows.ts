import {
  Dataset,
  UNFILTERED,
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
import type { Plan } from '../plan/plan.ts';
import { inputsOf } from '../plan/walk.ts';
import type { ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** What is known of a query's rows. Each step makes one of these from another. */
export interface QueryState {
  columns: readonly ColumnInfo[];
  /** The plan can hold further columns. */
  under(filterContext: FilterContext): HighlightedRows;
  key?: readonly string[];
  parents: readonly Omit<Link, 'child'>[];
  /** What a condition on these rows asks of the dataset that they come from, where that leaves them as they are. */
  pushDown(condition: Expr, maxSize?: number): PushedCondition[];
  varies: boolean;
}

/** A plan is a tree, so one that uses its input twice, again and again, doubles each time. */
const MAX_STEPS = 5000;
const sizes = new WeakMap<Plan, number>();

function sizeOf(plan: Plan): number {
  if (!sizes.has(plan)) {
    sizes.set(
      plan,
      inputsOf(plan).reduce((sum, input) => sum + sizeOf(input), 1),
    );
  }
  return sizes.get(plan) as number;
}

export const isWhole = ({ filters, highlights }: FilterContext) => !filters.length && !highlights.length;

/** A shape whose unfiltered plan is made once, with its columns by name. */
export class Rows {
  readonly shape: QueryState;
  /** For looking columns up. */
  readonly named: Dataset;

  constructor(
    readonly graph: Pick<Graph, 'lookUp' | 'zone'>,
    shape: QueryState,
    name = 'The input',
  ) {
    const whole = shape.under(UNFILTERED);
    if (sizeOf(whole.plan) > MAX_STEPS) {
      throw new Error('This would take more than 5,000 steps. Use fewer columns or blocks.');
    }
    this.shape = { ...shape, under: (filterContext) => (isWhole(filterContext) ? whole : shape.under(filterContext)) };
    this.named = new Dataset(name, shape.columns, whole.plan);
  }

  /** Its plan, for a step that a highlight does not pass. */
  plan({ filters }: FilterContext): Plan {
    return this.shape.under({ filters, highlights: [] }).plan;
  }

  /** The exact names of some columns, each once. */
  exact(names: readonly string[]): string[] {
    return [...new Set(names.map((name) => this.named.column(name).name))];
  }

  asDataset(name: string, label?: string): Dataset {
    return toDataset(this.shape, name, label);
  }
}

export function toDataset(state: QueryState, name: string, label?: string): Dataset {
  const { columns, key, parents, under, pushDown, varies } = state;
  return new Dataset(name, columns, under(UNFILTERED).plan, {
    label,
    primaryKey: key,
    derivation: { rows: under, pushDown, varies, parents: parents.map((link) => ({ ...link, child: name })) },
  });
}

export function initialState(propagator: FilterPropagator, dataset: Dataset): QueryState {
  const { name } = dataset;
  return {
    columns: dataset.columns,
    under: (filterContext) => propagator.keptRows(dataset, filterContext),
    key: propagator.links.primaryKey(dataset),
    parents: linksAmong([dataset], propagator.links.all()).filter(({ child }) => child === name),
    pushDown: (condition) => [{ dataset: name, condition }],
    varies: dataset.varies,
  };
}

/** The kept rows of a dataset of the board. */
export function keptRows(graph: Graph, name: string): Rows {
  return new Rows(graph, initialState(graph.propagator, graph.catalog.get(name)), name);
}

/** The key and the links that are left when each column gets a new name, or none. */
export function following({ key, parents }: QueryState, nameOf: (name: string) => string | undefined) {
  const all = (names: readonly string[]) =>
    names.every((name) => nameOf(name) !== undefined) ? (names.map(nameOf) as string[]) : undefined;
  return {
    key: key && all(key),
    parents: parents.flatMap(({ parent, on }) => {
      const own = all(on.map(([name]) => name));
      return own ? { parent, on: on.map(([, theirs], at) => [own[at], theirs] as const) } : [];
    }),
  };
}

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

/** A name that is not taken yet, and then is. */
export function untaken(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
  taken.add(name);
  return name;
}

/** A misspelt option would else be passed over, and give wrong figures in silence. */
export function checkOptions(what: string, given: object, known: readonly string[]): void {
  if (typeof given !== 'object' || !given) throw new TypeError(`${what} must be an object.`);
  const stray = Object.entries(given).find(([name, value]) => value !== undefined && !known.includes(name));
  if (stray) throw new Error(`${what} has no option "${stray[0]}". ${suggest(stray[0], known)}`);
}
