import type { Value } from '../../../src/table/types.ts';

type Cell = Value | Value[] | undefined;

/** Tells spreadsheets that a file is UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Text that a spreadsheet would run as a formula. The full-width signs count too. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** A file is built in chunks, so that a large table never becomes one huge string. */
const ROWS_PER_CHUNK = 10_000;
const MAX_FILE_NAME_LENGTH = 80;
/** How long the browser has to start reading a download. */
const OBJECT_URL_LIFETIME_MS = 60_000;

function csvNumber(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return value > 0 ? 'Inf' : '-Inf';
}

/** Text that looks like a formula gets a leading apostrophe. Numbers, even negative ones, are left alone. */
function csvField(value: Cell): string {
  if (value == null) return '';
  if (typeof value === 'number') return csvNumber(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';

  const content = Array.isArray(value) ? value.join('; ') : value;
  const prefix = FORMULA_START.test(content) ? "'" : '';
  return `"${prefix}${content.replaceAll('"', '""')}"`;
}

const csvLine = (fields: string[]) => `${fields.join(',')}\r\n`;

/** Builds a CSV file. All text is quoted, so that `"NA"` and `"007"` stay text. */
export function createCsvBlob(
  columnNames: readonly string[],
  rowCount: number,
  valueAt: (row: number, column: number) => Cell,
): Blob {
  const chunks: BlobPart[] = [BYTE_ORDER_MARK + csvLine(columnNames.map(csvField))];
  for (let start = 0; start < rowCount; start += ROWS_PER_CHUNK) {
    const end = Math.min(rowCount, start + ROWS_PER_CHUNK);
    let lines = '';
    for (let row = start; row < end; row++) {
      lines += csvLine(columnNames.map((_, column) => csvField(valueAt(row, column))));
    }
    chunks.push(new Blob([lines]));
  }
  return new Blob(chunks, { type: 'text/csv;charset=utf-8' });
}

/** "Age by arm (%)" becomes `age-by-arm`. */
function fileNameFrom(heading: string): string {
  const slug = heading.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  return slug.slice(0, MAX_FILE_NAME_LENGTH).toLowerCase() || 'data';
}

/** Has the browser download a file, which is named after a heading. */
export function downloadFile(file: Blob, heading: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = `${fileNameFrom(heading)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), OBJECT_URL_LIFETIME_MS);
}
