// Tables from JavaScript values: a list of rows, or an object with a list for each column.
import { Table } from '../table/table.ts';
import { isDay, parseTime } from '../table/time.ts';
import type { Cell, CodedVector, Column, Vector } from '../table/types.ts';
import { buildCoded, buildVector } from '../table/vector.ts';
import { checkTableSize, type FileOptions } from './options.ts';
import { vectorFromCodes } from './raw-column.ts';

type ValueType = 'number' | 'boolean' | 'datetime' | 'text';
export type ValueGetter = (row: number) => unknown;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

export function tableFromObjects(data: unknown, options: FileOptions): Table {
  if (Array.isArray(data)) return tableFromRows(data, options);
  if (isRecord(data)) return tableFromColumns(data, options);
  throw new Error('The data is not a table. Give a list of rows, or a list for each column.');
}

function tableFromRows(rows: unknown[], options: FileOptions): Table {
  // A row can lack a column, so every row is searched for names.
  const names = new Set<string>();
  for (const [index, row] of rows.entries()) {
    if (!isRecord(row)) throw new Error(`Row ${index + 1} is not an object with a value for each column.`);
    for (const name of Object.keys(row)) names.add(name);
    checkTableSize(options, rows.length, names.size);
  }

  const records = rows as Record<string, unknown>[];
  const columns = [...names].map((name) =>
    columnFromValues(name, rows.length, (row) => (Object.hasOwn(records[row], name) ? records[row][name] : null)),
  );
  return new Table(rows.length, columns);
}

function tableFromColumns(lists: Record<string, unknown>, options: FileOptions): Table {
  const names = Object.keys(lists);
  checkTableSize(options, 0, names.length);

  let length: number | undefined;
  const columns = Object.entries(lists).map(([name, list]) => {
    if (!isList(list)) throw new Error(`"${name}" is not a list. Give a list of rows, or a list for each column.`);
    length ??= list.length;
    if (list.length !== length) {
      throw new Error(`"${name}" has ${list.length} values, but "${names[0]}" has ${length}.`);
    }
    return columnFromValues(name, length, (row) => list[row]);
  });
  return new Table(length ?? 0, columns);
}

function columnFromValues(name: string, length: number, valueAt: ValueGetter): Column {
  const vector = vectorFromValues(length, valueAt);
  return { name, type: vector.type, vector };
}

/** A column whose values all have one type gets that type. A mixture becomes text. */
export function vectorFromValues(length: number, valueAt: ValueGetter): Vector {
  const type = commonType(length, valueAt);
  if (type !== 'text') {
    return buildVector(type, length, (row) => (isMissing(valueAt(row)) ? null : Number(valueAt(row))));
  }

  const texts = buildCoded('text', length, (row) => toText(valueAt(row)));
  return parseIsoDates(texts) ?? texts;
}

/** A text vector as dates or datetimes, if every value is in ISO 8601 format. */
export function parseIsoDates({ codes, cells }: CodedVector): Vector | undefined {
  // Cell 0 is the missing value.
  const texts = cells.slice(1) as string[];
  if (!texts.length || texts.some((text) => Number.isNaN(parseTime(text)))) return undefined;

  const times = texts.map((text) => parseTime(text));
  return vectorFromCodes(texts.every(isDay) ? 'date' : 'datetime', codes, [null, ...times]);
}

function commonType(length: number, valueAt: ValueGetter): ValueType {
  let common: ValueType | undefined;
  for (let row = 0; row < length; row++) {
    const value = valueAt(row);
    if (isMissing(value)) continue;

    const type = valueType(value);
    if (type === 'text' || (common && type !== common)) return 'text';
    common = type;
  }
  return common ?? 'text';
}

function valueType(value: unknown): ValueType {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? 'number' : 'text';
  if (typeof value === 'boolean') return 'boolean';
  return value instanceof Date ? 'datetime' : 'text';
}

function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

function toText(value: unknown): Cell {
  if (isMissing(value)) return null;
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}
