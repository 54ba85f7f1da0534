// The rows that a chart draws, as a table and as CSV.
import { html, nothing } from 'lit';
import type { Chart, DataRow } from '../../src/charts/model.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { adoptStyleSheet } from '../internal/base/style-sheets.ts';
import { createCsvBlob } from '../internal/export/download.ts';
import { dataViewStyles } from './data-view.styles.ts';

/** Limits for the table. The CSV file has everything. */
const MAX_ROWS = 1000;
const MAX_LIST_ITEMS = 6;

/** The fields that are positions on an axis. A whole number there may be a year, so it is written exactly. */
const POSITION_FIELDS = ['x', 'y', 'x0', 'x1'];
/** The fields that are read along the x axis. Colours and sizes have no axis, and all other numbers are along y. */
const X_FIELDS = ['x', 'x0', 'x1'];
const FIELDS_WITHOUT_AXIS = ['color', 'size', 'weight'];

function holdsYearsOrCodes(chart: Chart, field: string): boolean {
  if (chart.ungrouped?.includes(field)) return true;
  const axis = X_FIELDS.includes(field) ? chart.x : chart.y;
  return !FIELDS_WITHOUT_AXIS.includes(field) && axis?.kind === 'linear' && !!axis.ungrouped;
}

function dataColumns(chart: Chart, rows: DataRow[]) {
  return Object.keys(rows[0] ?? {}).map((field) => ({ field, title: chart.titles[field] || field }));
}

export function chartToCsv(chart: Chart): Blob {
  const rows = chart.rows();
  const columns = dataColumns(chart, rows);
  const titles = columns.map(({ title }) => title);
  return createCsvBlob(titles, rows.length, (row, column) => rows[row][columns[column].field]);
}

export function renderDataTable(root: Node, chart: Chart, heading: string, formats: Formats) {
  adoptStyleSheet(root, dataViewStyles);
  const rows = chart.rows();
  const columns = dataColumns(chart, rows).map(({ field, title }) => {
    const isNumeric = !chart.labels?.[field] && rows.some((row) => typeof row[field] === 'number');
    return { field, title, className: isNumeric ? 'number' : '' };
  });

  const renderRow = (row: DataRow) => {
    const cells = columns.map(
      ({ field, className }) => html`<td class=${className}>${formatCell(row, field, chart, formats)}</td>`,
    );
    return html`<tr>
      ${cells}
    </tr>`;
  };
  return html`<div class="data" part="table" tabindex="0" role="group" aria-label=${text('showTable')}>
    <table class="fitted" aria-label=${heading}>
      <thead>
        <tr>
          ${columns.map(({ title, className }) => html`<th scope="col" class=${className}>${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.slice(0, MAX_ROWS).map(renderRow)}
      </tbody>
    </table>
    ${renderTruncationNote(rows.length, formats)}
  </div>`;
}

function renderTruncationNote(rowCount: number, formats: Formats) {
  if (rowCount <= MAX_ROWS) return nothing;
  const note = text('topOf', { count: formats.number(MAX_ROWS), total: formats.number(rowCount) });
  return html`<p class="muted">${note}</p>`;
}

function formatCell(row: DataRow, field: string, chart: Chart, formats: Formats, value = row[field]): string {
  if (Array.isArray(value)) {
    const items = value.slice(0, MAX_LIST_ITEMS).map((item) => formatCell(row, field, chart, formats, item));
    return formats.shortList(items, MAX_LIST_ITEMS, value.length);
  }
  const label = chart.labels?.[field]?.(value);
  if (label != null) return label;
  if (value === null) return '–';
  if (typeof value !== 'number') return String(value);
  if (holdsYearsOrCodes(chart, field)) return formats.ungrouped(value);
  if (POSITION_FIELDS.includes(field) && Number.isInteger(value)) return formats.exact(value);
  // The edges of a narrow bin need more digits to differ.
  const isEdge = field === 'x0' || field === 'x1';
  return isEdge ? formats.scaleEnd(value, [Number(row.x0), Number(row.x1)]) : formats.number(value);
}
