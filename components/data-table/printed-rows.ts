// A table on paper, which cannot scroll: its first rows, with the columns in as many blocks as the width needs.
import { html, nothing } from 'lit';
import type { CardOptions } from '../../src/charts/options.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { cellFormatter, showsNumbers } from './cells.ts';
import type { Page } from './page.ts';

/** These fill about one sheet. */
const MAX_ROWS = 50;

// Widths in characters.
const SHEET_WIDTH = 125;
const CELL_PADDING = 2;
/** A longer text wraps, and one that is no longer than `SHORT_TEXT`, such as a date, never does. */
const MAX_COLUMN_WIDTH = 30;
const SHORT_TEXT = 20;

/** A key is among a table's first columns. One further right is distinct only by chance. */
const MAX_KEY_POSITION = 3;

interface Column {
  title: string;
  isNumber: boolean;
  cells: string[];
}

function widthOf({ title, cells }: Column): number {
  const lengths = [...title.split(' '), ...cells].map(({ length }) => length);
  return Math.min(MAX_COLUMN_WIDTH, Math.max(...lengths)) + CELL_PADDING;
}

/** Splits the columns so that each block fits the sheet. Every block starts with `repeated`, if there is one. */
function splitIntoBlocks(columns: Column[], repeated?: Column): Column[][] {
  const start = repeated ? [repeated] : [];
  const blocks = [[...start]];
  for (const column of columns.filter((each) => each !== repeated)) {
    const block = blocks[blocks.length - 1];
    const width = block.reduce((sum, each) => sum + widthOf(each), widthOf(column));
    if (width <= SHEET_WIDTH) block.push(column);
    else blocks.push([...start, column]);
  }
  return blocks;
}

/** A reader must find each row again in the next block: by the first column that tells the rows apart, or by a number. */
function toBlocks(columns: Column[]): Column[][] {
  const plain = splitIntoBlocks(columns);
  if (plain.length === 1) return plain;
  const key = columns.slice(0, MAX_KEY_POSITION).find(({ cells }) => new Set(cells).size === cells.length);
  const numbers = { title: '#', isNumber: true, cells: columns[0].cells.map((_, row) => `${row + 1}`) };
  return splitIntoBlocks(columns, key ?? numbers);
}

function renderBlock(page: Page, columns: Column[]) {
  const classOf = ({ isNumber }: Column) => (isNumber ? 'number' : '');
  const renderCell = (column: Column, cell: string) =>
    html`<td class=${classOf(column)}><bdi class=${cell.length > SHORT_TEXT ? '' : 'short'}>${cell}</bdi></td>`;
  const renderRow = (row: number) =>
    html`<tr part="row" class=${page.isSelected(row) || page.isHighlighted(row) ? 'marked' : ''}>
      ${columns.map((column) => renderCell(column, column.cells[row]))}
    </tr>`;
  return html`<table class="fitted">
    <thead>
      <tr>
        ${columns.map((column) => html`<th scope="col" class=${classOf(column)}>${column.title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${columns[0].cells.map((_, row) => renderRow(row))}
    </tbody>
  </table>`;
}

function describeRows(count: number, total: number, formats: Formats): string {
  if (count === total) return total === 1 ? text('oneRow') : text('rows', { count });
  const leftOut = text('rowsLeftOut', { count: formats.number(total - count) });
  return `${text('firstRowsOf', { count, total: formats.number(total) })}. ${leftOut}`;
}

export function renderPrintedRows(page: Page, search: string, formats: Formats, options: CardOptions) {
  // The table has been scrolled, and its first rows are on their way.
  if (page.firstRow > 0) return html`<div class="printed muted">${text('notPrinted')}</div>`;

  const count = Math.min(MAX_ROWS, page.rowCount);
  const format = cellFormatter(page, formats, options);
  const columns = page.fields.map((field) => ({
    title: field.title,
    isNumber: showsNumbers(field),
    cells: Array.from({ length: count }, (_, row) => format(page.rows.value(field.name, row), field)),
  }));
  const blocks = count ? toBlocks(columns) : [];
  return html`<div class="printed">
    ${search ? html`<div class="muted">${text('search')}: ${search}</div>` : nothing}
    <div class="muted">${describeRows(count, page.rowCount, formats)}</div>
    ${blocks.map((block) => renderBlock(page, block))}
  </div>`;
}
