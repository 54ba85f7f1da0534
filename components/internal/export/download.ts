import type { Value } from '../../../src/table/types.ts';

/** Text that a spreadsheet would run as a formula gets an apostrophe. Numbers, negative ones too, are left alone. */
function cellOf(value: Value | Value[] | undefined): string {
  if (value == null) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : value > 0 ? 'Inf' : '-Inf';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  const written = Array.isArray(value) ? value.join('; ') : value;
  return `"${/^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(written) ? "'" : ''}${written.replaceAll('"', '""')}"`;
}

/** A CSV file, with the mark by which spreadsheets know UTF-8. All text is quoted, so `"NA"` and `"007"` stay text. */
export function csvOf(
  names: readonly string[],
  length: number,
  valueAt: (row: number, column: number) => Value | Value[] | undefined,
): Blob {
  const parts: BlobPart[] = [`\uFEFF${names.map(cellOf).join(',')}\r\n`];
  for (let start = 0; start < length; start += 10_000) {
    let lines = '';
    for (let row = start; row < Math.min(length, start + 10_000); row++) {
      lines += `${names.map((_, column) => cellOf(valueAt(row, column))).join(',')}\r\n`;
    }
    parts.push(new Blob([lines]));
  }
  return new Blob(parts, { type: 'text/csv;charset=utf-8' });
}

/** Hands a file to the viewer, named after a heading. */
export function save(file: Blob, heading: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = `${
    heading
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80)
      .toLowerCase() || 'data'
  }.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
