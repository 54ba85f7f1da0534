import { Signal } from 'signal-polyfill';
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
import { joinTree, linksAmong, type Branch } from '../board/links/join-tree.ts';
import type { Picks } from '../board/picks/registry.ts';
import { pickedVariablesKey, type ResolvedPicks } from '../board/picks/resolved.ts';
import { allOf, anyOf, call, column, columnsIn, isPresent, literal, mapColumns, type Expr } from '../expr/expr.ts';
import { failsForMissing } from '../expr/missing-values.ts';
import { derive, filter, INTERNAL_PREFIX, select } from '../plan/build.ts';
import type { KeyPair, Plan, Rename } from '../plan/plan.ts';
import { Idle } from '../reactive/outcome.ts';
import { sameJson } from '../reactive/signals.ts';
import { toDatasetColumn } from '../table/table.ts';
import type { ColumnInfo } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';

export interface MergeSpec {
  name: string;
  /** The picks whose variables are merged. The first one's dataset is the left side. */
  picks: readonly string[];
  join?: 'inner' | 'left' | 'full';
  /** Allows a join that multiplies rows. */
  manyToMany?: boolean;
}

/** A column of a merge, with the dataset and the variable that it comes from. */
type MergedColumn = ColumnInfo & { dataset: string; variable: string };

/** The filtered rows of one dataset, ready to be joined. */
interface Side {
  plan: Plan;
  take: Rename[];
  /** The name in the merge of its highlight column. */
  highlight?: string;
  /** The name in the merge of a column that is true for its rows, and missing where an outer join padded them. */
  presence?: string;
}

/** Collects the columns of a merge, and keeps their names distinct. */
class MergedColumns {
  readonly list: MergedColumn[] = [];
  readonly #mergedNames = new Map<string, string>();

  /** The name that a dataset's variable has in the merge, if it is there. */
  nameOf(dataset: string, variable: string): string | undefined {
    return this.#mergedNames.get(JSON.stringify([dataset, variable]));
  }

  named(name: string): MergedColumn {
    return this.list.find((merged) => merged.name === name) as MergedColumn;
  }

  /** Lets an existing column stand for a variable, as for the two sides of a join key. */
  alias(dataset: string, variable: string, name: string): void {
    this.#mergedNames.set(JSON.stringify([dataset, variable]), name);
  }

  /** Adds those variables that are not there yet, and returns their new names. A name that is taken gets a suffix. */
  add(dataset: Dataset, variables: string[]): Rename[] {
    const added: Rename[] = [];
    for (const variable of variables) {
      if (this.nameOf(dataset.name, variable)) continue;
      let name = variable;
      while (this.list.some((other) => other.name === name)) name = `${name}_${dataset.name}`;
      this.list.push({ ...dataset.column(variable), name, dataset: dataset.name, variable });
      this.alias(dataset.name, variable, name);
      added.push([variable, name]);
    }
    return added;
  }
}

const parentKeys = ({ on }: Link) => on.map(([, parentKey]) => parentKey);

/** Whether two picks select values of the same variables, and have none in common. */
function areDisjoint(a: ResolvedPicks, b: ResolvedPicks): boolean {
  if (a.values?.kind !== 'list' || b.values?.kind !== 'list') return false;
  if (pickedVariablesKey(a) !== pickedVariablesKey(b)) return false;
  const inA = new Set(a.values.selected.map((picked) => JSON.stringify(picked)));
  const inB = b.values.selected.map((picked) => JSON.stringify(picked));
  return inA.size > 0 && inB.length > 0 && !inB.some((picked) => inA.has(picked));
}

/** A merge joins each dataset once, so two picks that exclude each other's rows would leave none. */
function checkOverlap(names: readonly string[], allPicks: ResolvedPicks[]): void {
  for (const [index, picks] of allPicks.entries()) {
    const otherIndex = allPicks.findIndex((other) => areDisjoint(picks, other));
    if (otherIndex < 0) continue;
    throw new Error(
      `${names[index]} and ${names[otherIndex]} pick different rows of ${picks.dataset.name}, so a merge of them has none. To pair such rows, use @${names[index]}.column and @${names[otherIndex]}.column in a view.`,
    );
  }
}

/** A row is highlighted if it has a side with a highlight, and each such side that it has is highlighted. */
function withMergedHighlight(plan: Plan, highlights: string[]): HighlightedRows {
  if (!highlights.length) return { plan };
  const highlight = `${INTERNAL_PREFIX}merged`;
  const hasOne = call('coalesce', ...highlights.map(column), literal(false));
  const eachHolds = highlights.map((name) => call('coalesce', column(name), literal(true)));
  return { plan: derive(plan, highlight, allOf([hasOne, ...eachHolds])), highlight };
}

/**
 * The datasets of some picks, joined along the links. Its columns are their primary keys, the join keys and the picked
 * variables. A merge is immutable: a new one is built whenever the picks change.
 */
