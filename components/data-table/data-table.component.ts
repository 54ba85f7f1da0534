import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { describeOwnConditions } from '../../src/board/views/caption.ts';
import type { CardOptions } from '../../src/charts/options.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import type { ReportFigure } from '../../src/export/report.ts';
import type { Formats } from '../../src/i18n/format.ts';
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
import { renderErrors } from '../internal/base/problems.ts';
import { CardOptionsElement } from '../internal/card/card-options.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { exportViewCode, MenuButton } from '../internal/card/menu-button.ts';
import { tableStyles } from '../internal/card/table.styles.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';
import { createCsvBlob } from '../internal/export/download.ts';
import { cellFormatter } from './cells.ts';
import { Grid, type GridOwner } from './grid.ts';
import { pageQuery, type Page } from './page.ts';
import { tableFigure } from './report-figure.ts';
import { changeTableEntry, readTableEntry } from './table-entry.ts';
import { readSearch, readTableState, type TableState } from './table-state.ts';
import { resolveView, type ResolvedView } from '../../src/board/views/resolve-view.ts';

/** In pixels: the header and ten rows. */
const BODY_HEIGHT = 308;

interface TableOptions extends CardOptions {
  columns?: List;
  orderBy?: List;
}

/**
 * A table of the filtered rows, of any length. The viewer can sort, search, choose columns and download. Selecting rows
 * filters or highlights the other views.
 *
 * @tag data-table
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - The selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - The title.
 * @csspart subtitle - A line under the title.
 * @csspart caption - The line that states the table's own conditions.
 * @csspart footer - The lines at the bottom of the card.
 * @csspart table - The scrolling table.
 * @csspart row - A row.
 * @csspart clear - The chip that clears the selection.
 * @csspart popup - The list of columns.
 * @csspart loading - The placeholder shown while the data loads.
 * @csspart empty - The message shown when the filters leave no rows.
 * @csspart dialog - The dialog that shows the code or the report.
 * @csspart problem - An error or a warning.
 */
export class DataTable extends CardOptionsElement<TableOptions> {
  static override styles = tableStyles;

  /** The columns: names, picks, or a selector. The default is all columns, with the first 40 shown initially. */
  @property() columns?: List;
  /** The columns to sort by initially. A minus sign sorts in descending order: `-AGE, NAME`. */
  @property({ attribute: 'order-by' }) orderBy?: List;

