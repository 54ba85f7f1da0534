// Finds the table in a JSON file. It can be laid out in any of these ways:
//
//   [{"a": 1}, {"a": 2}]                                 rows, which may also be one on each line
//   {"a": [1, 2]}                                        columns
//   {"a": 1}                                             a single row
//   [["a"], [1], [2]]                                    a header, and rows as lists
//   {"count": 2, "data": [{"a": 1}, {"a": 2}]}           rows in a wrapper, as a web service returns them
//   {"columns": ["a"], "data": [[1], [2]]}               pandas' "split" layout
//   {"columns": [{"name": "a", …}], "rows": [[1], [2]]}  CDISC Dataset-JSON 1.1, whose rows may also follow as lines
//   {"clinicalData": {"itemGroupData": {…}}}             CDISC Dataset-JSON 1.0
import { withBlanks } from '../../table/blanks.ts';
import { Table } from '../../table/table.ts';
import type { Column, Vector } from '../../table/types.ts';
import { parseNumber } from '../../table/values.ts';
import { buildCoded, buildVector } from '../../table/vector.ts';
import { distinctNames } from '../names.ts';
import { isRecord, parseIsoDates, tableFromObjects, vectorFromValues, type ValueGetter } from '../objects.ts';
import { checkTableSize, damagedFileError, type FileOptions } from '../options.ts';
import { parseDocuments } from './json-text.ts';

type JsonObject = Record<string, unknown>;

const NUMERIC_DATA_TYPES: unknown[] = ['integer', 'decimal', 'float', 'double'];
/** The column in which Dataset-JSON 1.0 numbers its rows. */
const ROW_NUMBER_COLUMN = 'ITEMGROUPDATASEQ';

export function readJson(bytes: Uint8Array, options: FileOptions): Table {
  return findTable(parseDocuments(bytes, options), options);
}

function findTable(documents: unknown[], options: FileOptions): Table {
  const [first, ...laterLines] = documents;
  if (isRecord(first) && describesColumns(first)) {
    const table = tableFromLists(first.columns, first.rows ?? first.data ?? laterLines, options);
    if (typeof first.records === 'number' && first.records > table.length) throw damagedFileError('Dataset-JSON');
    return 'datasetJSONVersion' in first ? new Table(table.length, table.stored.map(withBlanks)) : table;
  }

  const data = laterLines.length ? documents : first;
  if (Array.isArray(data) && isHeader(data[0])) return tableFromLists(data[0], data.slice(1), options);
  if (!isRecord(data)) return tableFromObjects(data, options);
  return readDatasetJsonV1(data, options) ?? tableFromObjects(rowsOrColumnsIn(data), options);
}

function describesColumns(document: JsonObject): document is JsonObject & { columns: unknown[] } {
  if (!Array.isArray(document.columns)) return false;
  return 'datasetJSONVersion' in document || Array.isArray(document.rows ?? document.data);
}

function isHeader(row: unknown): row is string[] {
  return Array.isArray(row) && row.every((name) => typeof name === 'string');
}

/** An object is a wrapper around rows, a single row, or else a list for each column. */
function rowsOrColumnsIn(object: JsonObject): unknown {
  const values = Object.values(object);
  const lists = values.filter(Array.isArray);
  const isWrapper = lists.length === 1 && lists[0].length > 0 && lists[0].every(isRecord);
  if (isWrapper) return lists[0];

  const isSingleRow = !lists.length && !values.some(isRecord);
  return isSingleRow ? [object] : object;
}

/** Version 1.0 of Dataset-JSON keeps its one dataset three levels down. */
function readDatasetJsonV1(document: JsonObject, options: FileOptions): Table | undefined {
  const data = document.clinicalData ?? document.referenceData;
  if (!isRecord(data) || !isRecord(data.itemGroupData)) return undefined;
  const [dataset] = Object.values(data.itemGroupData);
  if (!isRecord(dataset) || !Array.isArray(dataset.items)) return undefined;

  const table = tableFromLists(dataset.items, dataset.itemData, options);
  const columns = table.stored.filter(({ name }) => name !== ROW_NUMBER_COLUMN);
  return new Table(table.length, columns.map(withBlanks));
}

/** @param header for each column, its name or its description in Dataset-JSON */
function tableFromLists(header: unknown[], rows: unknown, options: FileOptions): Table {
  if (!Array.isArray(rows)) throw new Error('It describes columns, and has no rows.');
  checkTableSize(options, rows.length, header.length);
  const badRow = rows.findIndex((row) => !Array.isArray(row) || row.length > header.length);
  if (badRow >= 0) throw new Error(`Row ${badRow + 1} is not a list of ${header.length} values.`);

  const names = distinctNames(header.map((entry) => String((isRecord(entry) ? entry.name : entry) ?? '')));
  const columns = header.map((entry, index): Column => {
    const valueAt = (row: number) => (rows as unknown[][])[row][index];
    const vector = isRecord(entry)
      ? datasetJsonVector(entry.dataType ?? entry.type, rows.length, valueAt)
      : vectorFromValues(rows.length, valueAt);
    const label = isRecord(entry) ? entry.label : undefined;
    return { name: names[index], type: vector.type, vector, ...(typeof label === 'string' && { label }) };
  });
  return new Table(rows.length, columns);
}

/** A column of Dataset-JSON. It becomes text if its values do not all have its declared type. */
function datasetJsonVector(dataType: unknown, length: number, storedAt: ValueGetter): Vector {
  // An empty text is missing, as it is in SAS.
  const valueAt = (row: number) => (storedAt(row) === '' ? null : (storedAt(row) ?? null));
  if (dataType === 'boolean') return vectorFromValues(length, valueAt);

  const numbers = NUMERIC_DATA_TYPES.includes(dataType) && parseNumbers(length, valueAt);
  if (numbers) return numbers;

  const texts = buildCoded('text', length, (row) => toText(valueAt(row)));
  if (dataType !== 'date' && dataType !== 'datetime') return texts;
  const isAllMissing = texts.cells.length === 1;
  return isAllMissing ? { ...texts, type: dataType } : (parseIsoDates(texts) ?? texts);
}

/** Decimals are stored as strings, so each value is parsed. Returns nothing if one is not a number. */
function parseNumbers(length: number, valueAt: ValueGetter): Vector | undefined {
  const vector = buildVector('number', length, (row) => {
    const value = valueAt(row);
    return value === null ? null : parseNumber(String(value));
  });
  const allParsed =
    'numbers' in vector && vector.numbers.every((number, row) => !Number.isNaN(number) || valueAt(row) === null);
  return allParsed ? vector : undefined;
}

function toText(value: unknown): string | null {
  if (value === null) return null;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
