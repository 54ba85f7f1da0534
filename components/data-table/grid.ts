import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { CardOptions } from '../../src/charts/options.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { iconButton } from '../internal/base/icons.ts';
import { isPrinting } from '../internal/base/print-stage.ts';
import { part, PartElement } from '../internal/base/part-element.ts';
import type { ViewSelection } from '../internal/card/view-selection.ts';
import { clearOnEscape, consumeEscape } from '../internal/controls/escape.ts';
import { columnOptions, OptionList, type Option } from '../internal/controls/option-list.ts';
import { Popup } from '../internal/controls/popup.ts';
import { rowAfterKey, Virtualizer } from '../internal/controls/virtualizer.ts';
import { downloadFile } from '../internal/export/download.ts';
import { cellFormatter, renderCell, renderHeaderCell, type CellFormatter } from './cells.ts';
import { ColumnWidths } from './column-widths.ts';
import { gridStyles, ROW_HEIGHT } from './data-table.styles.ts';
import { pageStartFor, type Page } from './page.ts';
import { renderPrintedRows } from './printed-rows.ts';
import { selectRows, unselectedRowsBetween } from './row-selection.ts';
import type { TableState } from './table-state.ts';

/** ARIA counts rows from 1, and the header is the first. */
const FIRST_ARIA_ROW = 2;

/** What the grid needs from its `<data-table>`. */
export interface GridOwner {
  selection: ViewSelection;
  changeState(changes: TableState): void;
  /** Requests the page that starts at this row. */
  fetchFrom(row: number): void;
  toBlob(): Promise<Blob>;
  renderEmpty(): unknown;
}

function highlightClass(isHighlighted: boolean | undefined): string {
  if (isHighlighted === undefined) return '';
  return isHighlighted ? 'highlight' : 'unhighlighted';
}

/** Shift and a click selects a range of rows, and must not select their text too. */
function preventTextSelection(event: MouseEvent): void {
  if (event.shiftKey) event.preventDefault();
}

/**
 * A data table's toolbar and rows. It renders only the rows in view, and after each render requests the page around
 * them. A row that is in view before its page has arrived is rendered empty.
 */
export class Grid extends PartElement {
  static override kind = 'crossdeck-grid';
  static override sheet = gridStyles;

