import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Source, SourceSpec } from '../../src/board/sources/source.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import type { Table } from '../../src/table/table.ts';
import type { ColumnInfo, ColumnType } from '../../src/table/types.ts';
import { icon, typeIcon } from '../internal/base/icons.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { readingChoices } from '../internal/controls/reading-choices.ts';
import { sheet } from './file-drop.styles.ts';

const TYPES: ColumnType[] = ['number', 'text', 'boolean', 'date', 'datetime'];
const PREVIEW_ROWS = 4;
const PREVIEW_COLUMNS = 200;

function choice(
  label: string,
  options: [value: string, words: string][],
  chosen: string,
  choose: (value: string) => void,
) {
  return html`<select
    class="field"
    aria-label=${label}
    @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}
  >
    ${options.map(([value, words]) => html`<option value=${value} .selected=${live(value === chosen)}>${words}</option>`)}
  </select>`;
}

/** The drop zone, and the preview of what was read. */
export class Zone extends PartElement {
  static override kind = 'crossdeck-zone';
  static override sheet = sheet;

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) problems: Problem[] = [];
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) correct!: (changes: Partial<SourceSpec>) => void;
  @state() private isOver = false;

  #take(files: FileList | null | undefined): void {
    if (files?.length) this.correct({ data: files[0] });
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.isOver = event.type === 'dragover';
    if (event.type === 'drop') this.#take(event.dataTransfer.files);
  }

  #settings(table: Table, spec: SourceSpec) {
    const setting = ([name, options]: ReturnType<typeof readingChoices>[0]) =>
      html`<label
        ><span class="muted">${text(name)}</span
        >${choice(text(name), options, String(spec[name] ?? ''), (value) => this.correct({ [name]: value || undefined, ...(name === 'sheet' && { types: undefined }) }))}</label
      >`;
    return html`<div class="settings">${readingChoices(table.sheets).map(setting)}</div>`;
  }

  #preview(table: Table, spec: SourceSpec) {
    const columns = table.columns.slice(0, PREVIEW_COLUMNS);
    const typeOf = ({ name, type }: ColumnInfo) =>
      choice(
        text('typeOf', { name }),
        TYPES.map((each) => [each, typeIcon(each)[1]]),
        type,
        (value) => this.correct({ types: { ...spec.types, [name]: value as ColumnType } }),
      );
    const cell = (column: ColumnInfo, row: number) => {
      const value = table.value(column.name, row);
      return html`<td class="clip ${value === null ? 'muted' : ''}">
        ${value === null ? '–' : this.formats.value(value, column)}
      </td>`;
    };
    return html`<details open>
      <summary>${text('preview')}</summary>
      ${this.#settings(table, spec)}
      <div class="preview" part="preview">
        <table>
          <thead>
            <tr>
              ${columns.map(({ name, label }) => html`<th scope="col" class="clip" title=${label ?? name}>${name}</th>`)}
            </tr>
            <tr>
              ${columns.map((column) => html`<td>${typeOf(column)}</td>`)}
            </tr>
          </thead>
          <tbody>
            ${Array.from(
              { length: Math.min(PREVIEW_ROWS, table.length) },
              (_, row) =>
                html`<tr>
                  ${columns.map((column) => cell(column, row))}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
    </details>`;
  }

  protected override render() {
    const { source, formats } = this;
    const { table, isLoading } = source;
    const spec = source.spec.get();
    const file = spec.data instanceof File && !source.failure.get() ? spec.data.name : undefined;
    const pick = ({ target }: Event) => {
      this.#take((target as HTMLInputElement).files);
      // The same file can then be picked again, after it was mended.
      (target as HTMLInputElement).value = '';
    };
    const status = isLoading
      ? html`<progress aria-label=${text('loading')} value=${source.progress.get() ?? nothing}></progress
          ><button class="link" type="button" @click=${() => source.cancel()}>${text('cancel')}</button>`
      : html`<span class="muted" role="status"
          >${table ? text('shape', { rows: formats.number(table.length), columns: formats.number(table.columns.length) }) : text('dropFormats')}</span
        >`;
    return html`<div
      class="surface ${this.isOver ? 'over' : ''}"
      part="card"
      @dragover=${this.#onDrag}
      @dragleave=${this.#onDrag}
      @drop=${this.#onDrag}
    >
      <div class="zone ${table ? '' : 'bare'}" part="zone">
        ${icon('table')}<strong class="clip">${file ?? (table ? spec.label || spec.name : text('dropHere'))}</strong
        >${status}
        <button class="link" type="button" @click=${() => this.querySelector('input')?.click()}>
          ${text(table ? 'chooseAnother' : 'chooseFile')}
        </button>
        <input type="file" hidden @change=${pick} />
      </div>
      ${renderProblems(this.problems)}${table ? this.#preview(table, spec) : nothing}
    </div>`;
  }
}
