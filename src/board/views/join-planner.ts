import { allOf, column, columnsIn, mapColumns, type Expr } from '../../expr/expr.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Plan, Rename } from '../../plan/plan.ts';
import {
  UNFILTERED,
  type Dataset,
  type DatasetPredicate,
  type FilterContext,
  type HighlightedRows,
} from '../dataset.ts';
import { combineHighlights, type FilterPropagator } from '../filters/propagator.ts';
import { joinTree, linksAmong, lowestOf, type Branch } from '../links/join-tree.ts';
import type { Picks } from '../picks/picks.ts';
import type { PairedPick } from './paired-picks.ts';
import { findPairedPicks } from './paired-picks.ts';
import type { Reference } from './references.ts';

/** Brings the columns that a view names to the rows of the lowest dataset among them. */
export class JoinPlanner {
  readonly root: Dataset;
  readonly twins: PairedPick[];
  readonly #branches: Branch[];
  readonly #picked: DatasetPredicate[];
  readonly #byName = new Map<string, Reference>();
  #conditions: Expr[] = [];

  /** @param usedPicks the picks whose values narrow this view */
  constructor(
    readonly board: { propagator: FilterPropagator; picks: Picks },
    own: Dataset,
    references: readonly Reference[],
    usedPicks: Iterable<string>,
  ) {
    const { propagator, picks } = board;
    const named = [...new Set([own, ...references.map(({ dataset }) => dataset)])];
    for (const { name } of named) propagator.links.awaitLinked(name);
    const links = linksAmong(named, propagator.links.all());
    this.root = lowestOf(named, links);
    this.#branches = joinTree(
      this.root.name,
      named.map(({ name }) => name),
      links,
      'or use <data-merge many-to-many>.',
    );
    this.twins = references.some(({ via }) => via)
      ? findPairedPicks(references, { picks, links: propagator.links })
      : [];
    const stray = this.twins.find(({ dataset }) => dataset !== this.root);
    if (stray) {
      throw new Error(
        `Rows of ${stray.dataset.name} can be matched only in a view of that dataset, and this one shows ${this.root.name}.`,
      );
    }
    this.#picked = [...usedPicks].flatMap((name) => {
      const { dataset, values } = picks.get(name);
      const isTwin = this.twins.some((twin) => twin.picks === name);
      return values?.condition && !isTwin
        ? propagator.toPredicates(`@${name}`, dataset.name, values.condition, true)
        : [];
    });
    for (const reference of references) this.#byName.set(this.nameOf(reference), reference);
  }

  /** Whether rows are only looked up, so that the join holds whatever is filtered. */
  get isLookup(): boolean {
    return this.twins.length === 0 && this.#branches.every(({ up }) => up);
  }

  twinOf({ via }: Reference): PairedPick | undefined {
    return this.twins.find(({ picks }) => picks === via);
  }

  #name(owner: string, variable: string): string {
    if (owner === this.root.name) return variable;
    const name = `${owner}.${variable}`;
    return this.root.find(name) ? INTERNAL_PREFIX + name : name;
  }

  #ownerOf(reference: Reference): string {
    const twin = this.twinOf(reference);
    return twin && !twin.first ? `@${twin.picks}` : reference.dataset.name;
  }

  /** What a column is called in the assembled rows. */
  nameOf(reference: Reference): string {
    return this.#name(this.#ownerOf(reference), reference.info.name);
  }

  /** Adds the view's own conditions, over the names that `nameOf` gives. */
  where(conditions: Expr[]): void {
    this.#conditions = conditions;
  }

  /** The dataset to which a condition can be applied before the joins, so that it counts towards one row a key. */
  #home(condition: Expr): string | undefined {
    const owners = new Set(columnsIn(condition).map((name) => this.#ownerOf(this.#byName.get(name) as Reference)));
    const [owner] = owners;
    return owners.size === 1 && (owner === this.root.name || this.#branches.some(({ to, up }) => to === owner && !up))
      ? owner
      : undefined;
  }

  /** The kept rows of one dataset, under its own names. */
  #kept(dataset: Dataset, { filters, highlights }: FilterContext, twin?: PairedPick): HighlightedRows {
    const { plan, highlight } = this.board.propagator.keptRows(dataset, {
      filters: [...filters, ...this.#picked],
      highlights,
    });
    const own = (twin && !twin.first ? [] : this.#conditions)
      .filter((condition) => this.#home(condition) === dataset.name)
      .map((condition) => mapColumns(condition, (name) => column((this.#byName.get(name) as Reference).info.name)));
    if (twin?.condition) own.push(twin.condition);
    return { plan: own.length ? filter(plan, allOf(own)) : plan, highlight };
  }

  #taken(owner: string): Rename[] {
    const named = [...this.#byName.values()]
      .filter((reference) => this.#ownerOf(reference) === owner)
      .map(({ info }) => info.name);
    const keys = this.#branches.filter(({ from }) => from === owner).flatMap(({ on }) => on.map(([name]) => name));
    return [...new Set([...named, ...keys])].map((name) => [name, this.#name(owner, name)]);
  }

  rows(filterContext: FilterContext): HighlightedRows {
    const { catalog } = this.board.propagator;
    const start = this.#kept(
      this.root,
      filterContext,
      this.twins.find(({ first }) => first),
    );
    let { plan } = start;
    const marks = [start.highlight];
    const bring = (owner: string, side: HighlightedRows): { input: Plan; other: Plan; take: Rename[] } => {
      const highlight = `${INTERNAL_PREFIX}joined ${owner}`;
      if (side.highlight) marks.push(highlight);
      return {
        input: plan,
        other: side.plan,
        take: [...this.#taken(owner), ...(side.highlight ? [[side.highlight, highlight] as const] : [])],
      };
    };
    for (const twin of this.twins.filter(({ first }) => !first)) {
      const otherwise = `@${twin.picks} and its partner do not each give one row of ${this.root.name} for one ${twin.by.join(', ')}. Pick one value in each, and check primary-key.`;
      // A highlight marks a pair by its first row alone: a condition on the picked variable cannot hold for both.
      const side = bring(`@${twin.picks}`, this.#kept(this.root, { ...filterContext, highlights: [] }, twin));
      plan = {
        step: 'join',
        ...side,
        on: twin.by.map((name) => [name, name]),
        kind: 'inner',
        unique: { side: 'both', otherwise },
      };
    }
    for (const { from, to, up, on, unique } of this.#branches) {
      // A kept row's ancestors are kept, so they are looked up in the whole table, whose row index never changes.
      const side = bring(to, up ? { plan: catalog.get(to).scan } : this.#kept(catalog.get(to), filterContext));
      plan = {
        step: 'join',
        ...side,
        on: on.map(([own, theirs]) => [this.#name(from, own), theirs]),
        kind: up ? 'left' : 'inner',
        unique,
      };
    }
    const late = this.#conditions.filter((condition) => !this.#home(condition));
    return combineHighlights(late.length ? filter(plan, allOf(late)) : plan, marks, `${INTERNAL_PREFIX}highlight`);
  }

  /** Rows that hold a column, under the name that `nameOf` gives, before any filter. */
  unfiltered(reference: Reference): Plan {
    if (this.isLookup) return this.rows(UNFILTERED).plan;
    const { plan } = this.#kept(reference.dataset, UNFILTERED, this.twinOf(reference));
    return { step: 'select', input: plan, columns: [[reference.info.name, this.nameOf(reference)]] };
  }
}
