import type { Expr } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import type { KeyPair, Plan, RowPredicate } from '../plan/plan.ts';
import { Idle } from '../reactive/outcome.ts';
import type { ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** Says that each row of `child` belongs to one row of `parent`. */
export interface Link {
  parent: string;
  child: string;
  /** The key columns, as `[child's column, parent's column]`. There are none if either dataset is blank. */
  on: readonly KeyPair[];
}

/** What a predicate comes from. */
export type PredicateOrigin = 'filter' | 'fixed filter' | 'selection';

/** A filter, a selection or picked values, as tests on the rows of one dataset. */
export interface DatasetPredicate {
  /** The id of the filter or view that it comes from. */
  id: string;
  /** `Graph.filterContext` sets this. */
  origin?: PredicateOrigin;
  dataset: string;
  /** Whether it travels up and across the links, and not only down. See `FilterPropagator`. */
  lifts: boolean;
  /** A row must pass all of these. */
  tests: RowPredicate[];
  /** In place of `tests`, for tests that depend on the query's other predicates. */
  testsUnder?(filterContext: FilterContext): RowPredicate[];
  /** In place of `tests`: a row must have a match among the kept rows of this derived dataset. */
  through?: Match & {
    dataset: string;
    /** The predicate on that dataset, if it is a `through` too. */
    after?: DatasetPredicate;
  };
  /** The derived dataset for which it was stated, if it has been pushed down from there. */
  pushedFrom?: string;
  /** Says why it does not lift, although it should. */
  warning?: string;
}

/** The columns by which a row must match a row of another table. */
export interface Match {
  on: readonly KeyPair[];
  /** Set where the columns are no key, and so can have missing values. */
  missingMatches?: boolean;
}

/** The test that a row has a match in another plan. */
export const hasMatch = (other: Plan, { on, missingMatches }: Match): RowPredicate => ({
  other,
  on,
  ...(missingMatches && { missingMatches }),
});

/** All the predicates that apply to one query, on whichever dataset. `Graph.filterContext` collects them. */
export interface FilterContext {
  /** These remove rows. */
  filters: readonly DatasetPredicate[];
  /** These only mark rows. */
  highlights: readonly DatasetPredicate[];
}

export const UNFILTERED: FilterContext = { filters: [], highlights: [] };

/** The same context without the selections. */
export function onlyFilters({ filters }: FilterContext): FilterContext {
  return { filters: filters.filter(({ origin }) => origin === 'filter' || origin === 'fixed filter'), highlights: [] };
}

/** A plan for the kept rows, which are those that pass the filters. */
export interface HighlightedRows {
  plan: Plan;
  /** The boolean column that marks the highlighted rows. Absent if no highlight reaches them. */
  highlight?: string;
}

/**
 * A condition on a derived dataset, restated for a dataset that it comes from. It is a condition on that dataset's
 * columns or, where that is impossible, the columns by which its rows must match a kept row of the derived dataset.
 * `obstacle` says why neither is possible, where an author would expect it to be.
 */
export type PushedCondition = ({ dataset: string } & ({ condition: Expr } | Match)) | { obstacle: string };

/** How a merge, a transform or a stack comes from other datasets. */
export interface Derivation {
  /** Its rows, computed from the kept rows of its inputs. Predicates on the dataset itself are not applied yet. */
  rows(filterContext: FilterContext): HighlightedRows;
  /** The links along which its views can look columns up. Filters do not travel on them. */
  parents: readonly Link[];
  /** Restates a lifting condition for its inputs. An empty list means that the condition does not reach them. */
  pushDown(condition: Expr): PushedCondition[];
  /** The same for a test of these columns that is no expression. */
  matchInputs?(columns: readonly string[]): PushedCondition[];
  /** See `Dataset.varies`. */
  varies?: boolean;
}

/** A named table of the board: its columns, and a plan for its rows. It is immutable, and holds no data. */
export class Dataset {
  readonly #byName: Map<string, ColumnInfo>;

  /** @param scan all its rows, before any filter */
  constructor(
    readonly name: string,
    readonly columns: readonly ColumnInfo[],
    readonly scan: Plan,
    readonly details: { label?: string; primaryKey?: readonly string[]; derivation?: Derivation } = {},
  ) {
    this.#byName = new Map(columns.map((column) => [column.name, column]));
  }

  /** Whether filtering can produce rows or values that `scan` does not have, as it does for a table of means. */
  get varies(): boolean {
    return !!this.details.derivation?.varies;
  }

  /** Whether it has no columns, as with `data = []`. No name is then wrong: there are just no rows to show. */
  get isBlank(): boolean {
    return this.columns.length === 0;
  }

  /** Throws `Idle` if it is blank. */
  requireColumns(): void {
    if (this.isBlank) throw new Idle(text('noRows'));
  }

  get title(): string {
    return this.details.label || this.name;
  }

  /** The column of that name or, failing that, the only one that differs from it in letter case alone. */
  find(name: string): ColumnInfo | undefined {
    const exact = this.#byName.get(name);
    if (exact) return exact;
    const matches = this.columns.filter((column) => column.name.toLowerCase() === name.toLowerCase());
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** Like `find`, but throws with a suggestion if there is no such column. */
  readonly column = (name: string): ColumnInfo => {
    this.requireColumns();
    const found = this.find(name);
    if (!found) throw new Error(`${this.name} has no column "${name}". ${suggest(name, [...this.#byName.keys()])}`);
    return found;
  };
}

/** What a transform of a blank dataset is, when its steps need columns. */
export function blankFrom(name: string, input: Dataset): Dataset {
  const derivation: Derivation = {
    rows: () => ({ plan: input.scan }),
    parents: [],
    pushDown: (condition) => [{ dataset: input.name, condition }],
  };
  return new Dataset(name, [], input.scan, { derivation });
}
