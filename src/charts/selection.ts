// Which marks a selection includes, and how a click changes it.
//
// A selection is a list of conditions that must all hold. A mark has a list of clauses that together select its rows. A
// "cell" below is such a list too: one of the things that a selection of several marks is made of.
import type { Clause, Condition } from '../plan/conditions.ts';
import { DAY, isDay, parseTime } from '../table/time.ts';
import type { Value } from '../table/types.ts';
import { parseNumber } from '../table/values.ts';

type Cell = readonly Clause[];
type Span = [min: number, max: number];

/** Whether two clauses are about the same column. One that names no dataset is about the view's dataset. */
export function isSameColumn(a: Clause, b: Clause): boolean {
  const isSameDataset = !a.from || !b.from || a.from === b.from;
  return a.variable === b.variable && isSameDataset && JSON.stringify(a.paired) === JSON.stringify(b.paired);
}

/** A column's name as an expression writes it. */
export const quotedName = (name: string) => `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/** A selection can come from an attribute or a URL, so 1 and "1" are the same value. */
const valueKey = (value: Value) => (value === null ? null : String(value));

/** An end of a range as a number. A missing end is open, and an upper end that is a day takes in all of that day. */
function positionOf(value: Value, end: 'min' | 'max'): number {
  if (value === null) return end === 'min' ? -Infinity : Infinity;
  const number = typeof value === 'number' ? value : parseNumber(String(value));
  if (!Number.isNaN(number)) return number;
  return parseTime(String(value)) + (end === 'max' && isDay(value) ? DAY - 1 : 0);
}

function spansOf({ values, range }: Clause): Span[] {
  const toSpan = (min: Value, max: Value): Span => [positionOf(min, 'min'), positionOf(max, 'max')];
  if (range) return [toSpan(range[0], range[1])];
  return (values ?? []).filter((value) => value !== null).map((value) => toSpan(value, value));
}

/** Whether a clause of a selection keeps some of the rows of a mark's clause on the same column. */
function overlaps(selected: Clause, ofMark: Clause): boolean {
  if (!selected.values && !selected.range) return true;
  if (ofMark.values?.includes(null) && selected.keepMissing) return true;
  if (selected.values && ofMark.values) {
    return ofMark.values.some((value) => selected.values?.some((other) => valueKey(other) === valueKey(value)));
  }
  return spansOf(ofMark).some(([min, max]) => spansOf(selected).some(([from, to]) => from <= max && to >= min));
}

/** Whether an expression that a chart wrote, such as that of a bin with no end, mentions another clause's variable. */
function mentions({ where }: Clause, { variable }: Clause): boolean {
  return variable !== undefined && !!where?.includes(quotedName(variable));
}

/** Whether a mark passes one clause of a selection. Expressions are compared as text, and never evaluated. */
function passes(selected: Clause, clauses: Cell): boolean {
  const related = clauses.filter((clause) =>
    clause.where === undefined
      ? isSameColumn(selected, clause)
      : clause.where === selected.where || mentions(clause, selected),
  );
  if (selected.where !== undefined) return related.length > 0 || !clauses.some((clause) => mentions(selected, clause));
  return related.every((clause) => clause.where === undefined && overlaps(selected, clause));
}

/** Whether a mark belongs to a selection. It passes any condition on a column that it has no clause for. */
export function isSelected(selection: readonly Condition[], clauses: readonly Clause[]): boolean {
  return selection.every((condition) =>
    'anyOf' in condition
      ? condition.anyOf.some((cell) => cell.every((clause) => passes(clause, clauses)))
      : passes(condition, clauses),
  );
}

/** The selection that holds if any of some cells does. Values of one column are merged into one clause. */
function fromCells(cells: readonly Cell[]): Condition[] {
  if (cells.length <= 1) return [...(cells[0] ?? [])];
  const first = cells[0][0];
  const isOneColumn = cells.every((cell) => cell.length <= 1 && cell[0].values && isSameColumn(cell[0], first));
  if (!isOneColumn) return [{ anyOf: cells }];
  return [{ ...first, values: cells.flatMap(([clause]) => clause.values ?? []) }];
}

/** The opposite of `fromCells`. */
function toCells(selection: readonly Condition[]): Cell[] {
  const [first] = selection;
  if (!first) return [];
  if ('anyOf' in first) return [...first.anyOf];
  if (selection.length === 1 && first.values) return first.values.map((value) => [{ ...first, values: [value] }]);
  return [selection.filter((condition): condition is Clause => !('anyOf' in condition))];
}

function cellKey(cell: Cell): string {
  return JSON.stringify(
    cell.map(({ variable, where, values, range }) => [variable, where, values?.map(valueKey), range]),
  );
}

/**
 * The selection after a click on a mark. A plain click selects only that mark, or clears the selection if it was only
 * that mark. With `adding`, the mark joins the selection or leaves it.
 * @param allMarks the clauses of every mark. A brush is broken up into these when one mark leaves it.
 */
export function selectionAfterClick(
  selection: readonly Condition[],
  clauses: readonly Clause[],
  adding: boolean,
  allMarks: readonly (readonly Clause[])[] = [],
): Condition[] {
  const markCells = toCells(clauses);
  const markKeys = new Set(markCells.map(cellKey));
  const isOfMark = (cell: Cell) => markKeys.has(cellKey(cell));
  let cells = toCells(selection);

  if (!adding) {
    const isOnlySelected = cells.length === markCells.length && cells.every(isOfMark);
    return isOnlySelected ? [] : [...clauses];
  }
  if (!selection.length || !isSelected(selection, clauses)) return fromCells([...cells, ...markCells]);

  // The mark leaves. If it is selected as a part of something larger, that becomes the marks that it covers.
  if (!cells.some(isOfMark)) {
    const hasSameColumns = (other: Cell) =>
      other.length === clauses.length && other.every((clause, index) => isSameColumn(clause, clauses[index]));
    cells = allMarks.filter((other) => hasSameColumns(other) && isSelected(selection, other)).flatMap(toCells);
  }
  return fromCells(cells.filter((cell) => !isOfMark(cell)));
}
