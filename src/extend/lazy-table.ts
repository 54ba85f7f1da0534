import { Table } from '../table/table.ts';
import type { Column, ColumnInfo, Value, Vector } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import { buildVector } from '../table/vector.ts';

export interface LazyColumn extends ColumnInfo {
  /** Is called when the column is first used, and again if it has since been freed. In a `Float64Array`, NaN is missing. */
  values(): ArrayLike<Value>;
}

/** This many of the columns that were built last stay in memory, even if nothing uses them. */
const MAX_RETAINED_COLUMNS = 32;
/** The cells that can be built without a pause. Code that needs more is reading every column, and would freeze the page. */
const MAX_CELLS_AT_ONCE = 3e7;

/**
 * A table whose columns are built when they are first read, for data with far more columns than a board shows. A column
 * holds its vector weakly, so the garbage collector can free one that is no longer used.
 */
export function lazyTable(name: string, length: number, columns: readonly LazyColumn[]): Table {
  const builder = new VectorBuilder(name, length);
  const names = new Set<string>();
  const stored = columns.map((column) => {
    if (names.has(column.name)) throw new Error(`Two columns are called "${column.name}".`);
    names.add(column.name);
    return toColumn(column, builder);
  });
  return new Table(length, stored);
}

function toColumn(column: LazyColumn, builder: VectorBuilder): Column {
  const { name, type, label, levels, valueLabels } = column;
  let cached: WeakRef<Vector> | undefined;
  return {
    name,
    type,
    label,
    levels,
    valueLabels,
    get vector() {
      const existing = cached?.deref();
      if (existing) return existing;

      const vector = builder.build(column);
      cached = new WeakRef(vector);
      return vector;
    },
  };
}

/** Builds the vectors of one table, within the two limits above. */
class VectorBuilder {
  /** These are held only to keep them from being freed. */
  readonly #retained: Vector[] = [];
  #cellsSincePause = 0;

  constructor(
    readonly tableName: string,
    readonly length: number,
  ) {}

  build(column: LazyColumn): Vector {
    const { tableName, length } = this;
    this.#countCells();

    const values = column.values();
    const { name, type } = column;
    if (values.length !== length) {
      throw new Error(`${name} has ${values.length} values, and ${tableName} has ${length} rows.`);
    }
    const vector =
      values instanceof Float64Array && type === 'number'
        ? { type, numbers: values }
        : buildVector(type, length, (row) => toCell(values[row] ?? null, type, name));

    this.#retained.push(vector);
    if (this.#retained.length > MAX_RETAINED_COLUMNS) this.#retained.shift();
    return vector;
  }

  #countCells(): void {
    if (this.#cellsSincePause === 0) {
      queueMicrotask(() => {
        this.#cellsSincePause = 0;
      });
    }
    if (this.#cellsSincePause > MAX_CELLS_AT_ONCE) {
      throw new Error(`${this.tableName} is too large to use all its columns at once. Choose some of them.`);
    }
    // One more, so that the count leaves 0 even if the table has no rows.
    this.#cellsSincePause += this.length + 1;
  }
}
