import type { Expr } from '../../expr/expr.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Dataset } from '../dataset.ts';
import type { Links } from '../links/links.ts';
import type { Picks } from '../picks/registry.ts';
import { pickedVariablesKey, type ResolvedPicks } from '../picks/resolved.ts';
import type { Reference } from './references.ts';

/**
 * One of several picks that take different rows of the same long table, to be set side by side.
 *
 * Say that labs has the key (subject, test, visit), and that the picks `a` and `b` select the tests ALT and AST. Then
 * `x="@a.AVAL" y="@b.AVAL"` joins the ALT rows to the AST rows by subject and visit.
 */
export interface PairedPick {
  picks: string;
  dataset: Dataset;
  /** Selects this side's rows. */
  condition?: Expr;
  /** The same condition as JSON, with which a selection says what side it is about. */
  clauses?: Clause[];
  /** The rest of the primary key, on which the sides are matched. */
  by: string[];
  /** The first side supplies the view's rows. The others are joined to it. */
  first: boolean;
}

type NamedPicks = ResolvedPicks & { name: string };

/** The columns on which a group of picks is matched: the primary key without the picked variables. */
function matchingKey({ dataset, variables }: ResolvedPicks, group: NamedPicks[], links: Links): string[] {
  const primaryKey = links.primaryKey(dataset);
  const names = group.map(({ name }) => `@${name}`).join(' and ');
  if (!primaryKey) {
    throw new Error(
      `To match the rows of ${names}, ${dataset.name} needs a primary-key, such as subject, parameter and visit.`,
    );
  }
  const rest = primaryKey.filter((column) => !variables.some((variable) => variable.name === column));
  if (rest.length === primaryKey.length || rest.length === 0) {
    throw new Error(
      `To match the rows of ${names}, the primary key of ${dataset.name} must hold ${variables[0].name} and at least one more column.`,
    );
  }
  return rest;
}

/** Finds the picks that a view uses as `@picks.COLUMN`, and that pick values of the same variables as another does. */
export function findPairedPicks(references: readonly Reference[], board: { picks: Picks; links: Links }): PairedPick[] {
  const usedNames = new Set(references.map(({ via }) => via).filter((via) => via !== undefined));
  const used = [...usedNames].map((name): NamedPicks => ({ name, ...board.picks.get(name) }));

  const paired: PairedPick[] = [];
  for (const picks of used) {
    const { name, dataset, values } = picks;
    const group = used.filter((other) => other.values && pickedVariablesKey(other) === pickedVariablesKey(picks));
    if (!values || group.length < 2) continue;
    const by = matchingKey(picks, group, board.links);
    const { condition, clauses } = values;
    paired.push({ picks: name, dataset, condition, clauses, by, first: group[0] === picks });
  }
  return paired;
}
