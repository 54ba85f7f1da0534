import { allOf, anyOf, column, columnsIn, mapColumns, type Expr } from '../../expr/expr.ts';
import { filter, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Join, KeyPair, Plan, Rename } from '../../plan/plan.ts';
import { sameJson } from '../../reactive/signals.ts';
import {
  hasMatch,
  onlyFilters,
  UNFILTERED,
  type Dataset,
  type DatasetPredicate,
  type FilterContext,
  type HighlightedRows,
  type Match,
} from '../dataset.ts';
import { combineHighlights, type FilterPropagator } from '../filters/propagator.ts';
import { joinTree, linksAmong, lowestDataset, type Branch } from '../links/join-tree.ts';
import type { Picks } from '../picks/registry.ts';
import { findPairedPicks, type PairedPick } from './paired-picks.ts';
import type { Reference } from './references.ts';

/** One table to join to the root's rows, and how. */
interface JoinedSide extends Pick<Join, 'on' | 'kind' | 'unique'> {
  alias: string;
  rows: HighlightedRows;
}

const filterAll = (plan: Plan, conditions: Expr[]) => (conditions.length ? filter(plan, allOf(conditions)) : plan);

/**
 * Plans the joins that bring all the columns of a view into one table.
 *
 * The rows are those of the root: the lowest of the view's datasets in the tree of links. A chart with `x="labs.AVAL"`
 * and `color="subjects.ARM"` has a row for each lab result, with the columns `AVAL` and `subjects.ARM`.
 *
 * - An ancestor is looked up with a left join, which never changes the rows.
 * - Any other dataset is filtered first, and then inner joined.
 * - Paired picks, such as `x="@alt.AVAL" y="@ast.AVAL"`, join the root to itself.
 *
 * Each joined table has an alias, which prefixes its columns: its dataset's name, or `@picks` in a self-join. Each join
 * states which side must have unique keys, so that the engine throws an error and does not multiply rows.
 *
 * The constructor works out the joins, once for each view. `rows` runs on every change of the filters.
 */
export class JoinPlanner {
  readonly root: Dataset;
  readonly #pairedPicks: PairedPick[];
  readonly #branches: Branch[];
  /** For each picks, its picked values, which filter this view. */
  readonly #pickPredicates: DatasetPredicate[][];
  /** The view's columns, by their names in the joined rows. */
  readonly #references = new Map<string, Reference>();
  #conditions: Expr[] = [];

  /** @param usedPicks the picks whose values filter this view */
  constructor(
    readonly board: { propagator: FilterPropagator; picks: Picks },
    viewDataset: Dataset,
    references: readonly Reference[],
    usedPicks: Iterable<string>,
  ) {
    const { propagator, picks } = board;
    const datasets = [...new Set([viewDataset, ...references.map(({ dataset }) => dataset)])];
    const datasetNames = datasets.map(({ name }) => name);
    for (const name of datasetNames) propagator.links.awaitLinked(name);

    // Find the root, and the way from it to each other dataset.
    const links = linksAmong(datasets, propagator.links.all());
    this.root = lowestDataset(datasets, links);
    this.#branches = joinTree(this.root.name, datasetNames, links, 'or use <data-merge many-to-many>.');
    for (const name of this.#branches.flatMap(({ from, to }) => [from, to])) {
      propagator.catalog.get(name).requireColumns();
    }

    // Find the self-joins, which are possible only on the root.
    this.#pairedPicks = findPairedPicks(references, { picks, links: propagator.links });
    const misplaced = this.#pairedPicks.find(({ dataset }) => dataset !== this.root);
    if (misplaced) {
      throw new Error(
        `Rows of ${misplaced.dataset.name} can be matched only in a view of that dataset, and this one shows ${this.root.name}.`,
      );
    }

    this.#pickPredicates = [...usedPicks].map((name) => this.#compilePicks(name));
    for (const reference of references) this.#references.set(this.nameOf(reference), reference);
  }

