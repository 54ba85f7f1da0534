import { Table } from '../../table/table.ts';
import type { Column, Vector } from '../../table/types.ts';
import { parseNumber } from '../../table/values.ts';
import { buildCoded, buildVector } from '../../table/vector.ts';
import { guessingDecoder } from '../decode.ts';
import { distinctNames } from '../names.ts';
import { asTimes, isRecord, tableFromObjects, vectorOf } from '../objects.ts';
import { checkLimit, checkShape, cutOff, type FileOptions } from '../options.ts';

/** Checks the nesting before anything is parsed, and says whether the text ends with every bracket closed. */
function isClosed(bytes: Uint8Array, options: FileOptions): boolean {
  let depth = 0;
  let deepest = 0;
  let inString = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (inString && byte === 92) at++;
    else if (byte === 34) inString = !inString;
    else if (inString) continue;
    else if ((byte === 91 || byte === 123) && ++depth > deepest) checkLimit(options, 'depth', (deepest = depth));
    else if (byte === 93 || byte === 125) depth--;
  }
  return depth <= 0 && !inString;
}

/** Whole numbers that a double cannot hold become text, and Python's NaN and Infinity are let through. */
function parse(text: string): unknown {
  const mended = (token: string) =>
    token[0] === '"' || Number.isSafeInteger(Number(token))
      ? token
      : token === 'NaN'
        ? 'null'
        : token.endsWith('y')
          ? token.replace('Infinity', '1e999')
          : `"${token}"`;
  const needsCare = /\d{16}|NaN|Infinity/.test(text);
  return JSON.parse(
    needsCare
      ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g, mended)
      : text,
  );
}

/** One document, or one for each line. */
function documentsOf(text: string): unknown[] {
  const isLines = /^\s*[{[][^\n]*[}\]][ \t\r]*\n\s*[{[]/.test(text);
  return (isLines ? text.split('\n') : [text]).flatMap((line, index) => {
    try {
      return line.trim() ? [parse(line)] : [];
    } catch (cause) {
      throw new Error(`${isLines ? `Line ${index + 1}` : 'This'} is not valid JSON: ${(cause as Error).message}.`, {
        cause,
      });
    }
  });
}

/** A column of Dataset-JSON, in which an empty text is missing, as it is in SAS. */
function declaredVector(dataType: unknown, length: number, cell: (row: number) => unknown): Vector {
  const at = (row: number) => (cell(row) === '' ? null : (cell(row) ?? null));
  if (['integer', 'decimal', 'float', 'double'].includes(dataType as string)) {
    const numbers = buildVector('number', length, (row) => (at(row) === null ? null : parseNumber(String(at(row)))));
    const isWhole =
      'numbers' in numbers && numbers.numbers.every((number, row) => !Number.isNaN(number) || at(row) === null);
    if (isWhole) return numbers;
  }
  if (dataType === 'boolean') return vectorOf(length, at);
  const text = buildCoded('text', length, (row) =>
    at(row) === null ? null : typeof at(row) === 'object' ? JSON.stringify(at(row)) : String(at(row)),
  );
  if (dataType !== 'date' && dataType !== 'datetime') return text;
  return text.cells.length === 1 ? { ...text, type: dataType } : (asTimes(text) ?? text);
}

/** Rows that are lists, under a list of columns: names, or Dataset-JSON's descriptions. */
function fromLists(described: unknown[], rows: unknown, options: FileOptions): Table {
  if (!Array.isArray(rows)) throw new Error('It describes columns, and has no rows.');
  checkShape(options, rows.length, described.length);
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.length > described.length);
  if (odd >= 0) throw new Error(`Row ${odd + 1} is not a list of ${described.length} values.`);
  const names = distinctNames(described.map((each) => String((isRecord(each) ? each.name : each) ?? '')));
  const columns = described.map((each, index): Column => {
    const cell = (row: number) => (rows as unknown[][])[row][index];
    const vector = isRecord(each)
      ? declaredVector(each.dataType ?? each.type, rows.length, cell)
      : vectorOf(rows.length, cell);
    return {
      name: names[index],
      type: vector.type,
      vector,
      ...(isRecord(each) && typeof each.label === 'string' && { label: each.label }),
    };
  });
  return new Table(rows.length, columns);
}

/** Version 1.0 of Dataset-JSON keeps its one dataset three levels down, and numbers its rows in a first column. */
function olderDatasetJson(
  { clinicalData, referenceData }: Record<string, unknown>,
  options: FileOptions,
): Table | undefined {
  const data = clinicalData ?? referenceData;
  const [group] = isRecord(data) && isRecord(data.itemGroupData) ? Object.values(data.itemGroupData) : [];
  if (!isRecord(group) || !Array.isArray(group.items)) return undefined;
  const table = fromLists(group.items, group.itemData, options);
  return new Table(
    table.length,
    table.stored.filter(({ name }) => name !== 'ITEMGROUPDATASEQ'),
  );
}

function tableOf(documents: unknown[], options: FileOptions): Table {
  const [first, ...others] = documents;
  if (
    isRecord(first) &&
    Array.isArray(first.columns) &&
    ('datasetJSONVersion' in first || Array.isArray(first.rows ?? first.data))
  ) {
    const table = fromLists(first.columns, first.rows ?? first.data ?? others, options);
    if (typeof first.records === 'number' && first.records > table.length) throw cutOff('Dataset-JSON');
    return table;
  }
  const data = others.length ? documents : first;
  if (Array.isArray(data) && Array.isArray(data[0]) && data[0].every((name) => typeof name === 'string')) {
    return fromLists(data[0], data.slice(1), options);
  }
  if (!isRecord(data)) return tableFromObjects(data, options);
  // An answer from a service often wraps its rows: {"count": 2, "data": [{…}, {…}]}.
  const lists = Object.values(data).filter(Array.isArray);
  const wrapped = lists.length === 1 && lists[0].length > 0 && lists[0].every(isRecord) ? lists[0] : undefined;
  return (
    olderDatasetJson(data, options) ??
    tableFromObjects(wrapped ?? (lists.length || Object.values(data).some(isRecord) ? data : [data]), options)
  );
}

/** Rows, columns or lines of JSON, and CDISC's Dataset-JSON in its whole and its line form. */
export function readJson(bytes: Uint8Array, options: FileOptions): Table {
  if (!isClosed(bytes, options)) throw cutOff('JSON');
  const table = tableOf(documentsOf(guessingDecoder()(bytes)), options);
  return table.length ? table : new Table(0, table.stored, ['It has no rows.']);
}
