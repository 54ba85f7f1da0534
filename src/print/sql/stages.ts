// One SELECT while it is being built.
import type { Term } from './expr.ts';

// SQL evaluates the clauses of a SELECT in a fixed order. A query's stage is the latest kind of clause that it has. A
// step that belongs to an earlier stage cannot be added to it, and needs a new SELECT around it.
export const ROWS = 0;
export const JOINED = 1;
export const WINDOWED = 2;
export const GROUPED = 3;
export const LIMITED = 4;

export interface Query {
  from: string;
  /** The SQL for each column, by its name in the plan. It is in terms of the columns of `from`. */
  columns: ReadonlyMap<string, Term>;
  where: readonly string[];
  stage: number;
  /** Further entries for the select list, with their aliases: the keys of a join. */
  joinKeys?: readonly string[];
  groupBy?: readonly string[];
  orderBy?: readonly string[];
  /** The complete `LIMIT` clause. */
  limit?: string;
}

export function selectFrom(from: string, columns: Iterable<readonly [string, Term]>, stage = ROWS): Query {
  return { from, columns: new Map(columns), where: [], stage };
}

/** The SQL for a column that the query is known to have. */
export const columnTerm = ({ columns }: Pick<Query, 'columns'>, name: string) => columns.get(name) as Term;

/** The columns of a query that has only plain ones, each prefixed with the name of a table. */
export function qualifiedColumns({ columns }: Query, table: string): Map<string, Term> {
  return new Map([...columns].map(([name, term]) => [name, { ...term, text: `${table}.${term.text}` }]));
}
