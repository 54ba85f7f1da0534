// The first rows of a dropped file, with the controls that correct how it is read.
import { html } from 'lit';
import { live } from 'lit/directives/live.js';
import type { SourceSpec } from '../../src/board/sources/source.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Table } from '../../src/table/table.ts';
import type { ColumnInfo, ColumnType } from '../../src/table/types.ts';
import { typeIcon } from '../internal/base/icons.ts';
import { readingChoices } from '../internal/controls/reading-choices.ts';

/** Changes the source's file, or the options with which it is read. */
export type ChangeSpec = (changes: Partial<SourceSpec>) => void;

type SelectOption = [value: string, label: string];

const COLUMN_TYPES: ColumnType[] = ['number', 'text', 'boolean', 'date', 'datetime'];
const PREVIEW_ROWS = 4;
const PREVIEW_COLUMNS = 200;

function renderSelect(label: string, options: SelectOption[], selected: string, onChange: (value: string) => void) {
  const renderOption = ([value, optionLabel]: SelectOption) =>
    html`<option value=${value} .selected=${live(value === selected)}>${optionLabel}</option>`;

  return html`<select
    class="field"
    aria-label=${label}
    @change=${(event: Event) => onChange((event.target as HTMLSelectElement).value)}
  >
    ${options.map(renderOption)}
  </select>`;
}

function renderReadSettings(table: Table, spec: SourceSpec, changeSpec: ChangeSpec) {
  const settings = readingChoices(table.sheets).map(([name, options]) => {
    const onChange = (value: string) => {
      const changes: Partial<SourceSpec> = { [name]: value || undefined };
      // Another sheet has other columns, so the corrected types no longer apply.
      if (name === 'sheet') changes.types = undefined;
      changeSpec(changes);
    };
    const select = renderSelect(text(name), options, String(spec[name] ?? ''), onChange);
    return html`<label><span class="muted">${text(name)}</span>${select}</label>`;
  });
  return html`<div class="settings">${settings}</div>`;
}

function renderTypeSelect({ name, type }: ColumnInfo, spec: SourceSpec, changeSpec: ChangeSpec) {
  const options = COLUMN_TYPES.map((option): SelectOption => {
    const [, label] = typeIcon(option);
    return [option, label];
  });
  const onChange = (value: string) => changeSpec({ types: { ...spec.types, [name]: value as ColumnType } });
  return renderSelect(text('typeOf', { name }), options, type, onChange);
}

export function renderPreview(table: Table, spec: SourceSpec, formats: Formats, changeSpec: ChangeSpec) {
  const columns = table.columns.slice(0, PREVIEW_COLUMNS);
  const rowCount = Math.min(PREVIEW_ROWS, table.length);

  const renderCell = (column: ColumnInfo, row: number) => {
    const value = table.value(column.name, row);
    return html`<td class="clip ${value === null ? 'muted' : ''}">
      ${value === null ? '–' : formats.value(value, column)}
    </td>`;
  };
  const renderRow = (row: number) =>
    html`<tr>
      ${columns.map((column) => renderCell(column, row))}
    </tr>`;

  return html`<details open>
    <summary>${text('preview')}</summary>
    ${renderReadSettings(table, spec, changeSpec)}
    <div class="preview" part="preview">
      <table>
        <thead>
          <tr>
            ${columns.map(({ name, label }) => html`<th scope="col" class="clip" title=${label ?? name}>${name}</th>`)}
          </tr>
          <tr>
            ${columns.map((column) => html`<td>${renderTypeSelect(column, spec, changeSpec)}</td>`)}
          </tr>
        </thead>
        <tbody>
          ${Array.from({ length: rowCount }, (_, row) => renderRow(row))}
        </tbody>
      </table>
    </div>
  </details>`;
}
