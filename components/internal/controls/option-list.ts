import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { text } from '../../../src/i18n/text.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';
import { icon, typeIcon, type IconName } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { optionListStyles, ROW_HEIGHT } from './option-list.styles.ts';
import { rowAfterKey, Virtualizer } from './virtualizer.ts';

export interface Option {
  name: string;
  /** Shown after the name, and searched with it. */
  label?: string;
  icon?: readonly [IconName, string?];
}

const optionsByColumns = new WeakMap<readonly ColumnInfo[], Option[]>();

/** An option for each column. The same columns return the same array, so that a list need not search again. */
export function columnOptions(columns: readonly ColumnInfo[]): Option[] {
  let options = optionsByColumns.get(columns);
  if (!options) {
    options = columns.map(({ name, label, type }) => ({ name, label, icon: typeIcon(type) }));
    optionsByColumns.set(columns, options);
  }
  return options;
}

/** The options that contain a lower-case query. An exact name comes first, and then the names that start with it. */
function searchOptions(options: readonly Option[], query: string): Option[] {
  const rank = ({ name }: Option) => {
    if (!name.toLowerCase().startsWith(query)) return 2;
    return name.length > query.length ? 1 : 0;
  };
  const matches = options.filter(({ name, label = '' }) => `${name}\n${label}`.toLowerCase().includes(query));
  return matches.sort((a, b) => rank(a) - rank(b));
}

/** A search box over a list of any length. Focus stays in the box, and the arrow keys move through the list. */
export class OptionList extends PartElement {
  static override kind = 'crossdeck-option-list';
  static override sheet = optionListStyles;

  @property({ attribute: false }) options: readonly Option[] = [];
  /** The names of the options that have a tick. */
  @property({ attribute: false }) selected: readonly string[] = [];
  @property({ attribute: false }) choose!: (option: Option) => void;
  @property({ type: Boolean }) multiple = false;
  @property() label = '';
  @state() private query = '';
  /** The row that Enter chooses. */
  @state() private activeRow = 0;

  readonly #virtualizer = new Virtualizer(this, ROW_HEIGHT);
  #lastSearch?: { options: readonly Option[]; query: string; matches: readonly Option[] };

  get #matches(): readonly Option[] {
    const { options } = this;
    const query = this.query.trim().toLowerCase();
    if (!query) return options;
    if (this.#lastSearch?.options !== options || this.#lastSearch.query !== query) {
      this.#lastSearch = { options, query, matches: searchOptions(options, query) };
    }
    return this.#lastSearch.matches;
  }

  /** Starts at the selected option. It waits a microtask, because state should not change during an update. */
  protected override firstUpdated(): void {
    queueMicrotask(() => {
      const selectedRow = this.options.findIndex(({ name }) => name === this.selected[0]);
      this.#activate(Math.max(0, selectedRow));
    });
  }

  protected override render() {
    const matches = this.#matches;
    const { first, end, height, offset } = this.#virtualizer.range(matches.length);
    const selected = new Set(this.selected);
    const rows = matches
      .slice(first, end)
      .map((option, index) => this.#renderRow(option, first + index, matches.length, selected.has(option.name)));
    const isActiveRowRendered = this.activeRow >= first && this.activeRow < end;
    return html`
      <input
        class="field"
        role="combobox"
        aria-expanded="true"
        aria-controls="options"
        aria-autocomplete="list"
        aria-activedescendant=${isActiveRowRendered ? `option-${this.activeRow}` : nothing}
        aria-label=${this.label}
        placeholder=${text('search')}
        autocomplete="off"
        spellcheck="false"
        @input=${this.#onSearch}
        @keydown=${this.#onKeyDown}
      />
      <div
        class="options"
        id="options"
        role="listbox"
        tabindex="-1"
        aria-label=${this.label}
        aria-multiselectable=${this.multiple}
        @scroll=${this.#virtualizer.onScroll}
        @mousedown=${this.#keepFocusInSearchBox}
      >
        <div role="none" .style=${`height: ${height}px; padding-top: ${offset}px`}>${rows}</div>
      </div>
      ${matches.length ? nothing : html`<span class="option muted" role="status">${text('noMatches')}</span>`}
    `;
  }

  #renderRow(option: Option, row: number, rowCount: number, isSelected: boolean) {
    const onClick = () => {
      this.activeRow = row;
      this.choose(option);
    };
    return html`<div
      class="option ${row === this.activeRow ? 'active' : ''}"
      id="option-${row}"
      role="option"
      aria-selected=${isSelected}
      aria-posinset=${row + 1}
      aria-setsize=${rowCount}
      @click=${onClick}
    >
      <span class="name clip" title=${option.name}>${option.name}</span>
      <span class="label clip muted" title=${option.label ?? ''}>${option.label}</span>
      ${option.icon ? icon(...option.icon) : nothing}${isSelected ? icon('check') : nothing}
    </div>`;
  }

  #activate(row: number): void {
    this.activeRow = row;
    this.#virtualizer.reveal(this.querySelector('.options') as HTMLElement, row, this.#matches.length);
  }

  #onSearch(event: InputEvent): void {
    this.query = (event.target as HTMLInputElement).value;
    this.#activate(0);
  }

  #onKeyDown(event: KeyboardEvent): void {
    const movesCaret = this.query !== '' && (event.key === 'Home' || event.key === 'End');
    if (movesCaret) return;

    const matches = this.#matches;
    const row = rowAfterKey(event, this.activeRow, matches.length);
    if (row !== undefined) {
      this.#activate(row);
      event.preventDefault();
    } else if (event.key === 'Enter' && matches[this.activeRow]) {
      this.choose(matches[this.activeRow]);
      event.preventDefault();
    }
  }

  /** A press on the list itself is on its scrollbar, which is left to work as usual. */
  #keepFocusInSearchBox(event: MouseEvent): void {
    if (event.target !== event.currentTarget) event.preventDefault();
  }
}
