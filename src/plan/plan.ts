import type { Expr } from '../expr/expr.ts';
import type { Table } from '../table/table.ts';
import type { Value } from '../table/types.ts';
import type { Statistic } from './statistics.ts';

/** A column of a step's input, and the column of the other plan that it must equal. A missing key matches nothing. */
export type KeyPair = readonly [own: string, other: string];

/** A column, and the name that it gets. */
export type Rename = readonly [from: string, to: string];

/** What a row must pass: a condition, having a match among other rows, or all the tests of one alternative. */
export type RowPredicate = { where: Expr } | { other: Plan; on: readonly KeyPair[] } | { anyOf: RowPredicate[][] };

/** One figure for each group. Rows where `of` or `weight` is missing are left out. */
export interface Measure {
  name: string;
  stat: Statistic;
  of?: string;
  /** Frequency weights. */
  weight?: string;
  /** Limits the rows for this measure alone. */
  only?: Expr;
  /** For `sole`, the error where a group has more rows. */
  otherwise?: string;
}

/** Values that are listed in `first` come first, in that order. Missing values always come last. */
export interface SortKey {
  name: string;
  descending?: boolean;
  first?: readonly Value[];
}

/** Which side of a join must have at most one row a key, and the error where it has more. */
export interface Uniqueness {
  side: 'other' | 'either' | 'both';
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
  /** A text for each bin. Without these, a bin's value is its lower edge. */
  labels?: readonly string[];
  /** Gives the upper edge instead. */
  upper?: boolean;
}

/** One row for each group that occurs, or a single row where `by` is empty. */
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
 * `revision` changes when the table is replaced, so that equal plans always have equal answers. Between engines, a scan
 * can carry its own `table`.
 */
export interface Scan {
  step: 'scan';
  source: string;
  revision: number;
  table?: Table;
}

/** The first rows or the `last`. With `of`, all rows that have one of the first values of that column. */
export interface Limit {
  step: 'limit';
  input: Plan;
  count: number;
  offset?: number;
  of?: string;
  last?: boolean;
}

/** A question about the data, as a JSON tree of relational steps. It holds no code and no rows. */
export type Plan =
  | Scan
  | { step: 'filter'; input: Plan; where: Expr }
  | { step: 'semijoin'; input: Plan; other: Plan; on: readonly KeyPair[]; missingMatches?: boolean }
  /** Adds a boolean column that says which rows pass all the tests. */
  | { step: 'mark'; input: Plan; name: string; tests: readonly RowPredicate[] }
  | { step: 'derive'; input: Plan; name: string; expr: Expr }
  /** Adds a text column. Values that are not listed keep their own text. */
  | { step: 'recode'; input: Plan; name: string; of: string; pairs: readonly (readonly [Value, string])[] }
  /** Like `aggregate`, but each row stays and gets the figures of its group. */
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
  /** All rows. An engine that would have to fetch more than `count` gives that many, at random. */
  | { step: 'sample'; input: Plan; count: number }
  | { step: 'select'; input: Plan; columns: readonly Rename[] }
  /** The rows of each input in turn. All have the same columns. */
  | { step: 'union'; inputs: readonly Plan[] }
  | Join
  | Bin
  | Aggregate
  | Density;

export type Step<Name extends Plan['step']> = Extract<Plan, { step: Name }>;

/** Answers plans. Those asked in one tick are answered as one batch, which shares masks and scans. */
export interface Engine {
  run(plan: Plan, signal?: AbortSignal): Promise<Table>;
}
