import type { Table } from '../table/table.ts';
import type { Plan } from './plan.ts';

/** Some plans to run together, and a function that turns their tables into one result. */
export interface QueryBatch<T> {
  plans: readonly Plan[];
  /** Takes one table for each plan, in the same order. */
  read(tables: Table[]): T;
  /** Identifies all that `read` uses besides the tables. While the key and the tables stay the same, so does the result. */
  key?: string;
}

/** A batch with no plans, whose result is known already. */
export function constantBatch<T>(value: T): QueryBatch<T> {
  return { plans: [], read: () => value };
}

/** Several batches as one, whose result lists theirs. It has no `key`. */
export function combineBatches<T>(batches: readonly QueryBatch<T>[]): QueryBatch<T[]> {
  return {
    plans: batches.flatMap(({ plans }) => plans),
    read(tables) {
      const remaining = [...tables];
      return batches.map(({ plans, read }) => read(remaining.splice(0, plans.length)));
    },
  };
}

/** A batch with the same plans and a transformed result. It has no `key`. */
export function mapBatch<A, B>({ plans, read }: QueryBatch<A>, transform: (result: A) => B): QueryBatch<B> {
  return { plans, read: (tables) => transform(read(tables)) };
}
