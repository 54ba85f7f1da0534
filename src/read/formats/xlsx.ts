import * as sheets from '@e965/xlsx';
import { unzipSync } from 'fflate';
import { Table } from '../../table/table.ts';
import { DAY } from '../../table/time.ts';
import { readDelimited } from '../delimited/read.ts';
import { checkLimit, checkShape, sheetIndex, type ReadOptions } from '../options.ts';
import { clockOf } from './statistical.ts';

/** Days from each of Excel's two epochs to 1970. */
const EPOCHS = { 1900: 25569, 1904: 24107 };

/** A cell's value, and not its look, as the text that a CSV file would have. */
function textOf(cell: sheets.CellObject | undefined, epoch: number): string {
  if (cell?.v == null || cell.t === 'e') return '';
  const format = String(cell.z ?? '');
  if (cell.t === 'n' && /^0{2,}$/.test(format)) return String(cell.v).padStart(format.length, '0');
  if (cell.t === 'n' && (sheets.SSF as { is_date(format: string): boolean }).is_date(format)) {
    const serial = cell.v as number;
    if (!/[dy]/i.test(format.replace(/\[.*?\]|".*?"/g, '')) && /[hs]/i.test(format)) return clockOf(serial * 86_400);
    // Excel counts a 29 February 1900, which there never was.
    const time = new Date(Math.round((serial + +(epoch === EPOCHS[1900] && serial < 61) - epoch) * DAY));
    return Number.isNaN(+time) ? String(serial) : time.toISOString().replace('T00:00:00.000Z', '');
  }
  const text = String(cell.v);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Reads a sheet by way of CSV, so that titles, gaps and text that spells numbers are treated as they are there. */
export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  let size = 0;
  let isWorkbook = false;
  const note = ({ name, originalSize }: { name: string; originalSize: number }) => {
    size += originalSize;
    isWorkbook ||= name.startsWith('xl/workbook');
    return false;
  };
  unzipSync(bytes, { filter: note });
  checkLimit(options, 'unpackedBytes', size);
  if (!isWorkbook) {
    throw new Error('This is a zip archive, and no xlsx workbook. Unpack it, or save it as xlsx or CSV.');
  }

  const book = sheets.read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
  const names = book.SheetNames;
  const filled = names.filter((name, index) => book.Sheets[name]['!ref'] && !book.Workbook?.Sheets?.[index]?.Hidden);
  const asked = sheetIndex(options, names);
  const name = asked === undefined ? (filled[0] ?? names[0]) : names[asked];
  const rows = book.Sheets[name]['!data'] ?? [];
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell?.v != null) + 1), 0);
  const start = rows.reduce(
    (least, row) => Math.min(least, (row.findIndex((cell) => cell?.v != null) + 1 || width + 1) - 1),
    width,
  );
  checkShape(options, rows.length, width - start);
  const epoch = EPOCHS[book.Workbook?.WBProps?.date1904 ? 1904 : 1900];
  const lines = Array.from(rows, (row) =>
    Array.from({ length: width - start }, (_, index) => textOf(row?.[start + index], epoch)).join(),
  );
  const table = await readDelimited(new TextEncoder().encode(`${lines.join('\n')}\n`), {
    ...options,
    delimiter: ',',
    decimal: undefined,
  });
  const others =
    asked === undefined && filled.length > 1
      ? [`It has the sheets ${filled.join(', ')}, and the first is read. Set sheet to choose.`]
      : [];
  return new Table(table.length, table.stored, [...table.warnings, ...others], names);
}
