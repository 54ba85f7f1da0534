import type { Expr } from '../../expr/expr.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Dataset } from '../dataset.ts';
import type { Links } from '../links/links.ts';
import type { Picks } from '../picks/picks.ts';
import type { Reference } from './references.ts';

/** One of several picks that take different rows of the same long table, to be set side by side. */
export interface PairedPick {
  picks: string;
  dataset: Dataset;
  condition?: Expr;
  /** The rest of the primary key, on which the sides are matched. */
  by: string[];
  clauses?: Clause[];
  /** The first side has the view's own rows. The others are joined to it. */
  first: boolean;
}

/** Finds the picks that are used as `@a.AVAL` and `@b.AVAL`, and pick values of the same variables. */
export function findPairedPicks(references: readonly Reference[], board: { picks: Picks; links: Links }): PairedPick[] {
  const used = [...new Set(references.flatMap(({ via }) => via ?? []))].map((name) => ({
    name,
    ...board.picks.get(name),
  }));
  const subject = ({ dataset, variables }: (typeof used)[0]) =>
    JSON.stringify([dataset.name, variables.map(({ name }) => name)]);
  return used.flatMap((picks) => {
    const alike = used.filter((other) => other.values && subject(other) === subject(picks));
    if (alike.length < 2 || !picks.values) return [];
    const { dataset, name, values, variables } = picks;
    const key = board.links.primaryKey(dataset);
    const pair = alike.map((other) => `@${other.name}`).join(' and ');
    if (!key) {
      throw new Error(
        `To match the rows of ${pair}, ${dataset.name} needs a primary-key, such as subject, parameter and visit.`,
      );
    }
    const by = key.filter((column) => !variables.some((variable) => variable.name === column));
    if (by.length === key.length || by.length === 0) {
      throw new Error(
        `To match the rows of ${pair}, the primary key of ${dataset.name} must hold ${variables[0].name} and at least one more column.`,
      );
    }
    return [
      { picks: name, dataset, condition: values.condition, clauses: values.clauses, by, first: alike[0] === picks },
    ];
  });
}
