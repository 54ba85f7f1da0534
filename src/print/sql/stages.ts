// A SELECT while it is being put together.
import type { Term } from './expr.ts';

/** What a query holds so far. Each stage allows only the later ones to be added to it. */
export const ROWS = 0;
export const JOINED = 1;
export const WINDOWED = 2;
export const GROUPED = 3;
export const LIMITED = 4;

export interface Query {
  from: string;
  columns: ReadonlyMap<string, Term>;
  where: readonly string[];
  stage: number;
  /** The keys that a join needs among the selected columns. */
  keys?: readonly string[];
  groupBy?: readonly string[];
  orderBy?: readonly string[];
  limit?: string;
}

export const queryOn = (from: string, columns: Iterable<readonly [string, Term]>, stage = ROWS): Query => ({
  from,
  columns: new Map(columns),
  where: [],
  stage,
});
