import type { Step } from '../../plan/plan.ts';
import type { Cell } from '../../table/types.ts';
import { toCell } from '../../table/values.ts';
import { buildVector, cellAt } from '../../table/vector.ts';
import type { Cache } from './cache.ts';
import { findGroups } from './groups.ts';
import { keptRows, relationFromVectors, type NamedVector, type Relation } from './relation.ts';

/** A value that a group lacks. `groupRow` is an existing row of that group, from which its keys are copied. */
interface Gap {
  groupRow: number;
  cell: Cell;
}

/** The kept rows, followed by a new row for each value that a group lacks. */
export function complete(cache: Cache, input: Relation, step: Step<'complete'>): Relation {
  const rows = keptRows(cache, input);
  const gaps = findGaps(cache, input, rows, step);
  const length = rows.length + gaps.length;

  const columns = input.names().map((name): NamedVector => {
    const vector = input.column(name);
    const readCell = (row: number): Cell => {
      if (row < rows.length) return cellAt(vector, rows[row]);
      const gap = gaps[row - rows.length];
      if (name === step.name) return gap.cell;
      if (step.by.includes(name)) return cellAt(vector, gap.groupRow);
      return step.zero.includes(name) ? 0 : null;
    };
    return [name, buildVector(vector.type, length, readCell)];
  });
  return relationFromVectors(length, columns);
}

function findGaps(cache: Cache, input: Relation, rows: Int32Array, { by, name, values }: Step<'complete'>): Gap[] {
  const vector = input.column(name);
  const { codes } = findGroups(cache, by.map(input.column), input.length);

  // Collect the values that each group has. Without `by` there is one group, even if there are no rows.
  const groups = new Map<number, { groupRow: number; cells: Set<Cell> }>();
  if (by.length === 0) groups.set(0, { groupRow: -1, cells: new Set() });
  for (const row of rows) {
    const group = groups.get(codes[row]) ?? { groupRow: row, cells: new Set() };
    groups.set(codes[row], group);
    group.cells.add(cellAt(vector, row));
  }

  const wanted = values.map((value) => toCell(value, vector.type));
  return [...groups.values()].flatMap(({ groupRow, cells }) => {
    const absent = wanted.filter((cell) => !cells.has(cell));
    return absent.map((cell) => ({ groupRow, cell }));
  });
}
