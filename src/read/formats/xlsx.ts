// Excel workbooks, which SheetJS parses. An .xlsx file is a zip archive of XML files, with one for each sheet. A sheet
// is turned into CSV and read as that, so that titles, gaps and numbers stored as text are treated just as they are there.
import * as sheetjs from '@e965/xlsx';
import { unzipSync } from 'fflate';
import { Table } from '../../table/table.ts';
import { DAY } from '../../table/time.ts';
import { readDelimited } from '../delimited/read.ts';
import { checkLimit, checkTableSize, requestedSheet, type ReadOptions } from '../options.ts';
import { formatTimeOfDay } from './statistical.ts';

type SheetCell = sheetjs.CellObject | undefined;

// A date is a number of days since the workbook's epoch, in 1900 or 1904. These are the numbers for 1 January 1970.
const UNIX_EPOCH_IN_1900_SYSTEM = 25569;
const UNIX_EPOCH_IN_1904_SYSTEM = 24107;
/** Excel counts a 29 February 1900, which never was. The days before this one are therefore off by one. */
const FIRST_OF_MARCH_1900 = 61;
const SECONDS_PER_DAY = 86_400;

// The types of cell in SheetJS.
const NUMBER_CELL = 'n';
const ERROR_CELL = 'e';

const numberFormats = sheetjs.SSF as { is_date(format: string): boolean };

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  checkArchive(bytes, options);
  const workbook = parseWorkbook(bytes);

  // The default is the first sheet that is visible and not empty.
  const names = workbook.SheetNames;
  const isHidden = (index: number) => workbook.Workbook?.Sheets?.[index]?.Hidden;
  const candidates = names.filter((name, index) => workbook.Sheets[name]['!ref'] && !isHidden(index));
  const requested = requestedSheet(options, names);
  const name = requested === undefined ? (candidates[0] ?? names[0]) : names[requested];

  const uses1904 = !!workbook.Workbook?.WBProps?.date1904;
  const csv = sheetToCsv(workbook.Sheets[name]['!data'] ?? [], uses1904, options);
  const table = await readDelimited(new TextEncoder().encode(csv), { ...options, delimiter: ',', decimal: undefined });

  const warnings = [...table.warnings];
  if (requested === undefined && candidates.length > 1) {
    warnings.push(`It has the sheets ${candidates.join(', ')}, and the first is read. Set sheet to choose.`);
  }
  return new Table(table.length, table.stored, warnings, names);
}

/** Only the values and their number formats are needed. With `dense`, a sheet's cells come as rows. */
function parseWorkbook(bytes: Uint8Array): sheetjs.WorkBook {
  return sheetjs.read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
}

/** Checks the archive's directory. The filter refuses every entry, so nothing is unpacked. */
function checkArchive(bytes: Uint8Array, options: ReadOptions): void {
  let size = 0;
  let isWorkbook = false;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      size += originalSize;
      if (name.startsWith('xl/workbook')) isWorkbook = true;
      return false;
    },
  });

  checkLimit(options, 'unpackedBytes', size);
  if (!isWorkbook) {
    throw new Error('This is a zip archive, and no xlsx workbook. Unpack it, or save it as xlsx or CSV.');
  }
}

/** @param rows a sparse array, with holes for empty rows */
function sheetToCsv(rows: (SheetCell[] | undefined)[], uses1904: boolean, options: ReadOptions): string {
  const { start, width } = usedColumns(rows);
  checkTableSize(options, rows.length, width);

  const lines = Array.from(rows, (row) => {
    const cells = Array.from({ length: width }, (_, index) => cellToCsv(row?.[start + index], uses1904));
    return cells.join(',');
  });
  return `${lines.join('\n')}\n`;
}

/** The columns from the first that has a value to the last. */
function usedColumns(rows: (SheetCell[] | undefined)[]): { start: number; width: number } {
  const hasValue = (cell: SheetCell) => cell?.v != null;
  let start = Infinity;
  let end = 0;
  for (const row of rows) {
    if (!row?.some(hasValue)) continue;
    start = Math.min(start, row.findIndex(hasValue));
    end = Math.max(end, row.findLastIndex(hasValue) + 1);
  }
  return end ? { start, width: end - start } : { start: 0, width: 0 };
}

/** A cell's value, and not how it is displayed. Its format counts only if it makes a number a code or a date. */
function cellToCsv(cell: SheetCell, uses1904: boolean): string {
  if (cell?.v == null || cell.t === ERROR_CELL) return '';
  const text = String(cell.v);

  if (cell.t === NUMBER_CELL) {
    const format = String(cell.z ?? '');
    // A format such as 00000 keeps the leading zeros of a postcode.
    if (/^0{2,}$/.test(format)) return text.padStart(format.length, '0');
    if (numberFormats.is_date(format)) {
      const days = cell.v as number;
      return showsOnlyTime(format) ? formatTimeOfDay(days * SECONDS_PER_DAY) : formatDate(days, uses1904);
    }
  }
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function showsOnlyTime(format: string): boolean {
  // Letters in brackets or quotes, as in [Red], are not parts of a date.
  const codes = format.replace(/\[.*?\]|".*?"/g, '');
  return !/[dy]/i.test(codes) && /[hs]/i.test(format);
}

/** An ISO date, with a time unless that is midnight. A number that is out of range for a date stays a number. */
function formatDate(days: number, uses1904: boolean): string {
  const corrected = !uses1904 && days < FIRST_OF_MARCH_1900 ? days + 1 : days;
  const unixEpoch = uses1904 ? UNIX_EPOCH_IN_1904_SYSTEM : UNIX_EPOCH_IN_1900_SYSTEM;
  const date = new Date(Math.round((corrected - unixEpoch) * DAY));
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().replace('T00:00:00.000Z', '');
}