  /** The index of the first row to fetch. It follows the scroll position. */
  readonly #firstRow = new Signal.State(0);
  readonly #selection = new ViewSelection(this, {
    graph: () => this.graph,
    scopes: () => this.scopeNames,
    options: () => this.options,
    resolvedView: () => this.resolvedView,
  });
  readonly #gridOwner: GridOwner = {
    selection: this.#selection,
    changeState: (changes) => this.#changeState(changes),
    fetchFrom: (row) => this.#firstRow.set(row),
    toBlob: () => this.toBlob(),
    renderEmpty: () => this.#renderEmpty(),
  };
  readonly #caption = new Signal.Computed(() => attempt(() => this.#describe()).value);
  readonly #menu = new MenuButton(this);
  #query?: LiveQuery<Page>;

  /** The rows that are loaded: those in view, and a few hundred around them. */
  get data(): Row[] {
    return (this.graph && this.#query?.value?.rows.rows()) ?? [];
  }

  /** The selected rows, as conditions in the form of filters. `[]` clears it. */
  @property({ attribute: false })
  get selection(): Condition[] {
    return this.#selection.get();
  }

  set selection(conditions: Condition[]) {
    this.#selection.set(conditions);
  }

  /** Returns a CSV file of every filtered row that matches the search, with the order and the columns that are shown. */
  async toBlob(): Promise<Blob> {
    const { graph } = this;
    if (!graph) throw new Error('This table has no board.');
    const { plan, fields } = await graph.runOnce(() => this.#buildQuery(graph));
    const table = await graph.engine.run(plan);
    const names = fields.map(({ name }) => name);
    return createCsvBlob(names, table.length, (row, column) => table.value(names[column], row));
  }

  /** Returns a script whose `result` is every filtered row that matches the search, with the columns that are shown. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return exportViewCode(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#buildQuery(graph), ({ plan }) => ({
      heading: this.options.heading ?? graph.catalog.title(this.resolvedView.dataset),
      plan,
    }));
  }

  /** @internal */
  async reportFigure(): Promise<ReportFigure> {
    const { graph, options } = this;
    if (!graph) throw new Error('This table has no board.');
    const page = await graph.runOnce(() => this.#buildQuery(graph));
    const formats = this.formatsFor(options.locale);
    return tableFigure(graph, page, readSearch(this.#savedState), cellFormatter(page, formats, options), formats);
  }

  protected override channels({ columns, orderBy }: TableOptions) {
    return {
      columns: { list: parseSelector(columns) || 'everything()' },
      sort: { list: parseNames(orderBy, 'orderBy')?.map((name) => name.replace(/^-/, '')) ?? [] },
    };
  }

  /** A table of rows has no groups to count in, so it lists every row even under a default `per`. */
  protected override resolve(graph: Graph, options: TableOptions): ResolvedView {
    return resolveView(graph, this.viewRequest(options));
  }

  get #savedState(): unknown {
    const { graph } = this;
    const { view } = this.#selection;
    return graph && view && readTableEntry(graph, view);
  }

  #changeState(changes: TableState): void {
    const { graph } = this;
    const { view } = this.#selection;
    if (graph && view) changeTableEntry(graph, view, changes);
  }

  #buildQuery(graph: Graph): QueryBatch<Page> {
    const view = this.resolvedView;
    const { options } = this;
    if (!view.fields.columns.length) throw new Idle(text('pickVariable'));

    // An invalid locale or format throws here, where it is reported as a problem, and not later while rendering.
    const formats = this.formatsFor(options.locale);
    if (options.format) formats.formatterFor(options.format);

    return pageQuery(graph, {
      view,
      selected: graph.selections.views.get(this)?.selectedRows.get().value ?? [],
      scope: { scopes: this.scopeNames, view: this.#selection.view?.id },
      state: readTableState(this.#savedState, view, options.orderBy),
      firstRow: this.#firstRow.get(),
      isSelectable: options.link !== 'none',
      from: options.from,
    });
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    this.onLeave(this.#selection.enter(graph));
    this.onLeave(screen.stop);
    this.#query = this.liveQuery(graph, () => this.#buildQuery(graph), screen.isShown);
    this.watch(
      graph,
      () => this.selection,
      (selection) => emit(this, 'selection-change', { selection }),
    );
  }

  protected problems(graph: Graph): Problem[] {
    const state = this.#query?.state;
    // The query does not run while the table is off screen, but a wrong name is reported even then.
    const outcome = state?.status === 'failed' ? state : attempt(() => this.resolvedView);
    return [...problemsOf(outcome), ...this.#selection.problems(graph)];
  }

  #defaultHeading(): string {
    const { graph } = this;
    if (!graph) return '';
    const dataset = attempt(() => this.resolvedView.dataset).value;
    return graph.catalog.title(dataset ?? '');
  }

  #describe(): string[] {
    const { graph, options } = this;
    return graph ? describeOwnConditions(graph, this.resolvedView, options, this.formatsFor(options.locale)) : [];
  }

  #renderEmpty() {
    const { graph } = this;
    const scope = { scopes: this.scopeNames, view: this.#selection.view?.id };
    const view = attempt(() => this.resolvedView).value;
    return renderEmpty(graph && { graph, scope, view, formats: this.formatsFor(this.options.locale) });
  }

  #renderGrid(page: Page | undefined, formats: Formats | undefined, heading: string) {
    if (!page || !formats) return undefined;
    const errors = renderErrors(this.problemsToRender);
    const search = readSearch(this.#savedState);
    return [errors, part(Grid, { page, formats, heading, options: this.options, search, owner: this.#gridOwner })];
  }

  protected override render() {
    const { options, graph } = this;
    const state = graph && this.#query?.state;
    const page = state?.last;
    const formats = attempt(() => this.formatsFor(options.locale)).value;
    const heading = options.heading ?? this.#defaultHeading();
    // Clearing the selection removes the chip, which had the focus.
    const focusGrid = () => this.renderRoot.querySelector<HTMLElement>('.scroller')?.focus();

    return renderCard({
      options,
      heading,
      caption: this.#caption.get(),
      problems: this.problemsToRender,
      height: BODY_HEIGHT,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.#selection.render(formats, focusGrid),
      tools:
        page && this.#menu.render(heading, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]),
      body: renderState(state, this.problemsToRender) ?? this.#renderGrid(page, formats, heading),
    });
  }
}
