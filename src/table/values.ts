import { DAY, isoDay, parseTime } from './time.ts';
import type { Cell, ColumnType, Value } from './types.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** The number that a text spells, R's `Inf` included, or NaN. */
export function parseNumber(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  return /^[+-]?Inf(inity)?$/.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : NaN;
}

export function parseBoolean(text: string): number {
  return /^true$/i.test(text) ? 1 : /^false$/i.test(text) ? 0 : NaN;
}

/** The stored form of a value, or `undefined` where the type cannot hold it. Any type can be written as text. */
export function tryCell(value: Value, type: ColumnType): Cell | undefined {
  if (value === null || Number.isNaN(value)) return null;
  if (type === 'text') return String(value);
  let cell: number;
  if (type === 'boolean') cell = parseBoolean(String(value));
  else if (type === 'number') cell = typeof value === 'number' ? value : parseNumber(String(value).trim());
  else cell = parseTime(String(value));
  return Number.isNaN(cell) || (type === 'date' && cell % DAY !== 0) ? undefined : cell;
}

const EXPECTED = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date such as 2024-03-01',
  datetime: 'a time such as 2024-03-01T08:00:00Z',
};

/** The stored form of a value. The error for one that does not fit names `column`. */
export function toCell(value: Value, type: ColumnType, column = 'The column'): Cell {
  const cell = tryCell(value, type);
  if (cell === undefined) throw new Error(`${column} takes ${EXPECTED[type]}, not ${JSON.stringify(value)}.`);
  return cell;
}

export function toValue(cell: Cell, type: ColumnType): Value {
  if (cell === null || type === 'text' || type === 'number') return cell;
  if (type === 'boolean') return cell === 1;
  if (!(Math.abs(cell as number) <= 8.64e15)) return null;
  return type === 'date' ? isoDay(cell as number) : new Date(cell).toISOString();
}

/** A value that JSON can carry: the infinities are spelled out. */
export function portable(value: Value): Value {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : value > 0 ? 'Inf' : '-Inf';
}

/** Ascending order, missing last. Text sorts without regard to case first, and the same in every locale. */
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
  const double = new Float64Array([x]);
  new BigInt64Array(double.buffer)[0] += x > 0 ? -1n : 1n;
  return double[0];
}
