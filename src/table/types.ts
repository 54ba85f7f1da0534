export type ColumnType = 'number' | 'text' | 'boolean' | 'date' | 'datetime';

/** A value as the API speaks it: dates are ISO strings, and missing is `null`. */
export type Value = number | string | boolean | null;

/** A value as it is stored: dates are UTC milliseconds, booleans 0 or 1, and missing is `null`. */
export type Cell = number | string | null;

export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** One double a row. NaN is missing. */
export interface PlainVector {
  readonly type: ColumnType;
  readonly numbers: Float64Array;
}

/** One code a row, an index into `cells`. The cells are distinct, and the first is always `null`. */
export interface CodedVector {
  readonly type: ColumnType;
  readonly codes: Codes;
  readonly cells: readonly Cell[];
}

/** Vectors never change once made, so results can be cached by their identity. Text is always coded. */
export type Vector = PlainVector | CodedVector;

export interface ColumnInfo {
  readonly name: string;
  readonly type: ColumnType;
  readonly label?: string;
  /** The order of the column's values. */
  readonly levels?: readonly Value[];
  /** What the screen shows for a value. */
  readonly valueLabels?: Readonly<Record<string, string>>;
}

export interface Column extends ColumnInfo {
  readonly vector: Vector;
}

export type Row = Record<string, Value>;

export const isTemporal = (type: ColumnType) => type === 'date' || type === 'datetime';
export const isContinuous = (type: ColumnType) => type === 'number' || isTemporal(type);
