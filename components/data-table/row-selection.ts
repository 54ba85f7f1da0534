import { selectionAfterClick } from '../../src/charts/selection.ts';
import type { Clause, Condition } from '../../src/plan/conditions.ts';
import { PAGE_LENGTH, type Page } from './page.ts';

/** The rows from `anchor` to `row`, in that order, that are in the page and not selected yet. */
export function unselectedRowsBetween(page: Page, anchor: number, row: number): number[] {
  // The anchor can be millions of rows away, and only rows near `row` can be in the page.
  const distance = Math.min(Math.abs(row - anchor), PAGE_LENGTH - 1);
  const direction = Math.sign(row - anchor);

  const rows: number[] = [];
  for (let stepsBack = distance; stepsBack >= 0; stepsBack--) {
    const candidate = row - stepsBack * direction;
    if (page.has(candidate) && !page.isSelected(candidate)) rows.push(candidate);
  }
  return rows;
}

/** The selection after the viewer has chosen some rows. With `isAdding`, the other selected rows stay selected. */
export function selectRows(selection: Condition[], page: Page, rows: number[], isAdding: boolean): Condition[] {
  // Rows with the same values have the same clauses. Choosing those twice would deselect them again.
  const distinctClauses = new Map<string, Clause[]>();
  for (const row of rows) {
    const clauses = page.clausesFor(row);
    distinctClauses.set(JSON.stringify(clauses), clauses);
  }

  let result = selection;
  for (const clauses of distinctClauses.values()) result = selectionAfterClick(result, clauses, isAdding);
  return result;
}
