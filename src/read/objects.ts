import { Table } from '../table/table.ts';
import { isDay, parseTime } from '../table/time.ts';
import type { Cell, CodedVector, Column, Vector } from '../table/types.ts';
import { buildCoded, buildVector } from '../table/vector.ts';
import { checkShape, type FileOptions } from './options.ts';
import { vectorFrom } from './texts.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

function asText(value: unknown): Cell {
  if (isMissing(value)) return null;
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object'
    ? JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
    : String(value);
}

function kindOf(value: unknown): 'number' | 'boolean' | 'datetime' | 'text' {
  if (typeof value === 'number' || (typeof value === 'bigint' && Number.isSafeInteger(Number(value)))) return 'number';
  return typeof value === 'boolean' ? 'boolean' : value instanceof Date ? 'datetime' : 'text';
}

/** A text vector as dates or datetimes, if all of it is written as ISO writes those. */
export function asTimes({ codes, cells }: CodedVector): Vector | undefined {
  const texts = cells.slice(1) as string[];
  if (!texts.length || texts.some((text) => Number.isNaN(parseTime(text)))) return undefined;
  return vectorFrom(texts.every(isDay) ? 'date' : 'datetime', codes, [null, ...texts.map((text) => parseTime(text))]);
}

/** A column whose values are all of one kind has that type. Mixed kinds become text. */
export function vectorOf(length: number, at: (row: number) => unknown): Vector {
  let kind: ReturnType<typeof kindOf> | undefined;
  for (let row = 0; row < length && kind !== 'text'; row++) {
    const value = at(row);
    if (!isMissing(value)) kind = !kind || kind === kindOf(value) ? kindOf(value) : 'text';
  }
  if (kind && kind !== 'text') return buildVector(kind, length, (row) => (isMissing(at(row)) ? null : Number(at(row))));
  const text = buildCoded('text', length, (row) => asText(at(row)));
  return asTimes(text) ?? text;
}

const columnOf = (name: string, vector: Vector): Column => ({ name, type: vector.type, vector });

function fromRows(rows: unknown[], options: FileOptions): Table {
  const names = new Set<string>();
  for (const [index, row] of rows.entries()) {
    if (!isRecord(row)) throw new Error(`Row ${index + 1} is not an object with a value for each column.`);
    for (const name of Object.keys(row)) names.add(name);
    checkShape(options, rows.length, names.size);
  }
  const records = rows as Record<string, unknown>[];
  const cell = (name: string) => (row: number) => (Object.hasOwn(records[row], name) ? records[row][name] : null);
  return new Table(
    rows.length,
    [...names].map((name) => columnOf(name, vectorOf(rows.length, cell(name)))),
  );
}

function fromColumns(lists: Record<string, unknown>, options: FileOptions): Table {
  const entries = Object.entries(lists);
  checkShape(options, 0, entries.length);
  let length: number | undefined;
  const columns = entries.map(([name, list]) => {
    if (!isList(list)) throw new Error(`"${name}" is not a list. Give a list of rows, or a list for each column.`);
    length ??= list.length;
    if (list.length !== length) {
      throw new Error(`"${name}" has ${list.length} values, but "${entries[0][0]}" has ${length}.`);
    }
    return columnOf(
      name,
      vectorOf(length, (row) => list[row]),
    );
  });
  return new Table(length ?? 0, columns);
}

/** A table from a list of rows, or from an object with a list for each column. */
export function tableFromObjects(data: unknown, options: FileOptions): Table {
  if (Array.isArray(data)) return fromRows(data, options);
  if (isRecord(data)) return fromColumns(data, options);
  throw new Error('The data is not a table. Give a list of rows, or a list for each column.');
}