  #compilePicks(name: string): DatasetPredicate[] {
    const { dataset, values } = this.board.picks.get(name);
    // A paired picks filters only its side of the self-join.
    const isPaired = this.#pairedPicks.some(({ picks }) => picks === name);
    if (!values?.condition || isPaired) return [];
    return this.board.propagator.toPredicates(`@${name}`, dataset.name, values.condition, true);
  }

  /** Whether every join only looks up an ancestor. Other joins can depend on the filters to leave one row for a key. */
  get isLookup(): boolean {
    return this.#pairedPicks.length === 0 && this.#branches.every(({ up }) => up);
  }

  /** The paired picks through which a column was named, if any. */
  pairedPickFor({ via }: Reference): PairedPick | undefined {
    return this.#pairedPicks.find(({ picks }) => picks === via);
  }

  /** The name of a column in the joined rows. */
  nameOf(reference: Reference): string {
    return this.#joinedName(this.#aliasFor(reference), reference.info.name);
  }

  #aliasFor(reference: Reference): string {
    const paired = this.pairedPickFor(reference);
    return paired && !paired.first ? `@${paired.picks}` : reference.dataset.name;
  }

  #joinedName(alias: string, variable: string): string {
    if (alias === this.root.name) return variable;
    const name = `${alias}.${variable}`;
    return this.root.find(name) ? INTERNAL_PREFIX + name : name;
  }

  #reference(joinedName: string): Reference {
    return this.#references.get(joinedName) as Reference;
  }

  #inDatasetNames(condition: Expr): Expr {
    return mapColumns(condition, (joinedName) => column(this.#reference(joinedName).info.name));
  }

  /** The columns of a dataset by which further datasets are joined to it. */
  joinKeysOf(name: string): string[] {
    return this.#branches.filter(({ from }) => from === name).flatMap(({ on }) => on.map(([key]) => key));
  }

  /** Sets the conditions of the view's `where`, written in the names that `nameOf` returns. */
  setConditions(conditions: Expr[]): void {
    this.#conditions = conditions;
  }

  /**
   * The dataset to which a condition can be applied before the joins, where it helps to leave one row for each key.
   * There is none if it reads several tables, or an ancestor: a left join would keep the rows that fail it.
   */
  #earlyTarget(condition: Expr): string | undefined {
    const aliases = new Set(columnsIn(condition).map((name) => this.#aliasFor(this.#reference(name))));
    if (aliases.size !== 1) return undefined;
    const [alias] = aliases;
    const canFilterEarly = alias === this.root.name || this.#branches.some(({ to, up }) => to === alias && !up);
    return canFilterEarly ? alias : undefined;
  }

  /** The rows of one dataset before any join: filtered by the board, the view's picks and its early conditions. */
  #filteredRows(dataset: Dataset, { filters, highlights }: FilterContext, paired?: PairedPick): HighlightedRows {
    const withPicks = { filters: [...filters, ...this.#pickPredicates.flat()], highlights };
    const { plan, highlight } = this.board.propagator.keptRows(dataset, withPicks);

    const isSelfJoined = paired && !paired.first;
    const early = isSelfJoined ? [] : this.#conditions.filter((each) => this.#earlyTarget(each) === dataset.name);
    const conditions = early.map((condition) => this.#inDatasetNames(condition));
    if (paired?.condition) conditions.push(paired.condition);
    return { plan: filterAll(plan, conditions), highlight };
  }

  #pairedSide(paired: PairedPick, { filters }: FilterContext): JoinedSide {
    const otherwise = `@${paired.picks} and its partner do not each give one row of ${this.root.name} for one ${paired.by.join(', ')}. Pick one value in each, and check primary-key.`;
    return {
      alias: `@${paired.picks}`,
      // A highlight marks a pair by its first row alone: a condition on the picked variable cannot hold for both.
      rows: this.#filteredRows(this.root, { filters, highlights: [] }, paired),
      on: paired.by.map((name) => [name, name]),
      kind: 'inner',
      unique: { side: 'both', otherwise },
    };
  }

  #linkedSide({ from, to, up, on, unique }: Branch, filterContext: FilterContext): JoinedSide {
    const dataset = this.board.propagator.catalog.get(to);
    return {
      alias: to,
      // The ancestors of a kept row are kept, so they are looked up in the unfiltered table, whose index never changes.
      rows: up ? { plan: dataset.scan } : this.#filteredRows(dataset, filterContext),
      on: on.map(([fromKey, toKey]): KeyPair => [this.#joinedName(from, fromKey), toKey]),
      kind: up ? 'left' : 'inner',
      unique,
    };
  }

  /** The columns to take from a joined table: those that the view uses, and the keys for the joins that follow. */
  #columnsToTake(alias: string): Rename[] {
    const used = [...this.#references.values()]
      .filter((reference) => this.#aliasFor(reference) === alias)
      .map(({ info }) => info.name);
    return [...new Set([...used, ...this.joinKeysOf(alias)])].map((name) => [name, this.#joinedName(alias, name)]);
  }

  /** A plan for the view's joined and filtered rows. `mayMultiply` allows inner joins to repeat rows. */
  rows(filterContext: FilterContext, { mayMultiply = false } = {}): HighlightedRows {
    const firstPick = this.#pairedPicks.find(({ first }) => first);
    const rootRows = this.#filteredRows(this.root, filterContext, firstPick);
    const sides = [
      ...this.#pairedPicks.filter(({ first }) => !first).map((paired) => this.#pairedSide(paired, filterContext)),
      ...this.#branches.map((branch) => this.#linkedSide(branch, filterContext)),
    ];

    // Join the sides one by one, and bring their highlight columns along.
    let { plan } = rootRows;
    const highlights = [rootRows.highlight];
    for (const { alias, rows, on, kind, unique } of sides) {
      const take = this.#columnsToTake(alias);
      if (rows.highlight) {
        const highlight = `${INTERNAL_PREFIX}joined ${alias}`;
        take.push([rows.highlight, highlight]);
        highlights.push(highlight);
      }
      const isChecked = kind === 'left' || !mayMultiply;
      plan = { step: 'join', input: plan, other: rows.plan, take, on, kind, ...(isChecked && { unique }) };
    }

    const lateConditions = this.#conditions.filter((condition) => !this.#earlyTarget(condition));
    return combineHighlights(filterAll(plan, lateConditions), highlights, `${INTERNAL_PREFIX}highlight`);
  }

  /** Rows that hold a column, under the name that `nameOf` returns, before any of the board's filters. */
  unfiltered(reference: Reference): Plan {
    if (this.isLookup) return this.rows(UNFILTERED).plan;
    // Without the filters the joins could multiply rows, so take the column from its dataset alone.
    const { plan } = this.#filteredRows(reference.dataset, UNFILTERED, this.pairedPickFor(reference));
    return select(plan, [[reference.info.name, this.nameOf(reference)]]);
  }

  /** The view's `where` and picked values as lifting predicates, each on the dataset that it is about. */
  ownPredicates(): DatasetPredicate[] {
    const predicates = this.#pickPredicates.filter((picked) => this.#reachesRoot(picked)).flat();
    const isPaired = this.#pairedPicks.length > 0;

    // A condition on several datasets, or on one row of a pair, can be tested only in the joined rows.
    const readWhenJoined: Reference[] = [];
    for (const condition of this.#conditions) {
      const references = columnsIn(condition).map((name) => this.#reference(name));
      const [dataset = this.root, another] = new Set(references.map((reference) => reference.dataset));
      if (another || (isPaired && dataset === this.root)) readWhenJoined.push(...references);
      else {
        predicates.push(...this.board.propagator.toPredicates('', dataset.name, this.#inDatasetNames(condition), true));
      }
    }

    if (isPaired) predicates.push(...this.#isInPair());
    else if (readWhenJoined.length) predicates.push(...this.#passesWhenJoined(this.root, readWhenJoined));
    for (const dataset of new Set(readWhenJoined.map((reference) => reference.dataset))) {
      const isInnerJoined = this.#branches.some(({ to, up }) => to === dataset.name && !up);
      if (isInnerJoined) predicates.push(...this.#passesWhenJoined(dataset, readWhenJoined));
    }
    return predicates;
  }

  /** False for picks of a dataset that is not linked to the view's, which have no effect on it. */
  #reachesRoot(filters: DatasetPredicate[]): boolean {
    const { propagator } = this.board;
    const filtered = propagator.keptRows(this.root, { filters, highlights: [] });
    return !sameJson(filtered.plan, propagator.keptRows(this.root, UNFILTERED).plan);
  }

  /** Keeps the root's rows that are on one side of a pair. */
  #isInPair(): DatasetPredicate[] {
    const { by } = this.#pairedPicks[0];
    const hasPair = this.#matchesJoinedRow(this.root, { on: by.map((name) => [name, name]) });
    const sides = this.#pairedPicks.map(({ condition }) => condition ?? allOf([]));
    return [...this.board.propagator.toPredicates('', this.root.name, anyOf(sides), true), ...hasPair];
  }

  /**
   * Keeps the rows of a dataset that pass the conditions once they are joined. This needs no primary key: rows that
   * agree in their join keys, and in the columns that the conditions read, pass or fail together.
   */
  #passesWhenJoined(dataset: Dataset, read: Reference[]): DatasetPredicate[] {
    const { name } = dataset;
    const readHere = read.filter((reference) => reference.dataset === dataset).map(({ info }) => info.name);
    const columns = new Set([...readHere, ...this.joinKeysOf(name)]);
    const on = [...columns].map((each): KeyPair => [each, this.#joinedName(name, each)]);
    for (const branch of this.#branches.filter(({ to }) => to === name)) {
      const keys = branch.on.filter(([, toKey]) => !columns.has(toKey));
      on.push(...keys.map(([fromKey, toKey]): KeyPair => [toKey, this.#joinedName(branch.from, fromKey)]));
    }
    return this.#matchesJoinedRow(dataset, { on, missingMatches: true });
  }

  #matchesJoinedRow(dataset: Dataset, match: Match): DatasetPredicate[] {
    const testsUnder = (filterContext: FilterContext) => {
      // Selections are left out where they only remove rows, so that a brush does not run the joins again.
      const under = dataset.varies ? filterContext : onlyFilters(filterContext);
      return [hasMatch(this.rows(under, { mayMultiply: true }).plan, match)];
    };
    const columns = match.on.map(([name]) => name);
    return this.board.propagator.lift({ id: '', dataset: dataset.name, lifts: true, tests: [], testsUnder }, columns);
  }
}
