// Converts between values, which the API uses, and cells, which vectors store.
import { DAY, isoDay, parseTime } from './time.ts';
import type { Cell, ColumnType, Value } from './types.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const INFINITY = /^[+-]?Inf(inity)?$/;

/** The furthest that a `Date` can be from 1970, in milliseconds. */
const MAX_TIME = 8.64e15;

/** Parses a decimal number or R's `Inf`. Returns NaN for any other text. */
export function parseNumber(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return NaN;
}

/** Returns 1 for `true` and 0 for `false`, in any letter case, and otherwise NaN. */
export function parseBoolean(text: string): number {
  if (/^true$/i.test(text)) return 1;
  if (/^false$/i.test(text)) return 0;
  return NaN;
}

/** The stored form of a value, or `undefined` where the type cannot hold it. Any type can be written as text. */
export function tryCell(value: Value, type: ColumnType): Cell | undefined {
  if (value === null || Number.isNaN(value)) return null;
  if (type === 'text') return String(value);

  let cell: number;
  if (type === 'boolean') cell = parseBoolean(String(value));
  else if (type === 'number') cell = typeof value === 'number' ? value : parseNumber(String(value).trim());
  else cell = parseTime(String(value));

  const isDateWithTime = type === 'date' && cell % DAY !== 0;
  return Number.isNaN(cell) || isDateWithTime ? undefined : cell;
}

const EXPECTED = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date such as 2024-03-01',
  datetime: 'a time such as 2024-03-01T08:00:00Z',
};

/** The stored form of a value. Throws an error that names `column` if the type cannot hold it. */
export function toCell(value: Value, type: ColumnType, column = 'The column'): Cell {
  const cell = tryCell(value, type);
  if (cell === undefined) throw new Error(`${column} takes ${EXPECTED[type]}, not ${JSON.stringify(value)}.`);
  return cell;
}

/** The value for a stored cell. A time that no `Date` can hold becomes missing. */
export function toValue(cell: Cell, type: ColumnType): Value {
  if (cell === null || type === 'text' || type === 'number') return cell;
  if (type === 'boolean') return cell === 1;
  if (!(Math.abs(cell as number) <= MAX_TIME)) return null;
  return type === 'date' ? isoDay(cell as number) : new Date(cell).toISOString();
}

/** A value that survives JSON: the infinities become `'Inf'` and `'-Inf'`, and NaN becomes `null`. */
export function toJsonValue(value: Value): Value {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  if (Number.isNaN(value)) return null;
  return value > 0 ? 'Inf' : '-Inf';
}

/** Ascending order, with missing values last. Letter case only breaks ties, and the locale has no effect. */
export function compareCells(a: Cell, b: Cell): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (typeof a === 'string' && typeof b === 'string') {
    const lowerA = a.toLowerCase();
    const lowerB = b.toLowerCase();
    if (lowerA !== lowerB) return lowerA < lowerB ? -1 : 1;
  }
  return a < b ? -1 : 1;
}

/** The largest double below `x`: the closed upper end of a range that stops short of `x`. */
export function justBelow(x: number): number {
  if (x === 0) return -Number.MIN_VALUE;
  // Neighbouring doubles have consecutive bit patterns, which rise with the magnitude.
  const double = new Float64Array([x]);
  const bitPattern = new BigInt64Array(double.buffer);
  bitPattern[0] += x > 0 ? -1n : 1n;
  return double[0];
}
