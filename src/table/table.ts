import type { Column, ColumnInfo, Row, Value, Vector } from './types.ts';
import { toValue } from './values.ts';
import { cellAt } from './vector.ts';

/** Typed columns of one length. A table never changes. */
export class Table {
  readonly length: number;
  /** What its reader was unsure of, and how to settle it. */
  readonly warnings: readonly string[];
  /** The names of all the sheets of the workbook, or the members of the library, that it is from. */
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
    return this.stored.map(infoOf);
  }

  /** Every row as an object. */
  rows(): Row[] {
    return Array.from({ length: this.length }, (_, row) =>
      Object.fromEntries(this.stored.map(({ name, vector }) => [name, toValue(cellAt(vector, row), vector.type)])),
    );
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

  value(name: string, row: number): Value {
    const vector = this.vector(name);
    return toValue(cellAt(vector, row), vector.type);
  }

  /** The values of one column. */
  values(name: string): Value[] {
    return Array.from({ length: this.length }, (_, row) => this.value(name, row));
  }
}

/** What describes a column, without its data and without unset fields. */
export function infoOf({ name, type, label, levels, valueLabels }: ColumnInfo): ColumnInfo {
  return { name, type, ...(label && { label }), ...(levels && { levels }), ...(valueLabels && { valueLabels }) };
}
