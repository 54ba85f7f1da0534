import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import type { Live } from '../../src/board/live.ts';
import { attempt, Idle, problemsOf, type Problem } from '../../src/board/outcome.ts';
import type { Formats } from '../../src/charts/format.ts';
import { namesOf, selectorOf, type CardOptions, type List } from '../../src/charts/options.ts';
import { afterChoosing } from '../../src/charts/selection.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import type { Field } from '../../src/plan/frame.ts';
import type { Question } from '../../src/plan/question.ts';
import type { Row, Value } from '../../src/table/types.ts';
import { text } from '../../src/text/text.ts';
import { emit } from '../shared/attributes.ts';
import { CardOptionsElement } from '../shared/card-options.ts';
import { renderCard, renderEmpty, renderState } from '../shared/card.ts';
import { csvOf, save } from '../shared/download.ts';
import { icon, tool } from '../shared/icons.ts';
import { watchScreen } from '../shared/on-screen.ts';
import { optionsOf, type Option } from '../shared/option-list.ts';
import { Popup } from '../shared/popup.ts';
import { renderProblems } from '../shared/problems.ts';
import { ViewSelection } from '../shared/selecting.ts';
import { rowAfterKey, WindowOfRows } from '../shared/window-of-rows.ts';
import { ROW, styles } from './data-table.styles.ts';
import { PAGE, pageOf, type Page, type TableState } from './page.ts';

interface TableOptions extends CardOptions {
  columns?: List;
  orderBy?: List;
}

/**
 * The kept rows, however many. The viewer can sort, search, choose columns, download, and select rows, which filters or
 * highlights the other views.
 *
 * @tag data-table
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart subtitle - A line under the title.
 * @csspart footer - The lines at the foot.
 * @csspart table - The scrolling table.
 * @csspart row - A row.
 * @csspart clear - The chip that clears the selection.
 * @csspart popup - The list of columns.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where no rows are kept.
 * @csspart problem - A mistake.
 */
export class DataTable extends CardOptionsElement<TableOptions> {
  static override styles = styles;

  /** The columns: names, picks, or a selector. The default is all, of which the first 40 show at the start. */
  @property() columns?: List;
  /** The columns that it is sorted by at the start. A minus sorts downwards: `-AGE, NAME`. */
  @property({ attribute: 'order-by' }) orderBy?: List;
  @state() private active = 0;

