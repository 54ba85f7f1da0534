import type { Table } from '../table/table.ts';
import type { Plan } from './plan.ts';

/** Some plans, and how to read their answers. */
export interface Question<T> {
  plans: readonly Plan[];
  read(tables: Table[]): T;
  /** Stands for all that `read` uses beside the tables. While both stay the same, the last reading is kept. */
  key?: string;
}

/** A question that needs no engine. */
export const known = <T>(value: T): Question<T> => ({ plans: [], read: () => value });

/** Several questions as one. */
export function together<T>(questions: readonly Question<T>[]): Question<T[]> {
  return {
    plans: questions.flatMap(({ plans }) => plans),
    read(tables) {
      let at = 0;
      return questions.map(({ plans, read }) => read(tables.slice(at, (at += plans.length))));
    },
  };
}

/** The same question, with something made of its answer. */
export const mapped = <A, B>({ plans, read }: Question<A>, make: (answer: A) => B): Question<B> => ({
  plans,
  read: (tables) => make(read(tables)),
});
