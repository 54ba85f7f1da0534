import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { PartElement } from '../base/part-element.ts';
import { checkListStyles, ROW_HEIGHT, VISIBLE_ROWS } from './check-list.styles.ts';
import { clearOnEscape } from './escape.ts';
import { rowAfterKey, Virtualizer } from './virtualizer.ts';

/** The items of a check list, each known by its index in `labels`. */
export interface CheckItems {
  /** Keep this the same array while the items are the same, so that a search need not run again. */
  labels: readonly string[];
  isChecked(index: number): boolean;
  /** An item's rows under the other filters, and before any filter. */
  counts(index: number): readonly [count: number, total: number];
  /** The total at which a bar is full. With 0, no bars or counts are shown. */
  maxTotal: number;
  /** Shows radio buttons in place of checkboxes. */
  single?: boolean;
  disabled?: boolean;
  /** Receives the indexes that are checked after the viewer's change. */
  change(checked: number[]): void;
}

/** The rows that are rendered beyond each end of the visible ones. */
const OVERSCAN_ROWS = 20;
const MIN_ITEMS_FOR_BULK_BUTTONS = 3;

/**
 * A list of values to tick, each with its counts as a bar. Only the rows in sight are rendered. The list is one stop
 * for the Tab key, and the arrow keys move within it.
 *
 * An *index* is an item's place in `items.labels`. A *row* is its place among the matches of the search.
 */
export class CheckList extends PartElement {
  static override kind = 'crossdeck-check-list';
  static override sheet = checkListStyles;

  @property({ attribute: false }) items!: CheckItems;
  @property({ attribute: false }) formats!: Formats;
  @property() label = '';
  @state() private query = '';
  /** The row that has focus, or had it last. */
  @state() private activeRow = 0;

  readonly #virtualizer = new Virtualizer(this, ROW_HEIGHT, OVERSCAN_ROWS);
  #lastSearch?: { labels: readonly string[]; query: string; matches: number[] };

  /** The indexes of the items that match the search. */
  get #matches(): number[] {
    const { labels } = this.items;
    const query = this.query.trim().toLowerCase();
    if (this.#lastSearch?.labels !== labels || this.#lastSearch.query !== query) {
      const matches = [...labels.keys()].filter((index) => !query || labels[index].toLowerCase().includes(query));
      this.#lastSearch = { labels, query, matches };
    }
    return this.#lastSearch.matches;
  }

  protected override render() {
    const { labels, single, disabled } = this.items;
    const matches = this.#matches;
    const { first, end, height, offset } = this.#virtualizer.range(matches.length);

    // The Tab key must find a row even when the active one has scrolled out of the DOM.
    const tabStop = this.activeRow >= first && this.activeRow < end ? this.activeRow : first;
    const rows = repeat(
      matches.slice(first, end),
      (index) => index,
      (index, position) => this.#renderRow(index, first + position, tabStop),
    );

    // Disabled inputs take no focus, so the list itself must, if the keys are to scroll it.
    const isFocusable = disabled && matches.length > VISIBLE_ROWS;
    return html`
      ${labels.length > VISIBLE_ROWS ? this.#renderSearchBox() : nothing}
      <div
        class="checks"
        role=${single ? 'radiogroup' : 'group'}
        aria-label=${this.label}
        tabindex=${isFocusable ? 0 : -1}
        @scroll=${this.#virtualizer.onScroll}
        @keydown=${disabled ? nothing : this.#onListKey}
      >
        <div .style=${`height: ${height}px; padding-top: ${offset}px`}>${rows}</div>
        ${matches.length ? nothing : html`<span class="muted">${text('noMatches')}</span>`}
      </div>
      ${this.#renderBulkButtons()}
    `;
  }

  #renderSearchBox() {
    return html`<input
      class="field"
      type="search"
      placeholder=${text('search')}
      aria-label="${text('search')}: ${this.label}"
      @input=${this.#onSearch}
      @keydown=${this.#onSearchKey}
    />`;
  }

  #renderRow(index: number, row: number, tabStop: number) {
    const { formats, items } = this;
    const [count, total] = items.counts(index);
    const barWidth = (rows: number) => `width: ${(100 * rows) / items.maxTotal}%`;
    const bars = items.maxTotal
      ? html`<span class="bar" .style=${barWidth(total)}></span
          ><span class="bar kept" .style=${barWidth(count)}></span>`
      : nothing;
    const counts = items.maxTotal
      ? html`<span class="counts">${formats.number(count)}<span class="muted">/${formats.number(total)}</span></span>`
      : nothing;

    const onChange = () => {
      if (items.single) items.change([index]);
      else this.#setChecked([index], () => !items.isChecked(index));
    };
    return html`<label class="check" part="value">
      <input
        type=${items.single ? 'radio' : 'checkbox'}
        tabindex=${row === tabStop ? 0 : -1}
        .checked=${live(items.isChecked(index))}
        ?disabled=${items.disabled}
        @focus=${() => (this.activeRow = row)}
        @change=${onChange}
      />
      <span class="track">
        ${bars}
        <span class="clip" title=${items.labels[index]}>${items.labels[index]}</span>
        ${counts}
      </span>
    </label>`;
  }

  /** These act on the items that match the search, and leave the others as they are. */
  #renderBulkButtons() {
    const { labels, single, disabled, isChecked } = this.items;
    if (single || disabled || labels.length < MIN_ITEMS_FOR_BULK_BUTTONS) return nothing;

    const button = (name: 'all' | 'none' | 'invert', shouldCheck: (index: number) => boolean) => {
      const onClick = () => this.#setChecked(this.#matches, shouldCheck);
      return html`<button class="link" type="button" @click=${onClick}>${text(name)}</button>`;
    };
    return html`<div class="bulk">
      ${button('all', () => true)}${button('none', () => false)}${button('invert', (index) => !isChecked(index))}
    </div>`;
  }

  #setChecked(indexes: readonly number[], shouldCheck: (index: number) => boolean): void {
    const { labels, isChecked, change } = this.items;
    const affected = new Set(indexes);
    change([...labels.keys()].filter((index) => (affected.has(index) ? shouldCheck(index) : isChecked(index))));
    // If the owner ignores the change, this render puts the checkbox back.
    this.requestUpdate();
  }

  #onSearch(event: InputEvent): void {
    this.query = (event.target as HTMLInputElement).value;
    this.#activate(0, 1);
  }

  #onSearchKey(event: KeyboardEvent): void {
    clearOnEscape(event);
    if (event.key !== 'ArrowDown' || !this.#matches.length) return;
    event.preventDefault();
    void this.#focusRow(0);
  }

  #onListKey(event: KeyboardEvent): void {
    const row = rowAfterKey(event, this.activeRow, this.#matches.length);
    if (row === undefined) return;
    event.preventDefault();
    void this.#focusRow(row);
  }

  #activate(row: number, rowCount: number): void {
    this.activeRow = row;
    this.#virtualizer.reveal(this.querySelector('.checks') as HTMLElement, row, rowCount);
  }

  /** The row may not be in the DOM until the list has scrolled and rendered. */
  async #focusRow(row: number): Promise<void> {
    this.#activate(row, this.#matches.length);
    await this.updateComplete;
    this.querySelector<HTMLElement>('.check [tabindex="0"]')?.focus();
  }
}
