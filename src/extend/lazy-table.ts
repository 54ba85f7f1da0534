import { Table } from '../table/table.ts';
import type { Column, ColumnInfo, Value, Vector } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import { buildVector } from '../table/vector.ts';

export interface LazyColumn extends ColumnInfo {
  /** Called when the column is used, and again once it has been let go. In a `Float64Array`, NaN is missing. */
  values(): ArrayLike<Value>;
}

/** So many columns stay in memory when nothing uses them. */
const KEPT = 32;
/** The cells that can be made in one go. What asks for more asks for every column. */
const MOST_AT_ONCE = 3e7;

/** A table whose columns are made when they are first read. */
export function lazyTable(name: string, length: number, columns: readonly LazyColumn[]): Table {
  const recent: Vector[] = [];
  let made = 0;
  const make = (column: LazyColumn): Vector => {
    if (!made) queueMicrotask(() => (made = 0));
    if (made > MOST_AT_ONCE) {
      throw new Error(`${name} is too large to use all its columns at once. Choose some of them.`);
    }
    made += length + 1;
    const values = column.values();
    const { type } = column;
    if (values.length !== length) {
      throw new Error(`${column.name} has ${values.length} values, and ${name} has ${length} rows.`);
    }
    const vector =
      values instanceof Float64Array && type === 'number'
        ? { type, numbers: values }
        : buildVector(type, length, (row) => toCell(values[row] ?? null, type, column.name));
    if (recent.push(vector) > KEPT) recent.shift();
    return vector;
  };
  const names = new Set<string>();
  const stored = columns.map((column): Column => {
    const { name: own, type, label, levels, valueLabels } = column;
    if (names.size === names.add(own).size) throw new Error(`Two columns are called "${own}".`);
    let held: WeakRef<Vector> | undefined;
    return {
      name: own,
      type,
      label,
      levels,
      valueLabels,
      get vector() {
        const vector = held?.deref() ?? make(column);
        if (held?.deref() !== vector) held = new WeakRef(vector);
        return vector;
      },
    };
  });
  return new Table(length, stored);
}