  readonly #window = new WindowOfRows(this, ROW);
  readonly #first = new Signal.State(0);
  readonly #popup = new Popup(this, 'bottom-end');
  readonly #selection = new ViewSelection(this, {
    graph: () => this.graph,
    scopes: () => this.around,
    options: () => this.options,
    outline: () => this.outline,
  });
  /** For each column, the most characters that it has shown, so that it does not jump while scrolling. */
  readonly #lengths = new Map<string, number>();
  #live?: Live<Page>;
  #anchor = 0;

  /** The rows that are at hand: those in sight, and a few hundred around them. */
  get data(): Row[] {
    return (this.graph && this.#live?.state.value?.rows.rows()) ?? [];
  }

  /** What is selected, as conditions in the shape of filters. `[]` clears it. */
  @property({ attribute: false })
  get selection(): Condition[] {
    return this.#selection.get();
  }

  set selection(conditions: Condition[]) {
    this.#selection.set(conditions);
  }

  /** Every kept row that matches the search, in the order and with the columns on show, as a CSV file. */
  async toBlob(): Promise<Blob> {
    const { graph } = this;
    if (!graph) throw new Error('This table has no board.');
    const { plan, fields } = await graph.answer(() => this.#ask(graph));
    const table = await graph.engine.run(plan);
    return csvOf(
      fields.map(({ name }) => name),
      table.length,
      (row, column) => table.value(fields[column].name, row),
    );
  }

  protected override channels({ columns, orderBy }: TableOptions) {
    return {
      columns: { list: selectorOf(columns) || 'everything()' },
      sort: { list: namesOf(orderBy, 'orderBy')?.map((name) => name.replace(/^-/, '')) ?? [] },
    };
  }

  get #state(): TableState {
    const names = namesOf(this.options.orderBy, 'orderBy') ?? [];
    const sort = attempt(() => this.outline).value?.fields.sort.map(({ name }, index): [string, boolean] => [
      name,
      names[index]?.startsWith('-'),
    ]);
    return { sort, ...this.graph?.state.get<TableState>('parts', `table ${this.#selection.view?.id}`) };
  }

  #change(changes: TableState): void {
    const id = `table ${this.#selection.view?.id}`;
    this.graph?.state.set('parts', id, { ...this.graph.state.get<TableState>('parts', id), ...changes });
    if (!changes.shown) this.#moveTo(0);
  }

  #ask(graph: Graph): Question<Page> {
    const { outline, options } = this;
    if (!outline.fields.columns.length) throw new Idle(text('pickVariable'));
    this.formatsFor(options.locale);
    const selected = graph.selections.views.get(this)?.restrictions.get().value ?? [];
    const place = { scopes: this.around, view: this.#selection.view?.id };
    return pageOf(graph, {
      outline,
      place,
      state: this.#state,
      selected,
      first: this.#first.get(),
      selectable: options.link !== 'none',
      from: options.from,
    });
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    const resizing = new ResizeObserver(() => this.#scroller && this.#window.measure(this.#scroller));
    resizing.observe(this);
    this.onLeave(this.#selection.enter(graph));
    this.onLeave(() => (screen.stop(), resizing.disconnect()));
    this.#live = this.live(graph, () => this.#ask(graph), screen.isShown);
    this.watch(
      graph,
      () => this.selection,
      (selection) => emit(this, 'selection-change', { selection }),
    );
  }

  protected problems(graph: Graph): Problem[] {
    const state = this.#live?.state;
    return [
      ...problemsOf(state?.status === 'failed' ? state : attempt(() => this.outline)),
      ...this.#selection.problems(graph),
    ];
  }

  get #scroller() {
    return this.renderRoot?.querySelector<HTMLElement>('.scroller');
  }

  protected override updated(): void {
    const count = this.#live?.state.last?.count ?? 0;
    this.#first.set(Math.max(0, Math.floor(this.#window.of(count).first / PAGE - 0.5) * PAGE));
    queueMicrotask(() => this.#scroller && this.#window.measure(this.#scroller));
  }

  #moveTo(row: number): void {
    this.active = row;
    if (this.#scroller) this.#window.reveal(this.#scroller, row, this.#live?.state.last?.count ?? 0, ROW);
  }

  /** With Shift, the rows from the last one chosen are added, as far as they are at hand. */
  #choose(page: Page, row: number, { shiftKey, ctrlKey, metaKey, type }: MouseEvent | KeyboardEvent): void {
    const has = (each: number) => each >= page.first && each < page.first + page.rows.length;
    if (this.options.link === 'none' || !has(row)) return;
    const [from, to] =
      shiftKey && this.selection.length ? [Math.min(this.#anchor, row), Math.max(this.#anchor, row)] : [row, row];
    const rows = Array.from({ length: Math.min(to - from + 1, 3 * PAGE) }, (_, step) =>
      row === to ? to - step : from + step,
    ).filter((each) => has(each) && (from === to || !page.isSelected(each)));
    const adding = shiftKey || ctrlKey || metaKey || type === 'keydown';
    // Rows with the same values are selected together, and must not cancel each other.
    const distinct = new Map(
      rows.reverse().map((each) => [JSON.stringify(page.clausesOf(each)), page.clausesOf(each)]),
    );
    this.#selection.set(
      [...distinct.values()].reduce((selection, clauses) => afterChoosing(selection, clauses, adding), this.selection),
    );
    this.#anchor = this.active = row;
  }

  #onKey(page: Page, event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const row = rowAfterKey(event, this.active, page.count);
    if (row !== undefined) this.#moveTo(row);
    else if (event.key === ' ' || event.key === 'Enter') this.#choose(page, this.active, event);
    else if (event.key === 'Escape') this.#selection.set([]);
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
    const number = this.options.format ? formats.specified(this.options.format) : (x: number) => formats.exact(x);
    const write = (value: Value, field: Field) =>
      value === null
        ? (this.options.missingLabel ?? '–')
        : isFigure(field)
          ? number(value as number)
          : value === ''
            ? ''
            : formats.value(value, field);
    const row = (at: number) => {
      if (at < page.first || at >= page.first + rows.length) return html`<div class="row" role="none"></div>`;
      const lit = page.isLit(at);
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
        class="row ${lit === undefined ? '' : lit ? 'lit' : 'unlit'} ${at === this.active ? 'active' : ''}"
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

  #tools(page: Page, heading: string) {
    const shown = page.fields.map(({ name }) => name);
    const toggle = ({ name }: Option) =>
      shown.join() === name
        ? undefined
        : this.#change({ shown: shown.includes(name) ? shown.filter((each) => each !== name) : [...shown, name] });
    return html`${tool('table', `${text('columns')}: ${heading}`, (event) => this.#popup.toggle('columns', event))}
    ${this.#popup.render(text('columns'), () => html`<crossdeck-option-list multiple .options=${optionsOf(page.offered)} .selected=${shown} .label=${text('columns')} .choose=${toggle}></crossdeck-option-list>`)}
    ${tool('download', `${text('downloadCsv')}: ${heading}`, async () => save(await this.toBlob(), heading, 'csv'))}`;
  }

  #body(page: Page, formats: Formats, heading: string) {
    const search = this.#state.search ?? '';
    const grid = attempt(() =>
      page.count
        ? this.#grid(page, formats)
        : search
          ? html`<div class="state">${text('noMatches')}</div>`
          : renderEmpty(),
    );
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
      </div>
      ${renderProblems([...this.shownProblems, ...problemsOf(grid)])}${grid.value}`;
  }

  protected override render() {
    const { options, graph } = this;
    const state = graph && this.#live?.state;
    const page = state?.last;
    const formats = attempt(() => this.formatsFor(options.locale)).value;
    const heading = options.heading ?? graph?.catalog.title(attempt(() => this.outline.dataset).value ?? '') ?? '';
    return renderCard({
      options,
      heading,
      height: 11 * ROW,
      busy: state?.status === 'pending',
      selection: this.#selection.render(formats, () => this.#scroller?.focus()),
      tools: page ? this.#tools(page, heading) : nothing,
      body: renderState(state, this.shownProblems) ?? (page && formats && this.#body(page, formats, heading)),
    });
  }
}

const isFigure = ({ type, valueLabels }: Field) => type === 'number' && !valueLabels;
