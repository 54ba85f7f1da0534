import type { Clause, Condition } from '../plan/conditions.ts';
import { DAY, isDay, parseTime } from '../table/time.ts';
import type { Value } from '../table/types.ts';
import { parseNumber } from '../table/values.ts';

const json = JSON.stringify;

/** Whether two clauses are about the same column. One that names no dataset is about the view's own. */
export const isAbout = (a: Clause, b: Clause) =>
  a.variable === b.variable && (!a.from || !b.from || a.from === b.from) && json(a.paired) === json(b.paired);

const keyOf = (value: Value) => (value === null ? null : String(value));

function positionOf(value: Value, open: number): number {
  if (value === null) return open;
  const number = typeof value === 'number' ? value : parseNumber(String(value));
  return Number.isNaN(number) ? parseTime(String(value)) + (open > 0 && isDay(value) ? DAY - 1 : 0) : number;
}

const spansOf = ({ values, range }: Clause): [number, number][] =>
  (range ? [range] : (values ?? []).filter((value) => value !== null).map((value) => [value, value])).map(
    ([min, max]) => [positionOf(min, -Infinity), positionOf(max, Infinity)],
  );

/** Whether a selection's clause lets some of a mark's rows through. */
function touches(selected: Clause, own: Clause): boolean {
  if (!selected.values && !selected.range) return true;
  if (own.values?.includes(null) && selected.keepMissing) return true;
  if (selected.values && own.values) {
    return own.values.some((value) => selected.values?.some((other) => keyOf(other) === keyOf(value)));
  }
  return spansOf(own).some(([min, max]) => spansOf(selected).some(([from, to]) => from <= max && to >= min));
}

/** A name as an expression writes it. */
export const quotedName = (name: string) => `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/** Whether a clause that a chart wrote as an expression is about the variable of another. */
const names = ({ where }: Clause, { variable }: Clause) =>
  variable !== undefined && !!where?.includes(quotedName(variable));

/** Whether a mark belongs to a selection. A condition on a column that the mark does not stand for lets it pass. */
export function isSelected(selection: readonly Condition[], clauses: readonly Clause[]): boolean {
  const passes = (selected: Clause) => {
    const related = clauses.filter((own) =>
      own.where === undefined ? isAbout(selected, own) : own.where === selected.where || names(own, selected),
    );
    if (selected.where !== undefined) return related.length > 0 || !clauses.some((own) => names(selected, own));
    return related.every((own) => own.where === undefined && touches(selected, own));
  };
  return selection.every((each) => ('anyOf' in each ? each.anyOf.some((list) => list.every(passes)) : passes(each)));
}

/** The selection that holds where any of some lists of clauses does. */
function union(cells: readonly (readonly Clause[])[]): Condition[] {
  if (cells.length <= 1) return [...(cells[0] ?? [])];
  const [[first]] = cells;
  const isOneList = cells.every(([clause, another]) => !another && clause.values && isAbout(clause, first));
  return isOneList ? [{ ...first, values: cells.flatMap(([clause]) => clause.values ?? []) }] : [{ anyOf: cells }];
}

/** The opposite of `union`. */
function cellsOf(selection: readonly Condition[]): (readonly Clause[])[] {
  const [first, another] = selection;
  if (!first) return [];
  if ('anyOf' in first) return [...first.anyOf];
  if (!another && first.values) return first.values.map((value) => [{ ...first, values: [value] }]);
  return [selection.filter((each): each is Clause => !('anyOf' in each))];
}

const signature = (clauses: readonly Clause[]) =>
  json(clauses.map(({ variable, where, values, range }) => [variable, where, values?.map(keyOf), range]));

/**
 * The selection after a mark is chosen. Alone, it takes the place of the selection, or clears it where it was all of it.
 * With `adding`, it joins the selection or leaves it.
 * @param others the clauses of every mark, by which a brush is broken up where one mark leaves it
 */
export function afterChoosing(
  selection: readonly Condition[],
  clauses: readonly Clause[],
  adding: boolean,
  others: readonly (readonly Clause[])[] = [],
): Condition[] {
  const own = cellsOf(clauses);
  const owned = new Set(own.map(signature));
  let cells = cellsOf(selection);
  if (!adding) {
    return cells.length === own.length && cells.every((cell) => owned.has(signature(cell))) ? [] : [...clauses];
  }
  if (!selection.length || !isSelected(selection, clauses)) return union([...cells, ...own]);
  if (!cells.some((cell) => owned.has(signature(cell)))) {
    const alike = others.filter(
      (other) => other.length === clauses.length && other.every((clause, index) => isAbout(clause, clauses[index])),
    );
    cells = alike.filter((other) => isSelected(selection, other)).flatMap(cellsOf);
  }
  return union(cells.filter((cell) => !owned.has(signature(cell))));
}
