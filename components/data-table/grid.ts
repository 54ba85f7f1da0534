import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Formats } from '../../src/i18n/format.ts';
import type { CardOptions } from '../../src/charts/options.ts';
import { afterChoosing } from '../../src/charts/selection.ts';
import type { Field } from '../../src/plan/frame.ts';
import type { Table } from '../../src/table/table.ts';
import type { Value } from '../../src/table/types.ts';
import { text } from '../../src/i18n/text.ts';
import { renderEmpty } from '../internal/card/card.ts';
import { csvOf, save } from '../internal/export/download.ts';
import { icon, tool } from '../internal/base/icons.ts';
import type { Option } from '../internal/controls/option-list.ts';
import { part, PartElement } from '../internal/base/part-element.ts';
import { Popup } from '../internal/controls/popup.ts';
import type { ViewSelection } from '../internal/card/view-selection.ts';
import { rowAfterKey, Virtualizer } from '../internal/controls/virtualizer.ts';
import { ROW, sheet } from './data-table.styles.ts';
import { PAGE, type Page, type TableState } from './page.ts';
import { OptionList, optionsOf } from '../internal/controls/option-list.ts';

export { pageOf, searchOf, stateOf } from './page.ts';

export const fileOf = (table: Table, fields: readonly Field[]) =>
  csvOf(
    fields.map(({ name }) => name),
    table.length,
    (row, column) => table.value(fields[column].name, row),
  );

interface Owner {
  selection: ViewSelection;
  change(changes: TableState): void;
  /** Asks for the page that starts at a row. */
  want(first: number): void;
  toBlob(): Promise<Blob>;
}

const isFigure = ({ type, valueLabels }: Field) => type === 'number' && !valueLabels;

/** A table's toolbar and rows. Only the rows in sight are drawn. */
export class Grid extends PartElement {
  static override kind = 'crossdeck-grid';
  static override sheet = sheet;

