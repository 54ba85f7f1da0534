// What a block's card shows of its result.
import { html, nothing } from 'lit';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import type { ColumnInfo, Value } from '../../../src/table/types.ts';
import { icon, typeIcon } from '../base/icons.ts';
import type { BlockResult } from './stack-runner.ts';

/** "1,200 rows × 5 columns". */
export function describeSize({ rowCount, columns }: BlockResult, formats: Formats): string {
  const rowsText = rowCount === 1 ? text('oneRow') : text('rows', { count: formats.number(rowCount) });
  const columnsText =
    columns.length === 1 ? text('oneColumn') : text('someColumns', { count: formats.number(columns.length) });
  return `${rowsText} × ${columnsText}`;
}

function formatCell(value: Value, column: ColumnInfo, formats: Formats): string {
  // Fractions are rounded, to keep the preview narrow.
  const isFraction = typeof value === 'number' && !column.valueLabels && !Number.isInteger(value);
  return isFraction ? formats.number(value) : formats.value(value, column);
}

function renderHeaderCell({ name, type, label }: ColumnInfo) {
  const [, typeName] = typeIcon(type);
  return html`<th scope="col" class=${type} title="${label ?? name} (${typeName})">${name}</th>`;
}

/** A table of the first rows. */
export function renderPreview({ columns, preview, rowCount }: BlockResult, formats: Formats, label: string) {
  if (!rowCount) return html`<p class="note muted" part="empty">${icon('filter')}${text('noRows')}</p>`;
  if (!preview) return nothing;

  const previewColumns = columns.slice(0, preview.columns.length);
  const renderCell = (row: number, column: ColumnInfo) => {
    const value = preview.value(column.name, row);
    return html`<td class="${column.type} ${value === null ? 'muted' : ''}">
      ${value === null ? '–' : formatCell(value, column, formats)}
    </td>`;
  };
  const renderRow = (row: number) =>
    html`<tr>
      ${previewColumns.map((column) => renderCell(row, column))}
    </tr>`;

  return html`<div
    class="preview"
    part="preview"
    role="group"
    tabindex="0"
    aria-label="${text('blockPreview')}: ${label}"
  >
    <table>
      <thead>
        <tr>
          ${previewColumns.map(renderHeaderCell)}
        </tr>
      </thead>
      <tbody>
        ${Array.from({ length: preview.length }, (_, row) => renderRow(row))}
      </tbody>
    </table>
  </div>`;
}
