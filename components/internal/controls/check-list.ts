import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { PartElement } from '../base/part-element.ts';
import { rowAfterKey, Virtualizer } from './virtualizer.ts';

export interface CheckItems {
  /** Keep this the same array while the items are the same, so that a search need not run again. */
  labels: readonly string[];
  isChecked(index: number): boolean;
  /** Rows under the other conditions, and before any. */
  counts(index: number): readonly [count: number, total: number];
  /** The total at which a bar is full. */
  most: number;
  single?: boolean;
  disabled?: boolean;
  /** Hears which items are checked after the viewer's change. */
  change(checked: number[]): void;
}

const ROW = 24;
const SEARCH_FROM = 9;

const sheet = css`
  .crossdeck-check-list {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
  }
  .checks {
    max-height: ${ROW * 8.5}px;
    margin-inline: -4px;
    padding-inline: 4px;
    overflow-y: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
  }
  .check {
    position: relative;
    display: flex;
    align-items: center;
    gap: 7px;
    height: ${ROW}px;
    cursor: pointer;
  }
  .check input {
    flex: none;
  }
  .check .track {
    position: relative;
    display: flex;
    flex: 1;
    justify-content: space-between;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: ${ROW - 4}px;
    padding-inline: 5px 2px;
    isolation: isolate;
  }
  .check .bar {
    position: absolute;
    z-index: -1;
    inset: 0 auto 0 0;
    border-radius: 3px;
    background: var(--_subtle);
  }
  .check .bar:dir(rtl) {
    inset: 0 0 0 auto;
  }
  .check .bar.kept {
    background: color-mix(in srgb, var(--_missing) 16%, var(--_surface));
  }
  .check :checked + .track .bar.kept {
    background: color-mix(in srgb, var(--_accent) 16%, var(--_surface));
  }
  .check .counts {
    flex: none;
    font-size: 0.88em;
  }
  .bulk {
    display: flex;
    margin-inline: -6px;
    font-size: 0.92em;
  }
`;

/** Values to tick, each with its counts as a bar. Only the rows in sight are drawn. It is one stop for the Tab key. */
export class CheckList extends PartElement {
  static override kind = 'crossdeck-check-list';
  static override sheet = sheet;

  @property({ attribute: false }) items!: CheckItems;
  @property({ attribute: false }) formats!: Formats;
  @property() label = '';
  @state() private query = '';
  @state() private active = 0;

  readonly #window = new Virtualizer(this, ROW, 20);
  #found?: { labels: readonly string[]; query: string; indexes: number[] };

  /** The items that match the search. */
  get #shown(): number[] {
    const { labels } = this.items;
    const query = this.query.trim().toLowerCase();
    if (this.#found?.labels !== labels || this.#found.query !== query) {
      this.#found = {
        labels,
        query,
        indexes: [...labels.keys()].filter((index) => !query || labels[index].toLowerCase().includes(query)),
      };
    }
    return this.#found.indexes;
  }

  /** Sets the items that match the search, and leaves the others. */
  #bulk(checked: (index: number) => boolean, among: Iterable<number> = this.#shown): void {
    const { labels, isChecked, change } = this.items;
    const touched = new Set(among);
    change([...labels.keys()].filter((index) => (touched.has(index) ? checked : isChecked)(index)));
    this.requestUpdate();
  }

  async #onKey(event: KeyboardEvent): Promise<void> {
    const count = this.#shown.length;
    const fromSearch = (event.target as HTMLInputElement).type === 'search';
    const row = fromSearch
      ? event.key === 'ArrowDown' && count
        ? 0
        : undefined
      : rowAfterKey(event, this.active, count);
    if (row === undefined) return;
    event.preventDefault();
    this.active = row;
    this.#window.reveal(this.querySelector('.checks') as HTMLElement, row, count);
    await this.updateComplete;
    this.querySelector<HTMLElement>('.check [tabindex="0"]')?.focus();
  }

  #row(index: number, row: number, isStop: boolean) {
    const { formats, items } = this;
    const [count, total] = items.counts(index);
    const width = (rows: number) => `width: ${(100 * rows) / (items.most || 1)}%`;
    const toggle = () => (items.single ? items.change([index]) : this.#bulk((each) => !items.isChecked(each), [index]));
    return html`<label class="check" part="value">
      <input
        type=${items.single ? 'radio' : 'checkbox'}
        tabindex=${isStop ? 0 : -1}
        .checked=${live(items.isChecked(index))}
        ?disabled=${items.disabled}
        @focus=${() => (this.active = row)}
        @change=${toggle}
      />
      <span class="track">
        ${items.most ? html`<span class="bar" .style=${width(total)}></span><span class="bar kept" .style=${width(count)}></span>` : nothing}
        <span class="clip" title=${items.labels[index]}>${items.labels[index]}</span>
        ${items.most ? html`<span class="counts">${formats.number(count)}<span class="muted">/${formats.number(total)}</span></span>` : nothing}
      </span>
    </label>`;
  }

  protected override render() {
    const { labels, single, disabled, isChecked } = this.items;
    const shown = this.#shown;
    const { first, end, height, offset } = this.#window.of(shown.length);
    const stop = this.active >= first && this.active < end ? this.active : first;
    const search = (event: InputEvent) => {
      this.query = (event.target as HTMLInputElement).value;
      this.active = 0;
      this.#window.reveal(this.querySelector('.checks') as HTMLElement, 0, 1);
    };
    const bulk = (name: 'all' | 'none' | 'invert', checked: (index: number) => boolean) =>
      html`<button class="link" type="button" @click=${() => this.#bulk(checked)}>${text(name)}</button>`;
    return html`
      ${
        labels.length >= SEARCH_FROM
          ? html`<input
              class="field"
              type="search"
              placeholder=${text('search')}
              aria-label="${text('search')}: ${this.label}"
              @input=${search}
              @keydown=${this.#onKey}
            />`
          : nothing
      }
      <div
        class="checks"
        role=${single ? 'radiogroup' : 'group'}
        aria-label=${this.label}
        tabindex=${disabled && shown.length > 8 ? 0 : -1}
        @scroll=${this.#window.onScroll}
        @keydown=${disabled ? nothing : this.#onKey}
      >
        <div .style=${`height: ${height}px; padding-top: ${offset}px`}>
          ${repeat(
            shown.slice(first, end),
            (index) => index,
            (index, at) => this.#row(index, first + at, first + at === stop),
          )}
        </div>
        ${shown.length ? nothing : html`<span class="muted">${text('noMatches')}</span>`}
      </div>
      ${
        single || disabled || labels.length < 3
          ? nothing
          : html`<div class="bulk">
              ${bulk('all', () => true)}${bulk('none', () => false)}${bulk('invert', (index) => !isChecked(index))}
            </div>`
      }
    `;
  }
}
