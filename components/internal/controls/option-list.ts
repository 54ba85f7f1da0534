import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { text } from '../../../src/i18n/text.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';
import { icon, typeIcon, type IconName } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { rowAfterKey, Virtualizer } from './virtualizer.ts';

export interface Option {
  name: string;
  /** Shown after the name, and searched with it. */
  label?: string;
  icon?: readonly [IconName, string?];
}

const ROW = 28;
const made = new WeakMap<readonly ColumnInfo[], Option[]>();

export function optionsOf(columns: readonly ColumnInfo[]): Option[] {
  if (!made.has(columns)) {
    made.set(
      columns,
      columns.map(({ name, label, type }) => ({ name, label, icon: typeIcon(type) })),
    );
  }
  return made.get(columns) as Option[];
}

const sheet = css`
  .crossdeck-option-list {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
  }
  .options {
    max-height: ${ROW * 10.5}px;
    overflow-y: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
  }
  .option {
    display: flex;
    align-items: center;
    gap: 7px;
    height: ${ROW}px;
    padding-inline: 7px;
    border-radius: 5px;
    cursor: pointer;
  }
  .option:hover {
    background: var(--_subtle);
  }
  .option.active {
    background: var(--_tint);
    outline: 1px solid transparent;
    outline-offset: -1px;
  }
  .option .name {
    flex: 0 1 auto;
    font-weight: 500;
  }
  .option .label {
    flex: 1 1 0;
  }
  .option .badge {
    order: -1;
  }
  .option > .icon:last-child {
    color: var(--_accent);
  }
`;

/** A search box over a list of any length. Focus stays in the box, and the arrow keys move through the list. */
export class OptionList extends PartElement {
  static override kind = 'crossdeck-option-list';
  static override sheet = sheet;

  @property({ attribute: false }) options: readonly Option[] = [];
  @property({ attribute: false }) selected: readonly string[] = [];
  @property({ attribute: false }) choose!: (option: Option) => void;
  @property({ type: Boolean }) multiple = false;
  @property() label = '';
  @state() private query = '';
  @state() private active = 0;

  readonly #window = new Virtualizer(this, ROW);
  #found?: { options: readonly Option[]; query: string; shown: readonly Option[] };

  /** The options that match the search. Those whose name starts with it come first, the shortest foremost. */
  get #shown(): readonly Option[] {
    const { options } = this;
    const query = this.query.trim().toLowerCase();
    if (!query) return options;
    if (this.#found?.options !== options || this.#found.query !== query) {
      const rank = ({ name }: Option) => (name.toLowerCase().startsWith(query) ? +(name.length > query.length) : 2);
      const shown = options.filter(({ name, label = '' }) => `${name}\n${label}`.toLowerCase().includes(query));
      this.#found = { options, query, shown: shown.sort((a, b) => rank(a) - rank(b)) };
    }
    return this.#found.shown;
  }

  #moveTo(row: number): void {
    this.active = row;
    this.#window.reveal(this.querySelector('.options') as HTMLElement, row, this.#shown.length);
  }

  protected override firstUpdated(): void {
    queueMicrotask(() =>
      this.#moveTo(
        Math.max(
          0,
          this.options.findIndex(({ name }) => name === this.selected[0]),
        ),
      ),
    );
  }

  #onKey(event: KeyboardEvent): void {
    const shown = this.#shown;
    const movesCaret = this.query && ['Home', 'End'].includes(event.key);
    const row = movesCaret ? undefined : rowAfterKey(event, this.active, shown.length);
    if (row !== undefined) this.#moveTo(row);
    else if (event.key === 'Enter' && shown[this.active]) this.choose(shown[this.active]);
    else return;
    event.preventDefault();
  }

  protected override render() {
    const shown = this.#shown;
    const { first, end, height, offset } = this.#window.of(shown.length);
    const selected = new Set(this.selected);
    const search = (event: InputEvent) => {
      this.query = (event.target as HTMLInputElement).value;
      this.#moveTo(0);
    };
    const row = (option: Option, at: number) =>
      html`<div
        class="option ${at === this.active ? 'active' : ''}"
        id="option-${at}"
        role="option"
        aria-selected=${selected.has(option.name)}
        aria-posinset=${at + 1}
        aria-setsize=${shown.length}
        @click=${() => ((this.active = at), this.choose(option))}
      >
        <span class="name clip" title=${option.name}>${option.name}</span>
        <span class="label clip muted" title=${option.label ?? ''}>${option.label}</span>
        ${option.icon ? icon(...option.icon) : nothing}${selected.has(option.name) ? icon('check') : nothing}
      </div>`;
    return html`
      <input
        class="field"
        role="combobox"
        aria-expanded="true"
        aria-controls="options"
        aria-autocomplete="list"
        aria-activedescendant=${this.active >= first && this.active < end ? `option-${this.active}` : nothing}
        aria-label=${this.label}
        placeholder=${text('search')}
        autocomplete="off"
        spellcheck="false"
        @input=${search}
        @keydown=${this.#onKey}
      />
      <div
        class="options"
        id="options"
        role="listbox"
        tabindex="-1"
        aria-label=${this.label}
        aria-multiselectable=${this.multiple}
        @scroll=${this.#window.onScroll}
        @mousedown=${(event: Event) => event.target !== event.currentTarget && event.preventDefault()}
      >
        <div role="none" .style=${`height: ${height}px; padding-top: ${offset}px`}>
          ${shown.slice(first, end).map((option, at) => row(option, first + at))}
        </div>
      </div>
      ${shown.length ? nothing : html`<span class="option muted" role="status">${text('noMatches')}</span>`}
    `;
  }
}
