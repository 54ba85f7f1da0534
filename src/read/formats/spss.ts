// SPSS system files, .sav and .zsav. A dictionary describes the variables, and the rows follow it. Once decompressed,
// every row is the same number of 8-byte slots: a number is a double in one slot, and a text is padded with spaces.
import { Table } from '../../table/table.ts';
import type { Column, Vector } from '../../table/types.ts';
import { buildCoded } from '../../table/vector.ts';
import { createPacer } from '../../util/scheduling.ts';
import type { Decode } from '../decode.ts';
import { distinctNames } from '../names.ts';
import { checkTableSize, damagedFileError, type ReadOptions } from '../options.ts';
import { decompressRows, SYSTEM_MISSING } from './spss-compression.ts';
import { Cursor } from './spss-cursor.ts';
import { Dictionary, SLOT_BYTES, type Variable } from './spss-dictionary.ts';
import { MAX_SEGMENT_BYTES, resolveVariables, textDecoder } from './spss-extensions.ts';
import { trimPadding, vectorOfKind, type NumberKind } from './statistical.ts';

/** The decompressed rows, with what it takes to read them. */
interface RowData {
  bytes: Uint8Array;
  rowCount: number;
  rowBytes: number;
  isLittleEndian: boolean;
  decode: Decode;
}

type IsMissing = (value: string | number) => boolean;

/** Dates are seconds since the eve of the Gregorian calendar. */
const EPOCH = Date.UTC(1582, 9, 14);

// The codes of the display formats that make a number something else.
const DATE_FORMATS = { DATE: 20, ADATE: 23, JDATE: 24, MOYR: 28, QYR: 29, WKYR: 30, EDATE: 38, SDATE: 39 };
const DATETIME_FORMATS = { DATETIME: 22, YMDHMS: 41 };
const TIME_FORMATS = { TIME: 21, DTIME: 25, MTIME: 40 };

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const dictionary = new Dictionary(bytes, options);
  const variables = resolveVariables(dictionary);
  const data = await readRowData(dictionary, options);
  checkTableSize(options, data.rowCount, variables.length);

  const names = distinctNames(variables.map(({ name }) => data.decode(name)));
  const pace = createPacer(options.signal);
  const columns: Column[] = [];
  for (const [index, variable] of variables.entries()) {
    columns.push(readColumn(names[index], variable, data));
    options.progress?.(index / variables.length);
    await pace();
  }
  return new Table(data.rowCount, columns);
}

async function readRowData(dictionary: Dictionary, options: ReadOptions): Promise<RowData> {
  const decode = textDecoder(dictionary, options);
  const rowBytes = dictionary.slotsPerRow * SLOT_BYTES;
  if (!rowBytes) throw damagedFileError('SPSS');

  const bytes = await decompressRows(dictionary, options);
  const rowCount = dictionary.rowCount >= 0 ? dictionary.rowCount : bytes.length / rowBytes;
  if (!Number.isInteger(rowCount) || rowCount * rowBytes > bytes.length) throw damagedFileError('SPSS');
  return { bytes, rowCount, rowBytes, isLittleEndian: dictionary.cursor.isLittleEndian, decode };
}

function readColumn(name: string, variable: Variable, data: RowData): Column {
  const isText = variable.width > 0;
  const toText = (bytes: Uint8Array) => data.decode(trimPadding(bytes));
  const toValue = (bytes: Uint8Array) => (isText ? toText(bytes) : new Cursor(bytes, data.isLittleEndian).float64());
  const isMissing = missingTest(variable.missing.map(toValue), variable.hasMissingRange && !isText);
  const vector = isText ? readTexts(variable, data, isMissing) : readNumbers(variable, data, isMissing);

  // A missing value needs no label. Nor do the labels apply once the numbers have become dates or times.
  const labelled = variable.valueLabels
    .map(([value, label]) => [toValue(value), toText(label)] as const)
    .filter(([value]) => !isMissing(value));
  const keepsLabels = labelled.length > 0 && (isText || vector.type === 'number');
  const valueLabels = keepsLabels ? Object.fromEntries(labelled) : undefined;

  return { name, type: vector.type, label: variable.label && toText(variable.label), valueLabels, vector };
}

/** @param userMissing the values that the variable declares missing. With `hasRange`, the first two are its ends. */
function missingTest(userMissing: (string | number)[], hasRange: boolean): IsMissing {
  const [low, high] = hasRange ? (userMissing as number[]) : [NaN, NaN];
  const listed = hasRange ? userMissing.slice(2) : userMissing;
  return (value) => {
    if (value === '' || value === SYSTEM_MISSING || listed.includes(value)) return true;
    return typeof value === 'number' && value >= low && value <= high;
  };
}

function readTexts(
  { segments }: Variable,
  { bytes, rowCount, rowBytes, decode }: RowData,
  isMissing: IsMissing,
): Vector {
  // A character can straddle two segments, so they are joined before they are decoded.
  const joined = new Uint8Array(MAX_SEGMENT_BYTES * segments.length);
  return buildCoded('text', rowCount, (row) => {
    let length = 0;
    for (const { slot, width } of segments) {
      const start = row * rowBytes + slot * SLOT_BYTES;
      joined.set(bytes.subarray(start, start + width), length);
      length += width;
    }
    const text = decode(trimPadding(joined.subarray(0, length)));
    return isMissing(text) ? null : text;
  });
}

function readNumbers({ segments, format }: Variable, data: RowData, isMissing: IsMissing): Vector {
  const { bytes, rowCount, rowBytes, isLittleEndian } = data;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const offsetInRow = segments[0].slot * SLOT_BYTES;

  const numbers = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const number = view.getFloat64(row * rowBytes + offsetInRow, isLittleEndian);
    numbers[row] = isMissing(number) ? NaN : number;
  }
  return vectorOfKind(numbers, numberKind(format), (seconds) => EPOCH + seconds * 1000);
}

function numberKind(format: number): NumberKind {
  if (Object.values(DATE_FORMATS).includes(format)) return 'date';
  if (Object.values(DATETIME_FORMATS).includes(format)) return 'datetime';
  return Object.values(TIME_FORMATS).includes(format) ? 'time' : 'number';
}
