import type { Table } from '../table/table.ts';
import type { Plan } from './plan.ts';

/** Some plans, and how to read their answers. */
export interface QueryBatch<T> {
  plans: readonly Plan[];
  read(tables: Table[]): T;
  /** Stands for all that `read` uses beside the tables. While both stay the same, the last reading is kept. */
  key?: string;
}

/** A question that needs no engine. */
export const constantBatch = <T>(value: T): QueryBatch<T> => ({ plans: [], read: () => value });

/** Several questions as one. */
export function combineBatches<T>(questions: readonly QueryBatch<T>[]): QueryBatch<T[]> {
  return {
    plans: questions.flatMap(({ plans }) => plans),
    read(tables) {
      let at = 0;
      return questions.map(({ plans, read }) => read(tables.slice(at, (at += plans.length))));
    },
  };
}

/** The same question, with something made of its answer. */
export const mapBatch = <A, B>({ plans, read }: QueryBatch<A>, make: (answer: A) => B): QueryBatch<B> => ({
  plans,
  read: (tables) => make(read(tables)),
});