export class Merge {
  readonly dataset: Dataset;
  /** For each picks, the names that its variables have in the merge. */
  readonly names: Record<string, string[]>;
  /** The picks that have a variable selected. The others take no part. */
  readonly #picks: ResolvedPicks[];
  readonly #left: { dataset: Dataset; take: Rename[] };
  /** The joins. The left column of each key pair has its name in the merge. */
  readonly #branches: (Branch & { take: Rename[] })[];
  readonly #columns = new MergedColumns();

  constructor(
    readonly board: { propagator: FilterPropagator; picks: Picks },
    readonly spec: MergeSpec,
  ) {
    const { catalog, links } = board.propagator;
    oneOf('join', spec.join ?? 'inner', ['inner', 'left', 'full']);
    if (!spec.picks.length) throw new Error(`${spec.name} needs picks: the names of the picks to merge.`);
    const allPicks = spec.picks.map((name) => board.picks.get(name));
    this.#picks = allPicks.filter(({ variables }) => variables.length);
    if (!this.#picks.length) throw new Idle('Pick a variable.');
    checkOverlap(spec.picks, allPicks);

    // Find the joins from the first dataset to the others.
    const datasets = [...new Set(this.#picks.map(({ dataset }) => dataset))];
    const datasetNames = datasets.map(({ name }) => name);
    for (const name of datasetNames) links.awaitLinked(name);
    const [left] = datasets;
    const tree = joinTree(left.name, datasetNames, linksAmong(datasets, links.all()), 'or allow it with many-to-many.');

    // Collect the columns in the order of the joins. The two sides of a join key share one column.
    this.#left = { dataset: left, take: this.#addColumns(left, tree) };
    this.#branches = tree.map((branch) => {
      const on = branch.on.map(([fromKey, toKey]): KeyPair => [this.#mergedName(branch.from, fromKey), toKey]);
      for (const [mergedKey, toKey] of on) this.#columns.alias(branch.to, toKey, mergedKey);
      return { ...branch, on, take: this.#addColumns(catalog.get(branch.to), tree) };
    });
    const mergedNames = ({ dataset, variables }: ResolvedPicks) =>
      variables.map(({ name }) => this.#mergedName(dataset.name, name));
    this.names = Object.fromEntries(spec.picks.map((name, index) => [name, mergedNames(allPicks[index])]));

    const derivation: Derivation = {
      rows: (filterContext) => this.#rows(filterContext),
      parents: this.#parents(),
      pushDown: (condition) => this.#pushDown(condition),
      matchInputs: () => this.#matchInputs(),
      varies: allPicks.some(({ dataset }) => dataset.varies),
    };
    this.dataset = new Dataset(spec.name, this.#columns.list.map(toDatasetColumn), this.#rows(UNFILTERED).plan, {
      derivation,
    });
  }

  get #joinKind() {
    const { join = 'inner' } = this.spec;
    return join;
  }

  #mergedName(dataset: string, variable: string): string {
    return this.#columns.nameOf(dataset, variable) as string;
  }

  #picksOn(datasetName: string): ResolvedPicks[] {
    return this.#picks.filter(({ dataset }) => dataset.name === datasetName);
  }

  /** False for a dataset that only lies on the path between two picked ones. */
  #isPicked(datasetName: string): boolean {
    return this.#picksOn(datasetName).length > 0;
  }

