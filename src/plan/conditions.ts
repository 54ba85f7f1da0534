import type { Value } from '../table/types.ts';

/** A closed range. `null` is an open end. */
export type Range = readonly [min: Value, max: Value];

/** A condition of a filter or a selection, as JSON. It tests one variable, or a whole row with `where`. */
export interface Clause {
  /** The dataset. */
  from?: string;
  variable?: string;
  /** The values that pass. */
  values?: readonly Value[];
  range?: Range;
  keepMissing?: boolean;
  keepInfinite?: boolean;
  /** A condition in the expression language. */
  where?: string;
  /** Tests another row of the same dataset: the one that passes `clauses` and has the same values in `by`. */
  paired?: { clauses: readonly Clause[]; by: readonly string[] };
}

/** One entry of a selection. A row passes `anyOf` if it passes all the clauses in at least one of the lists. */
export type Condition = Clause | { anyOf: readonly (readonly Clause[])[] };
