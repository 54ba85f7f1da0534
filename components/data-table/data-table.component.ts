import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { type CardOptions } from '../../src/charts/options.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, Idle, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import type { Row } from '../../src/table/types.ts';
import { parseNames, parseSelector, type List } from '../../src/util/attributes.ts';
import { emit } from '../internal/base/events.ts';
import { watchScreen } from '../internal/base/on-screen.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { CardOptionsElement } from '../internal/card/card-options.ts';
import { renderCard, renderState } from '../internal/card/card.ts';
import { codeOf, MenuButton } from '../internal/card/menu-button.ts';
import { tableStyles } from '../internal/card/table.styles.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';
import { fileOf, Grid, pageOf, searchOf, stateOf } from './grid.ts';
import type { Page, TableState } from './page.ts';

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
 * @csspart dialog - Shows its code, or the report.
 * @csspart problem - A mistake.
 */
export class DataTable extends CardOptionsElement<TableOptions> {
  static override styles = tableStyles;

  /** The columns: names, picks, or a selector. The default is all, of which the first 40 show at the start. */
  @property() columns?: List;
  /** The columns that it is sorted by at the start. A minus sorts downwards: `-AGE, NAME`. */
  @property({ attribute: 'order-by' }) orderBy?: List;

  readonly #first = new Signal.State(0);
  readonly #selection = new ViewSelection(this, {
    graph: () => this.graph,
    scopes: () => this.scopeNames,
    options: () => this.options,
    outline: () => this.outline,
  });
  readonly #owner = {
    selection: this.#selection,
    change: (changes: TableState) => this.#change(changes),
    want: (first: number) => this.#first.set(first),
    toBlob: () => this.toBlob(),
  };
  readonly #menu = new MenuButton(this);
  #live?: LiveQuery<Page>;

  /** The rows that are at hand: those in sight, and a few hundred around them. */
  get data(): Row[] {
    return (this.graph && this.#live?.value?.rows.rows()) ?? [];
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
    const { plan, fields } = await graph.runOnce(() => this.#ask(graph));
    return fileOf(await graph.engine.run(plan), fields);
  }

  /** A script whose `result` is every kept row that matches the search, with the columns on show. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return codeOf(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#ask(graph), ({ plan }) => ({
      heading: this.options.heading ?? graph.catalog.title(this.outline.dataset),
      plan,
    }));
  }

  protected override channels({ columns, orderBy }: TableOptions) {
    return {
      columns: { list: parseSelector(columns) || 'everything()' },
      sort: { list: parseNames(orderBy, 'orderBy')?.map((name) => name.replace(/^-/, '')) ?? [] },
    };
  }

  get #stored(): unknown {
    return this.graph?.state.get('parts', `table ${this.#selection.view?.id}`);
  }

  #change(changes: TableState): void {
    const id = `table ${this.#selection.view?.id}`;
    this.graph?.state.set(
      'parts',
      id,
      { ...this.graph.state.get<TableState>('parts', id), ...changes },
      'search' in changes ? id : undefined,
    );
  }

  #ask(graph: Graph): QueryBatch<Page> {
    const { outline, options } = this;
    if (!outline.fields.columns.length) throw new Idle(text('pickVariable'));
    const formats = this.formatsFor(options.locale);
    if (options.format) formats.specified(options.format);
    const selected = graph.selections.views.get(this)?.restrictions.get().value ?? [];
    const place = { scopes: this.scopeNames, view: this.#selection.view?.id };
    return pageOf(graph, {
      outline,
      place,
      state: stateOf(this.#stored, outline, options.orderBy),
      selected,
      first: this.#first.get(),
      selectable: options.link !== 'none',
      from: options.from,
    });
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    this.onLeave(this.#selection.enter(graph));
    this.onLeave(screen.stop);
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

  protected override render() {
    const { options, graph } = this;
    const state = graph && this.#live?.state;
    const page = state?.last;
    const formats = attempt(() => this.formatsFor(options.locale)).value;
    const heading = options.heading ?? graph?.catalog.title(attempt(() => this.outline.dataset).value ?? '') ?? '';
    return renderCard({
      options,
      heading,
      height: 308,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.#selection.render(formats, () =>
        this.renderRoot.querySelector<HTMLElement>('.scroller')?.focus(),
      ),

      tools:
        page && this.#menu.render(heading, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]),
      body:
        renderState(state, this.shownProblems) ??
        (page &&
          formats && [
            renderProblems(this.shownProblems),
            part(Grid, {
              page,
              formats,
              heading,
              options,
              search: searchOf(this.#stored),
              owner: this.#owner,
            }),
          ]),
    });
  }
}