  @property({ attribute: false }) page!: Page;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) options!: CardOptions;
  @property({ attribute: false }) owner!: GridOwner;
  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) search = '';
  /** The row that the keyboard is on. */
  @state() private activeRow = 0;

  readonly #virtualizer = new Virtualizer(this, ROW_HEIGHT);
  readonly #popup = new Popup(this, 'bottom-end');
  readonly #resizeObserver = new ResizeObserver(() => this.#measure());
  readonly #widths = new ColumnWidths();
  /** The row that was chosen last, where a range that is chosen with Shift starts. */
  #anchorRow = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
  }

  protected override updated(): void {
    const { first } = this.#virtualizer.range(this.page.rowCount);
    this.owner.fetchFrom(isPrinting() ? 0 : pageStartFor(first));
    // Measuring can request another update, which should not happen during this one.
    queueMicrotask(() => this.#measure());
  }

  get #scroller(): HTMLElement | null {
    return this.querySelector<HTMLElement>('.scroller');
  }

  get #isSelectable(): boolean {
    return this.options.link !== 'none';
  }

  #measure(): void {
    const scroller = this.#scroller;
    // On paper the scroller is hidden, and has no position or size.
    if (scroller && !isPrinting()) this.#virtualizer.measure(scroller);
  }

  #moveTo(row: number): void {
    this.activeRow = row;
    const scroller = this.#scroller;
    if (scroller) this.#virtualizer.reveal(scroller, row, this.page.rowCount, ROW_HEIGHT);
  }

  /** Changes the order or the search, and goes back to the first row. */
  #changeRows(changes: TableState): void {
    this.owner.changeState(changes);
    this.#moveTo(0);
  }

  /** A click selects one row. Ctrl, Command or the keyboard toggles it, and Shift adds the rows from the anchor. */
  #choose(page: Page, row: number, event: MouseEvent | KeyboardEvent): void {
    if (!this.#isSelectable || !page.has(row)) return;
    const selection = this.owner.selection.get();
    const isRange = event.shiftKey && selection.length > 0 && row !== this.#anchorRow;
    const rows = isRange ? unselectedRowsBetween(page, this.#anchorRow, row) : [row];
    const isAdding = event.shiftKey || event.ctrlKey || event.metaKey || event.type === 'keydown';

    this.owner.selection.set(selectRows(selection, page, rows, isAdding));
    this.activeRow = row;
    this.#anchorRow = row;
  }

  #onKeyDown(page: Page, event: KeyboardEvent): void {
    if (event.key === 'Escape') this.#clearSelection(event);
    // The buttons in the header handle their own keys.
    if (event.target !== event.currentTarget) return;

    const nextRow = rowAfterKey(event, this.activeRow, page.rowCount);
    if (nextRow !== undefined) this.#moveTo(nextRow);
    else if (event.key === ' ' || event.key === 'Enter') this.#choose(page, this.activeRow, event);
    else return;
    event.preventDefault();
  }

  #clearSelection(event: KeyboardEvent): void {
    if (!this.owner.selection.get().length) return;
    this.owner.selection.set([]);
    consumeEscape(event);
  }

  #renderRow(page: Page, row: number, format: CellFormatter) {
    if (!page.has(row)) return html`<div class="row" role="none"></div>`;

    const cells = page.fields.map((field) => {
      const value = page.rows.value(field.name, row - page.firstRow);
      const formatted = format(value, field);
      this.#widths.fit(field, formatted);
      return renderCell(field, value, formatted);
    });
    return html`<div
      class="row ${highlightClass(page.isHighlighted(row))} ${row === this.activeRow ? 'active' : ''}"
      part="row"
      role="row"
      id="row-${row}"
      aria-rowindex=${row + FIRST_ARIA_ROW}
      aria-selected=${this.#isSelectable ? page.isSelected(row) : nothing}
      @mousedown=${preventTextSelection}
      @click=${(event: MouseEvent) => this.#choose(page, row, event)}
    >
      ${cells}
    </div>`;
  }

  #renderTable() {
    const { page, activeRow } = this;
    const { first, end, height, offset } = this.#virtualizer.range(page.rowCount);
    const format = cellFormatter(page, this.formats, this.options);

    // The rows come first, since their cells decide the widths of the columns.
    const rows = Array.from({ length: end - first }, (_, index) => this.#renderRow(page, first + index, format));
    const widthStyle = this.#widths.style(page.fields);
    const headers = page.fields.map((field) =>
      renderHeaderCell(field, page.order, (sort) => this.#changeRows({ sort })),
    );
    const isActiveRendered = activeRow >= first && activeRow < end && page.has(activeRow);

    return html`<div
      class="scroller"
      part="table"
      role="grid"
      tabindex="0"
      aria-labelledby="heading"
      aria-rowcount=${page.rowCount + 1}
      aria-multiselectable=${this.#isSelectable}
      aria-activedescendant=${isActiveRendered ? `row-${activeRow}` : nothing}
      @scroll=${this.#virtualizer.onScroll}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(page, event)}
    >
      <div role="rowgroup" .style=${widthStyle}>
        <div class="row head" role="row" aria-rowindex="1">${headers}</div>
        <div role="none" .style=${`height: ${height}px; padding-top: ${offset}px; overflow: clip`}>${rows}</div>
      </div>
    </div>`;
  }

  #renderColumnChooser() {
    const selected = this.page.fields.map(({ name }) => name);
    const toggle = ({ name }: Option) => {
      const shown = selected.includes(name) ? selected.filter((other) => other !== name) : [...selected, name];
      // The last column cannot be hidden.
      if (shown.length) this.owner.changeState({ shown });
    };
    return part(OptionList, {
      multiple: true,
      options: columnOptions(this.page.availableFields),
      selected,
      label: text('columns'),
      choose: toggle,
    });
  }

  #renderToolbar() {
    const { page, formats, heading } = this;
    const popup = this.#popup;
    const rowCount = page.rowCount === 1 ? text('oneRow') : text('rows', { count: formats.number(page.rowCount) });
    const onSearch = (event: Event) => this.#changeRows({ search: (event.target as HTMLInputElement).value });
    const download = async () => downloadFile(await this.owner.toBlob(), heading, 'csv');

    return html`<div class="toolbar">
      <input
        class="field"
        type="search"
        placeholder=${text('search')}
        aria-label="${text('search')}: ${heading}"
        .value=${live(this.search)}
        @input=${onSearch}
        @keydown=${clearOnEscape}
      />
      <span class="muted" role="status">${rowCount}</span>
      ${iconButton('table', `${text('columns')}: ${heading}`, (event) => popup.toggle('columns', event), !!popup.key)}
      ${popup.render(text('columns'), () => this.#renderColumnChooser())}
      ${iconButton('download', `${text('downloadCsv')}: ${heading}`, download)}
    </div>`;
  }

  #renderBody() {
    if (this.page.rowCount) return this.#renderTable();
    return this.search ? html`<div class="state">${text('noMatches')}</div>` : this.owner.renderEmpty();
  }

  protected override render() {
    const printed = isPrinting() ? renderPrintedRows(this.page, this.search, this.formats, this.options) : nothing;
    return html`${this.#renderToolbar()} ${printed} ${this.#renderBody()}`;
  }
}
