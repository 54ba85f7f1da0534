// A computed summary as an HTML table, and as a CSV file.
import { html, nothing } from 'lit';
import { text } from '../../src/i18n/text.ts';
import type { Summary, SummaryLine } from '../../src/views/summary/summary.ts';
import { createCsvBlob, downloadFile } from '../internal/export/download.ts';

const CSV_INDENT = '  ';

/** Saves the table as it is shown, with rounded numbers and with the row labels in the first column. */
export function downloadSummary({ columns, lines }: Summary, heading: string): void {
  const header = ['', ...columns.map(({ label, size }) => `${label} (${size})`)];
  const cellAt = (row: number, column: number) => {
    const { label, depth, cells } = lines[row];
    return column === 0 ? CSV_INDENT.repeat(depth) + label : cells[column - 1]?.text;
  };
  downloadFile(createCsvBlob(header, lines.length, cellAt), heading, 'csv');
}

export function renderSummary({ columns, lines }: Summary) {
  const hasHighlight = lines.some(({ cells }) => cells.some(({ highlighted }) => highlighted !== undefined));
  return html`<div class="scroller" tabindex="0" role="group" aria-labelledby="heading">
    <table class="fitted" part="table">
      <thead>
        <tr>
          <td class="highlight key">${hasHighlight ? text('highlightKey') : nothing}</td>
          ${columns.map(renderColumnHeader)}
        </tr>
      </thead>
      <tbody>
        ${lines.map((line) => renderRow(line, columns.length))}
      </tbody>
    </table>
  </div>`;
}

function renderColumnHeader({ label, size }: Summary['columns'][number]) {
  return html`<th scope="col">
    ${label}
    <div class="muted"><bdi>${size}</bdi></div>
  </th>`;
}

/** A row that only names a variable has no cells, and its label spans the table. */
function renderRow({ label, depth, leads, cells }: SummaryLine, columnCount: number) {
  return html`<tr class=${leads ? 'leads' : ''}>
    <th scope="row" colspan=${cells.length ? nothing : columnCount + 1} .style=${`--_depth: ${depth}`}>${label}</th>
    ${cells.map(renderCell)}
  </tr>`;
}

function renderCell(cell: SummaryLine['cells'][number]) {
  return html`<td><bdi>${cell.text}</bdi>${renderHighlighted(cell.highlighted)}</td>`;
}

function renderHighlighted(value: string | undefined) {
  if (value === undefined) return nothing;
  const label = text('highlighted');
  return html`<div class="highlight" title=${label}><span class="unseen">${label}: </span><bdi>${value}</bdi></div>`;
}