  #pickedConditions(datasetName: string): Expr[] {
    const conditions = this.#picksOn(datasetName).map(({ values }) => values?.condition);
    return conditions.filter((condition) => condition !== undefined);
  }

  #addColumns(dataset: Dataset, tree: Branch[]): Rename[] {
    const primaryKey = this.#isPicked(dataset.name) ? this.board.propagator.links.primaryKey(dataset) : undefined;
    const joinKeys = tree.filter(({ from }) => from === dataset.name).flatMap(({ on }) => on.map(([name]) => name));
    const picked = this.#picksOn(dataset.name).flatMap(({ variables }) => variables.map(({ name }) => name));
    return this.#columns.add(dataset, [...(primaryKey ?? []), ...joinKeys, ...picked]);
  }

  #side(dataset: Dataset, take: Rename[], filterContext: FilterContext, tracksPresence: boolean): Side {
    const kept = this.board.propagator.keptRows(dataset, filterContext);
    const conditions = this.#pickedConditions(dataset.name);
    const side: Side = { plan: conditions.length ? filter(kept.plan, allOf(conditions)) : kept.plan, take: [...take] };
    if (kept.highlight) {
      side.highlight = `${INTERNAL_PREFIX}merged ${dataset.name}`;
      side.take.push([kept.highlight, side.highlight]);
    }
    if (tracksPresence && this.#isPicked(dataset.name)) {
      side.presence = `${INTERNAL_PREFIX}in ${dataset.name}`;
      side.plan = derive(side.plan, side.presence, literal(true));
      side.take.push([side.presence, side.presence]);
    }
    return side;
  }

  #rows(filterContext: FilterContext): HighlightedRows {
    const kind = this.#joinKind;
    const { manyToMany } = this.spec;
    // A dataset that only lies between two picked ones must add no rows of its own to a full join.
    const tracksPresence = kind === 'full' && this.#branches.some(({ to }) => !this.#isPicked(to));

    const left = this.#side(this.#left.dataset, this.#left.take, filterContext, tracksPresence);
    const sides = [left];
    let plan = select(left.plan, left.take);
    for (const { to, on, unique, take } of this.#branches) {
      const side = this.#side(this.board.propagator.catalog.get(to), take, filterContext, tracksPresence);
      sides.push(side);
      plan = { step: 'join', input: plan, other: side.plan, take: side.take, on, kind, ...(!manyToMany && { unique }) };
    }

    if (tracksPresence) {
      const presences = sides.map(({ presence }) => presence).filter((name) => name !== undefined);
      plan = filter(plan, anyOf(presences.map(isPresent)));
    }
    const highlights = sides.map(({ highlight }) => highlight).filter((name) => name !== undefined);
    return withMergedHighlight(plan, highlights);
  }

  /** A link to each parent whose key the merge has, whichever of its datasets that is the parent of. */
  #parents(): Link[] {
    const { catalog, links } = this.board.propagator;
    const datasets = [this.#left.dataset, ...this.#branches.map(({ to }) => catalog.get(to))];
    const parents: Link[] = [];
    for (const { parent, child, on } of linksAmong(datasets, links.all())) {
      const keys = on.map(([childKey, parentKey]) => {
        const mergedKey = this.#columns.nameOf(child, childKey) ?? this.#columns.nameOf(parent, parentKey);
        return [mergedKey, parentKey] as const;
      });
      if (keys.every(([mergedKey]) => mergedKey)) {
        parents.push({ parent, child: this.spec.name, on: keys as KeyPair[] });
      }
    }
    return parents;
  }

  /** A condition on the columns of one dataset goes to that dataset. Any other is matched with the kept rows. */
  #pushDown(condition: Expr): PushedCondition[] {
    const datasets = [...new Set(columnsIn(condition).map((name) => this.#columns.named(name).dataset))];
    if (datasets.length !== 1 || this.#mayMatchPadding(condition, datasets[0])) return this.#matchInputs();

    const [dataset] = datasets;
    const renamed = mapColumns(condition, (name) => column(this.#columns.named(name).variable));
    return [{ dataset, condition: allOf([renamed, ...this.#pickedConditions(dataset)]) }];
  }

  /** Whether a condition can hold where an outer join padded a dataset's columns. The dataset has no such rows. */
  #mayMatchPadding(condition: Expr, dataset: string): boolean {
    if (this.#joinKind === 'inner' || !this.#branches.length) return false;
    if (this.#joinKind === 'left') return dataset !== this.#left.dataset.name && !failsForMissing(condition);

    // A full join fills a key column from either side, so a key has a value even in a padded row.
    const names = columnsIn(condition);
    const readsJoinKey = this.#branches.some(({ on }) => on.some(([name]) => names.includes(name)));
    return readsJoinKey || !failsForMissing(condition);
  }

  #matchInputs(): PushedCondition[] {
    if (this.#joinKind === 'full' && this.#branches.length) return this.#matchTop();

    // If the left side is the parent in a join, the key of that link identifies its rows as a primary key would.
    const { dataset: left, take } = this.#left;
    const toChild = this.#branches.find(({ from, up }) => from === left.name && !up);
    const key = toChild ? parentKeys(toChild.link) : this.board.propagator.links.primaryKey(left);
    // Without a key, rows that agree in all that the merge takes from them pass or fail together.
    if (!key) return [{ dataset: left.name, on: take, missingMatches: true }];
    return [{ dataset: left.name, on: key.map((name) => [name, this.#mergedName(left.name, name)]) }];
  }

  /** A row of a full join can lack any side. But the dataset at the top of the links has a row for each known key. */
  #matchTop(): PushedCondition[] {
    const links = this.#branches.map(({ link }) => link);
    const fromTop = links.filter(({ parent }) => !links.some(({ child }) => child === parent));
    const { parent } = fromTop[0];
    const key = parentKeys(fromTop[0]);
    const isOneKey = fromTop.every((link) => link.parent === parent && sameJson(parentKeys(link), key));
    if (!isOneKey) return [{ obstacle: 'the rows of this full join share no key' }];
    return [{ dataset: parent, on: key.map((name) => [name, this.#mergedName(parent, name)]) }];
  }
}

/** Adds a merge to the board's catalog. Returns a getter for the merge of the current picks. */
export function declareMerge(graph: Graph, owner: object, spec: MergeSpec): () => Merge {
  const merge = new Signal.Computed(() => new Merge(graph, spec));
  graph.catalog.setDerived(owner, spec, () => merge.get().dataset);
  return () => merge.get();
}
