// A table on paper, which cannot scroll: its first rows, with the columns in as many blocks as the width needs.
import { html, nothing } from 'lit';
import type { CardOptions } from '../../src/charts/options.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Field } from '../../src/plan/frame.ts';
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

interface Column {
  field: Field;
  cells: string[];
}

function widthOf({ field, cells }: Column): number {
  const lengths = [...field.title.split(' '), ...cells].map(({ length }) => length);
  return Math.min(MAX_COLUMN_WIDTH, Math.max(...lengths)) + CELL_PADDING;
}

/** Each block starts with the table's first column, by which a reader finds a row again. */
function splitIntoBlocks([first, ...others]: Column[]): Column[][] {
  const blocks = [[first]];
  for (const column of others) {
    const block = blocks[blocks.length - 1];
    const width = block.reduce((sum, each) => sum + widthOf(each), widthOf(column));
    if (width <= SHEET_WIDTH) block.push(column);
    else blocks.push([first, column]);
  }
  return blocks;
}

function renderBlock(page: Page, columns: Column[]) {
  const classOf = (field: Field) => (showsNumbers(field) ? 'number' : '');
  const renderRow = (row: number) =>
    html`<tr part="row" class=${page.isSelected(row) || page.isHighlighted(row) ? 'marked' : ''}>
      ${columns.map(({ field, cells }) => html`<td class=${classOf(field)}><bdi class=${cells[row].length > SHORT_TEXT ? '' : 'short'}>${cells[row]}</bdi></td>`)}
    </tr>`;
  return html`<table class="fitted">
    <thead>
      <tr>
        ${columns.map(({ field }) => html`<th scope="col" class=${classOf(field)}>${field.title}</th>`)}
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
    field,
    cells: Array.from({ length: count }, (_, row) => format(page.rows.value(field.name, row), field)),
  }));
  const blocks = count ? splitIntoBlocks(columns) : [];
  return html`<div class="printed">
    ${search ? html`<div class="muted">${text('search')}: ${search}</div>` : nothing}
    <div class="muted">${describeRows(count, page.rowCount, formats)}</div>
    ${blocks.map((block) => renderBlock(page, block))}
  </div>`;
}