  @property({ attribute: false }) page!: Page;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) options!: CardOptions;
  @property({ attribute: false }) owner!: Owner;
  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) search = '';
  @state() private active = 0;

  readonly #window = new Virtualizer(this, ROW);
  readonly #popup = new Popup(this, 'bottom-end');
  readonly #resizing = new ResizeObserver(() => this.#scroller && this.#window.measure(this.#scroller));
  /** For each column, the most characters that it has shown, so that it does not jump while scrolling. */
  readonly #lengths = new Map<string, number>();
  #anchor = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizing.disconnect();
  }

  #change(changes: TableState): void {
    this.owner.change(changes);
    this.#moveTo(0);
  }

  get #scroller() {
    return this.querySelector<HTMLElement>('.scroller');
  }

  protected override updated(): void {
    const count = this.page.count;
    this.owner.want(Math.max(0, Math.floor(this.#window.of(count).first / PAGE - 0.5) * PAGE));
    queueMicrotask(() => this.#scroller && this.#window.measure(this.#scroller));
  }

  #moveTo(row: number): void {
    this.active = row;
    if (this.#scroller) this.#window.reveal(this.#scroller, row, this.page.count, ROW);
  }

  /** With Shift, the rows from the last one chosen are added, as far as they are at hand. */
  #choose(page: Page, row: number, { shiftKey, ctrlKey, metaKey, type }: MouseEvent | KeyboardEvent): void {
    const has = (each: number) => each >= page.first && each < page.first + page.rows.length;
    if (this.options.link === 'none' || !has(row)) return;
    const [from, to] =
      shiftKey && this.owner.selection.get().length
        ? [Math.min(this.#anchor, row), Math.max(this.#anchor, row)]
        : [row, row];
    const rows = Array.from({ length: Math.min(to - from + 1, 3 * PAGE) }, (_, step) =>
      row === to ? to - step : from + step,
    ).filter((each) => has(each) && (from === to || !page.isSelected(each)));
    const adding = shiftKey || ctrlKey || metaKey || type === 'keydown';
    // Rows with the same values are selected together, and must not cancel each other.
    const distinct = new Map(
      rows.reverse().map((each) => [JSON.stringify(page.clausesOf(each)), page.clausesOf(each)]),
    );
    this.owner.selection.set(
      [...distinct.values()].reduce(
        (selection, clauses) => afterChoosing(selection, clauses, adding),
        this.owner.selection.get(),
      ),
    );
    this.#anchor = this.active = row;
  }

  #onKey(page: Page, event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const row = rowAfterKey(event, this.active, page.count);
    if (row !== undefined) this.#moveTo(row);
    else if (event.key === ' ' || event.key === 'Enter') this.#choose(page, this.active, event);
    else if (event.key === 'Escape') this.owner.selection.set([]);
    else return;
    event.preventDefault();
  }

  /** A click sorts upwards, then downwards, then not at all. With Shift, the column is added to those before. */
  #header(page: Page, field: Field) {
    const ordering = page.order.find((each) => each.field.name === field.name);
    const sortBy = ({ shiftKey }: MouseEvent) => {
      const others = shiftKey
        ? page.order
            .filter((each) => each !== ordering)
            .map((each): [string, boolean] => [each.field.name, each.descending])
        : [];
      this.#change({ sort: ordering?.descending ? others : [...others, [field.name, !!ordering]] });
    };
    return html`<div
      role="columnheader"
      class="clip ${isFigure(field) ? 'number' : ''}"
      aria-sort=${ordering ? (ordering.descending ? 'descending' : 'ascending') : nothing}
    >
      <button type="button" title=${field.title} @click=${sortBy}>
        <span class="clip">${field.title}</span>${ordering ? icon(ordering.descending ? 'down' : 'up') : nothing}
      </button>
    </div>`;
  }

  #grid(page: Page, formats: Formats) {
    const { fields, count, rows } = page;
    const { first, end, height, offset } = this.#window.of(count);
    const specified = this.options.format ? formats.specified(this.options.format) : undefined;
    const number = (x: number, field: Field) =>
      specified?.(x) ?? (page.large.includes(field) ? formats.grouped(x) : formats.exact(x));
    const write = (value: Value, field: Field) =>
      value === null
        ? (this.options.missingLabel ?? '–')
        : isFigure(field)
          ? number(value as number, field)
          : value === ''
            ? ''
            : formats.value(value, field);
    const row = (at: number) => {
      if (at < page.first || at >= page.first + rows.length) return html`<div class="row" role="none"></div>`;
      const highlight = page.isHighlighted(at);
      const cell = (field: Field) => {
        const value = rows.value(field.name, at - page.first);
        const written = write(value, field);
        this.#lengths.set(
          field.name,
          Math.max(
            this.#lengths.get(field.name) ?? 0,
            written.length * (/^[^a-z]*$/.test(written) && field.type === 'text' ? 1.12 : 0.95),
          ),
        );
        return html`<div
          role="gridcell"
          class="clip ${isFigure(field) ? 'number' : ''} ${value === null ? 'muted' : ''}"
          title=${written.length > 24 ? written : nothing}
        >
          <bdi>${written}</bdi>
        </div>`;
      };
      return html`<div
        class="row ${highlight === undefined ? '' : highlight ? 'highlight' : 'unhighlighted'} ${at === this.active ? 'active' : ''}"
        part="row"
        role="row"
        id="row-${at}"
        aria-rowindex=${at + 2}
        aria-selected=${this.options.link === 'none' ? nothing : page.isSelected(at)}
        @mousedown=${(event: MouseEvent) => event.shiftKey && event.preventDefault()}
        @click=${(event: MouseEvent) => this.#choose(page, at, event)}
      >
        ${fields.map(cell)}
      </div>`;
    };
    const drawn = Array.from({ length: end - first }, (_, step) => row(first + step));
    const widths = fields.map(
      ({ name, title }) =>
        Math.ceil(
          Math.min(40, Math.max(Math.min(22, title.length * 1.1) + 2, this.#lengths.get(name) ?? 0)) * 0.66 * 10 + 14,
        ) / 10,
    );
    const isActiveDrawn =
      this.active >= Math.max(first, page.first) && this.active < Math.min(end, page.first + rows.length);
    return html`<div
      class="scroller"
      part="table"
      role="grid"
      tabindex="0"
      aria-labelledby="heading"
      aria-rowcount=${count + 1}
      aria-multiselectable=${this.options.link !== 'none'}
      aria-activedescendant=${isActiveDrawn ? `row-${this.active}` : nothing}
      @scroll=${this.#window.onScroll}
      @keydown=${(event: KeyboardEvent) => this.#onKey(page, event)}
    >
      <div
        role="rowgroup"
        .style=${`--_widths: ${widths.map((width) => `minmax(0, ${width}fr)`).join(' ')}; min-width: ${widths.reduce((a, b) => a + b)}em`}
      >
        <div class="row head" role="row" aria-rowindex="1">${fields.map((field) => this.#header(page, field))}</div>
        <div role="none" .style=${`height: ${height}px; padding-top: ${offset}px; overflow: clip`}>${drawn}</div>
      </div>
    </div>`;
  }

  #columns() {
    const selected = this.page.fields.map(({ name }) => name);
    const choose = ({ name }: Option) => {
      const shown = selected.includes(name) ? selected.filter((each) => each !== name) : [...selected, name];
      if (shown.length) this.owner.change({ shown });
    };
    return part(OptionList, {
      multiple: true,
      options: optionsOf(this.page.offered),
      selected,
      label: text('columns'),
      choose,
    });
  }

  protected override render() {
    const { page, formats, heading, search } = this;
    return html`<div class="toolbar">
        <input
          class="field"
          type="search"
          placeholder=${text('search')}
          aria-label="${text('search')}: ${heading}"
          .value=${live(search)}
          @input=${(event: Event) => this.#change({ search: (event.target as HTMLInputElement).value })}
        />
        <span class="muted" role="status"
          >${page.count === 1 ? text('oneRow') : text('rows', { count: formats.number(page.count) })}</span
        >
        ${tool('table', `${text('columns')}: ${heading}`, (event) => this.#popup.toggle('columns', event), !!this.#popup.key)}
        ${this.#popup.render(text('columns'), () => this.#columns())}
        ${tool('download', `${text('downloadCsv')}: ${heading}`, async () => save(await this.owner.toBlob(), heading, 'csv'))}
      </div>
      ${page.count ? this.#grid(page, formats) : search ? html`<div class="state">${text('noMatches')}</div>` : renderEmpty()}`;
  }
}
