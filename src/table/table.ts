import type { Column, ColumnInfo, Row, Value, Vector } from './types.ts';
import { toValue } from './values.ts';
import { cellAt } from './vector.ts';

/** Typed columns of equal length. A table is immutable. */
export class Table {
  /** The number of rows. */
  readonly length: number;
  /** Anything that was ambiguous when the file was read, and how to resolve it. */
  readonly warnings: readonly string[];
  /** If the table is from a workbook or a library: the names of all its sheets or members. */
  readonly sheets: readonly string[];
  /** @internal */
  readonly stored: readonly Column[];
  readonly #byName: Map<string, Column>;

  /** @internal */
  constructor(
    length: number,
    columns: readonly Column[],
    warnings: readonly string[] = [],
    sheets: readonly string[] = [],
  ) {
    this.warnings = warnings;
    this.sheets = sheets;
    this.length = length;
    this.stored = columns;
    this.#byName = new Map(columns.map((column) => [column.name, column]));
  }

  /** The name, type and labels of each column. */
  get columns(): ColumnInfo[] {
    return this.stored.map(toColumnInfo);
  }

  /** Every row as an object. */
  rows(): Row[] {
    return Array.from({ length: this.length }, (_, row) => {
      const entries = this.stored.map(({ name, vector }) => [name, toValue(cellAt(vector, row), vector.type)]);
      return Object.fromEntries(entries);
    });
  }

  /** @internal */
  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** @internal */
  vector(name: string): Vector {
    const column = this.#byName.get(name);
    if (!column) throw new Error(`There is no column "${name}".`);
    return column.vector;
  }

  /** The value of one column in one row. Rows are counted from 0. */
  value(name: string, row: number): Value {
    const vector = this.vector(name);
    return toValue(cellAt(vector, row), vector.type);
  }

  /** The values of one column. */
  values(name: string): Value[] {
    return Array.from({ length: this.length }, (_, row) => this.value(name, row));
  }
}

/** A column's public metadata, without its data and without the fields that are not set. */
export function toColumnInfo({ name, type, label, levels, valueLabels }: ColumnInfo): ColumnInfo {
  return { name, type, ...(label && { label }), ...(levels && { levels }), ...(valueLabels && { valueLabels }) };
}

/** Like `toColumnInfo`, for a column of a dataset: it also keeps what only the board needs to know. */
export function toDatasetColumn(column: ColumnInfo): ColumnInfo {
  const { blanks } = column;
  return { ...toColumnInfo(column), ...(blanks && { blanks }) };
}
