export type ColumnType = 'number' | 'text' | 'boolean' | 'date' | 'datetime';

/** A value as the API takes and returns it: dates are ISO strings, and a missing value is `null`. */
export type Value = number | string | boolean | null;

/** A value as it is stored: dates are UTC milliseconds, booleans are 0 or 1, and a missing value is `null`. */
export type Cell = number | string | null;

export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** One double for each row. NaN is a missing value. */
export interface PlainVector {
  readonly type: ColumnType;
  readonly numbers: Float64Array;
}

/**
 * A dictionary-encoded vector: each row has a code, which is an index into `cells`. The cells are distinct, and the
 * first is always `null`, so code 0 is a missing value. A cell need not occur in any row.
 *
 *     values   "F"  "M"  null  "F"        cells   [null, "F", "M"]
 *     codes     1    2    0     1
 */
export interface CodedVector {
  readonly type: ColumnType;
  readonly codes: Codes;
  readonly cells: readonly Cell[];
}

/** The data of a column. A vector never changes, so results can be cached by their identity. Text is always coded. */
export type Vector = PlainVector | CodedVector;

export interface ColumnInfo {
  readonly name: string;
  readonly type: ColumnType;
  readonly label?: string;
  /**
   * Set for text in which a missing value is a blank: in a comparison, it is the empty text. A `flag` has only "Y" and
   * blanks, and its blanks also count in the denominator of a percent.
   */
  readonly blanks?: 'text' | 'flag';
  /** The order of the column's values. */
  readonly levels?: readonly Value[];
  /** The label that is displayed for each value. */
  readonly valueLabels?: Readonly<Record<string, string>>;
}

export interface Column extends ColumnInfo {
  readonly vector: Vector;
}

export type Row = Record<string, Value>;

/** Whether a type is a date or a datetime. */
export const isTemporal = (type: ColumnType) => type === 'date' || type === 'datetime';

/** Whether a type's values lie on a scale, and so can be binned or filtered by a range. */
export const isContinuous = (type: ColumnType) => type === 'number' || isTemporal(type);
