import type { Expr } from '../expr/expr.ts';
import type { KeyPair, Plan, RowPredicate } from '../plan/plan.ts';
import type { ColumnInfo } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** In `on`, the child's column comes first. */
export interface Link {
  parent: string;
  child: string;
  on: readonly KeyPair[];
}

/** A filter, a selection or picked values, as tests on the rows of one dataset. */
export interface DatasetPredicate {
  /** The filter or view that it comes from. */
  id: string;
  dataset: string;
  lifts: boolean;
  tests: RowPredicate[];
  /** In place of tests: having a match among the kept rows of a derived dataset. */
  through?: { dataset: string; on: readonly KeyPair[] };
}

/** What narrows a view, and what highlights in it. */
export interface FilterContext {
  filters: readonly DatasetPredicate[];
  highlights: readonly DatasetPredicate[];
}

export const UNFILTERED: FilterContext = { filters: [], highlights: [] };

/** Kept rows. `highlight` names the boolean column that marks the highlighted ones, where a highlight reaches them. */
export interface HighlightedRows {
  plan: Plan;
  highlight?: string;
}

export type PushedCondition = { dataset: string } & ({ condition: Expr } | { on: readonly KeyPair[] });

/** How a merge or a transform comes from other datasets. */
export interface Derivation {
  rows(filterContext: FilterContext): HighlightedRows;
  /** The links along which its views can look columns up. Filters do not travel on them. */
  parents: readonly Link[];
  /** What a condition on it asks of the datasets that it comes from: a condition, or else a match by some keys. */
  pushDown(condition: Expr): PushedCondition[];
  varies?: boolean;
}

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

  /** Whether filters can give it rows or values that it does not have without them, as they do for a summary. */
  get varies(): boolean {
    return !!this.details.derivation?.varies;
  }

  get title(): string {
    return this.details.label || this.name;
  }

  /** The column of that name or, failing that, the only one that differs from it in letter case alone. */
  find(name: string): ColumnInfo | undefined {
    const exact = this.#byName.get(name);
    if (exact) return exact;
    const alike = this.columns.filter((column) => column.name.toLowerCase() === name.toLowerCase());
    return alike.length === 1 ? alike[0] : undefined;
  }

  readonly column = (name: string): ColumnInfo => {
    const found = this.find(name);
    if (!found) throw new Error(`${this.name} has no column "${name}". ${suggest(name, [...this.#byName.keys()])}`);
    return found;
  };
}
