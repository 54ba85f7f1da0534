import type { Value } from '../table/types.ts';

export type Range = readonly [min: Value, max: Value];

/** What a filter or a selection asks of one variable, or of a row by `where`. */
export interface Clause {
  from?: string;
  variable?: string;
  values?: readonly Value[];
  range?: Range;
  keepMissing?: boolean;
  keepInfinite?: boolean;
  where?: string;
  /** Asks it of another row of the same dataset: the one that passes `clauses` and agrees in the columns `by`. */
  paired?: { clauses: readonly Clause[]; by: readonly string[] };
}

/** One entry of a selection. `anyOf` holds where all the clauses of one of its lists hold. */
export type Condition = Clause | { anyOf: readonly (readonly Clause[])[] };
