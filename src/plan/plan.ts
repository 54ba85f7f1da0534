import type { Expr } from '../expr/expr.ts';
import type { Table } from '../table/table.ts';
import type { Value } from '../table/types.ts';
import type { Statistic } from './statistics.ts';

/** A column of a step's input, and the column of the other plan that it must equal. A missing key matches nothing. */
export type KeyPair = readonly [input: string, other: string];

/** A column, and the name that it gets. */
export type Rename = readonly [from: string, to: string];

/** A test of a row: it meets a condition, has a match in another plan, or passes all the tests of some alternative. */
export type RowPredicate =
  { where: Expr } | { other: Plan; on: readonly KeyPair[]; missingMatches?: boolean } | { anyOf: RowPredicate[][] };

/** One value for each group. Rows where `of` or `weight` is missing are left out. */
export interface Measure {
  name: string;
  stat: Statistic;
  /** The column. `count` needs none. */
  of?: string;
  /** A column of frequency weights. */
  weight?: string;
  /** A filter for this measure alone. */
  only?: Expr;
  /** For `sole`, the error message if a group has several rows. */
  otherwise?: string;
}

/** The most values whose order is looked up in the data, and then listed in a `SortKey`. */
export const MAX_LISTED_VALUES = 5000;

/**
 * Values that are listed in `first` come first, in that order. Other texts follow in natural order, and missing values
 * always come last. A printer has only the plain order: see listed-order.ts.
 */
export interface SortKey {
  name: string;
  descending?: boolean;
  first?: readonly Value[];
  /** Sorts text in the plain order, as the database did that picked these rows. */
  plain?: boolean;
}

/** Requires a side of a join to have at most one row for each key that matches. */
export interface Uniqueness {
  side: 'other' | 'either' | 'both';
  /** The error message. */
  otherwise: string;
}

export interface Join {
  step: 'join';
  input: Plan;
  other: Plan;
  on: readonly KeyPair[];
  kind: 'inner' | 'left' | 'full';
  /** The columns that are taken from `other`. */
  take: readonly Rename[];
  unique?: Uniqueness;
  /** Lets a missing key match a missing key, as groups do. */
  missingMatches?: boolean;
}

/** Bins are `[a, b)`, the last closed at both ends. A value outside them becomes missing. */
export interface Bin {
  step: 'bin';
  input: Plan;
  name: string;
  of: string;
  edges: readonly Value[];
  /** A label for each bin. Without these, a bin's value is its lower edge. */
  labels?: readonly string[];
  /** Uses the upper edge instead. */
  upper?: boolean;
}

/** One row for each group that occurs, or a single row if `by` is empty. */
export interface Aggregate {
  step: 'aggregate';
  input: Plan;
  by: readonly string[];
  measures: readonly Measure[];
}

/** A Gaussian kernel density of `of` for each group: the columns `by`, then `at` and `density`. */
export interface Density {
  step: 'density';
  input: Plan;
  by: readonly string[];
  of: string;
  weight?: string;
  /** A boolean column. It adds `part`: what the rows where it is true contribute to the curve. */
  part?: string;
}

/**
 * The rows of a source. `revision` changes when its table is replaced, so equal plans always have equal results.
 * A scan carries a `table` only when one engine hands rows to another.
 */
export interface Scan {
  step: 'scan';
  source: string;
  revision: number;
  table?: Table;
}

/** The first `count` rows, or the `last`. With `of`, it counts that column's distinct values, and keeps all their rows. */
export interface Limit {
  step: 'limit';
  input: Plan;
  count: number;
  offset?: number;
  of?: string;
  last?: boolean;
  /** Says that the rows are only listed, so a database may pick them by its own order of text. */
  listing?: boolean;
}

/**
 * A query, as a JSON tree of relational steps. It holds no code and no rows. A view builds a plan, and the same plan is
 * then run by an engine, or printed as R or SQL. This one counts the adults of each sex:
 *
 *     aggregate(filter(scan, call('>=', column('age'), literal(18))), ['sex'], [{ name: 'n', stat: 'count' }])
 */
export type Plan =
  | Scan
  /** Keeps the rows where the condition is true, and drops those where it is false or missing. */
  | { step: 'filter'; input: Plan; where: Expr }
  /** Keeps the rows that have a match in `other`. */
  | { step: 'semijoin'; input: Plan; other: Plan; on: readonly KeyPair[]; missingMatches?: boolean }
  /** Adds a boolean column that says which rows pass all the tests. */
  | { step: 'mark'; input: Plan; name: string; tests: readonly RowPredicate[] }
  /** Adds a computed column, or replaces the one of that name. */
  | { step: 'derive'; input: Plan; name: string; expr: Expr }
  /** Adds a text column. Values that are not listed keep their own text. */
  | { step: 'recode'; input: Plan; name: string; of: string; pairs: readonly (readonly [Value, string])[] }
  /** Like `aggregate`, but each row stays and gets the measures of its group. */
  | { step: 'window'; input: Plan; by: readonly string[]; measures: readonly Measure[] }
  /** Adds a row for each of `values` that `name` lacks, within each group of `by`. Columns in `zero` get 0 there. */
  | {
      step: 'complete';
      input: Plan;
      by: readonly string[];
      name: string;
      values: readonly Value[];
      zero: readonly string[];
    }
  /** Rows that tie keep their order. `strict` says that none do. */
  | { step: 'sort'; input: Plan; by: readonly SortKey[]; strict?: boolean }
  | Limit
  /** All rows. An engine that would have to fetch more than `count` returns that many, at random. */
  | { step: 'sample'; input: Plan; count: number }
  | { step: 'select'; input: Plan; columns: readonly Rename[] }
  /** The rows of each input in turn. All have the same columns. */
  | { step: 'union'; inputs: readonly Plan[] }
  | Join
  | Bin
  | Aggregate
  | Density;

export type Step<Name extends Plan['step']> = Extract<Plan, { step: Name }>;

/** Runs plans. Those that are submitted in one tick run as one batch, which shares masks and scans. */
export interface Engine {
  /** Runs a plan synchronously, for printing. Returns `undefined` if it needs a database. */
  runNow?(plan: Plan): Table | undefined;
  run(plan: Plan, signal?: AbortSignal): Promise<Table>;
}
