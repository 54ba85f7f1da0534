import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Source, SourceSpec } from '../../src/board/sources/source.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import type { Table } from '../../src/table/table.ts';
import { icon } from '../internal/base/icons.ts';
import { PartElement } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { renderPreview, type ChangeSpec } from './preview.ts';

/** The content of a `<file-drop>`: the drop zone, and a preview of the table once a file has been read. */
export class DropZone extends PartElement {
  static override kind = 'crossdeck-zone';

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) problems: Problem[] = [];
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) changeSpec!: ChangeSpec;
  @state() private isDraggedOver = false;

  #useFirstFile(files: FileList | null | undefined): void {
    if (files?.length) this.changeSpec({ data: files[0] });
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.isDraggedOver = event.type === 'dragover';
    if (event.type === 'drop') this.#useFirstFile(event.dataTransfer.files);
  }

  #onFileChosen(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.#useFirstFile(input.files);
    // This lets the viewer choose the same file again after fixing it.
    input.value = '';
  }

  #heading(table: Table | undefined, spec: SourceSpec): string {
    // After a failure, the table on show is not the one from this file.
    if (spec.data instanceof File && !this.source.failure.get()) return spec.data.name;
    return table ? spec.label || spec.name : text('dropHere');
  }

  #renderStatus(table: Table | undefined) {
    const { source, formats } = this;
    if (source.isLoading) {
      return html`<progress aria-label=${text('loading')} value=${source.progress.get() ?? nothing}></progress
        ><button class="link" type="button" @click=${() => source.cancel()}>${text('cancel')}</button>`;
    }

    const status = table
      ? text('shape', { rows: formats.number(table.length), columns: formats.number(table.columns.length) })
      : text('dropFormats');
    return html`<span class="muted" role="status">${status}</span>`;
  }

  protected override render() {
    const { source, formats, changeSpec } = this;
    const { table } = source;
    const spec = source.spec.get();

    return html`<div
      class="surface ${this.isDraggedOver ? 'over' : ''}"
      part="card"
      @dragover=${this.#onDrag}
      @dragleave=${this.#onDrag}
      @drop=${this.#onDrag}
    >
      <div class="zone ${table ? '' : 'bare'}" part="zone">
        ${icon('table')}<strong class="clip">${this.#heading(table, spec)}</strong>${this.#renderStatus(table)}
        <button class="link" type="button" @click=${() => this.querySelector('input')?.click()}>
          ${text(table ? 'chooseAnother' : 'chooseFile')}
        </button>
        <input type="file" hidden @change=${this.#onFileChosen} />
      </div>
      ${renderProblems(this.problems)}${table ? renderPreview(table, spec, formats, changeSpec) : nothing}
    </div>`;
  }
}
