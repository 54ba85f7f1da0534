import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { declaredColorLookup } from '../../src/charts/declared-colors.ts';
import { loadOutlines } from '../../src/charts/load-outlines.ts';
import { hasAxes, type Chart, type DataRow, type Mark, type Panel } from '../../src/charts/model.ts';
import { DEFAULT_CHART_TYPE, type ChartOptions } from '../../src/charts/options.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import type { ReportFigure } from '../../src/export/report.ts';
import { chartType, findChartType, takesList, type ChartType } from '../../src/extend/chart-types.ts';
import { text, texts } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import { lazy, loadingElements, whenLoaded } from '../../src/reactive/lazy.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, error, failure, Idle, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { idOf } from '../../src/util/identity.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { emit } from '../internal/base/events.ts';
import { isInClosedTab, watchScreen } from '../internal/base/on-screen.ts';
import { part } from '../internal/base/part-element.ts';
import { renderErrors } from '../internal/base/problems.ts';
import { settings } from '../internal/base/settings.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { ChartOptionsElement } from '../internal/card/chart-options.ts';
import { exportViewCode, MenuButton } from '../internal/card/menu-button.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';
import { showTooltip } from '../internal/controls/tooltip.ts';
import { chartSummary } from './chart-summary.ts';
import { renderDataTable } from './data-view.ts';
import type { CardContent } from './export/files.ts';
import { renderLegends } from './legend.ts';
import { renderChartItems } from './menu.ts';
import { describeChart, notSaidInNote } from './notes.ts';
import { columnCount, DEFAULT_HEIGHT, preferredHeight } from './panel-layout.ts';
import { type PlotHost } from './plot-host.ts';
import { Plot } from './plot.ts';
import { styles } from './viz-card.styles.ts';

/** A chart model, with what its plots need to draw it. */
interface BuiltChart {
  chart: Chart;
  host: PlotHost;
}

// These features load on demand. TypeScript does not rewrite an import's extension inside a decorated class, so the
// imports must stay up here.
const files = lazy(() => import('./export/files.ts'));
const highcharts = lazy(() => import('./highcharts/renderer.ts'));
const shapes = lazy(() => import('./svg/shapes.ts'));

/** One observer serves all cards. It is made on first use, because a server has no `ResizeObserver`. */
let resizeObserver: ResizeObserver | undefined;

// The card knows no chart type by name. It asks the type for a batch of plans (`#buildQuery`), keeps that batch's result
// current with a `LiveQuery`, and renders a `Plot` for each panel of the resulting chart model.

/**
 * A chart. A click, a shift-click, a brush or the keyboard makes a selection, which filters or highlights the other
 * views. Set its size with CSS.
 *
 * @tag viz-card
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - The title.
 * @csspart subtitle - A line under the title.
 * @csspart caption - The line that states the card's own conditions and weights.
 * @csspart footer - The lines at the bottom.
 * @csspart legend - The legend.
 * @csspart mark - A bar, cell, slice, box, line, dot or region.
 * @csspart brush - The brushed range.
 * @csspart handle - An end of the brush.
 * @csspart clear - The chip that clears the selection.
 * @csspart tooltip - The tooltip.
 * @csspart popup - The menu.
 * @csspart table - The data as a table.
 * @csspart loading - The placeholder that shows while the data loads.
 * @csspart empty - The message that shows when the filters keep no rows.
 * @csspart dialog - The dialog that shows the chart's code, or the report.
 * @csspart problem - An error or a warning.
 */
export class VizCard extends ChartOptionsElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'charts';

  @state() private showsTable = false;
  /** The number of columns in the grid of panels. */
  @state() private columns = 1;

  readonly #menu = new MenuButton(this);
  readonly #selection = new ViewSelection(this, {
    graph: () => this.graph,
    scopes: () => this.scopeNames,
    options: () => this.options,
    resolvedView: () => this.resolvedView,
  });
  readonly #qualifiedSelection = computedJson(() => this.#selection.qualified);
  readonly #caption = new Signal.Computed(() => attempt(() => this.#describe()).value);
  /** An error that a renderer threw. It is shown for as long as the chart that caused it. */
  readonly #renderError = new Signal.State<{ built?: BuiltChart; message: string } | undefined>(undefined);
  #query?: LiveQuery<BuiltChart>;
  #screen?: { isShown(): boolean };
  /** `key` identifies the options and the layout that the height is for. */
  #height: { key?: string; pixels: number; hasRoomForNote?: boolean } = { pixels: DEFAULT_HEIGHT };
  #hasShownTooltip = false;
  #cachedRows?: { chart: Chart; rows: DataRow[] };

  /** The rows that are drawn, in drawing order. It is empty while the card is loading, or hidden and out of date. */
  get data(): DataRow[] {
    const chart = this.graph && this.#query?.value?.chart;
    if (!chart) return [];
    if (this.#cachedRows?.chart !== chart) this.#cachedRows = { chart, rows: chart.rows() };
    return this.#cachedRows.rows;
  }

  /** The selection, as a list of conditions in the same form as filters. Set it to `[]` to clear it. */
  @property({ attribute: false })
  get selection(): Condition[] {
    return this.#selection.get();
  }

  set selection(conditions: Condition[]) {
    this.#selection.set(conditions);
  }

  /** Returns the chart as a file: its data as CSV, or its picture at a size in pixels. */
  async toBlob(
    format: 'csv' | 'svg' | 'png',
    { width = 960, height = 540 }: { width?: number; height?: number } = {},
  ): Promise<Blob> {
    const content = await this.#content();
    const { exportChart } = await whenLoaded(files);
    return exportChart(content, format, width, height);
  }

  /** @internal */
  async reportFigure(): Promise<ReportFigure> {
    const content = await this.#content();
    const { chartFigure } = await whenLoaded(files);
    return chartFigure(content);
  }

  async #content(): Promise<CardContent> {
    const { graph } = this;
    await graph?.activity.settled();
    const built = this.#query?.value;
    if (!graph || !built) throw new Error('This card has nothing drawn to save.');
    return {
      ...built,
      options: this.options,
      selection: this.#qualifiedSelection.get(),
      root: this.renderRoot,
      placed: this.#onBoard(graph),
      problems: notSaidInNote(this.problems(graph), built.chart),
    };
  }

  /** Returns a script that computes the card's `data` as `result`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return exportViewCode(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    const { options } = this;
    return mapBatch(this.#buildQuery(graph), ({ chart }) => ({
      heading: options.heading ?? chart.heading,
      plan: chart.plan,
      chart,
      options,
    }));
  }

  protected override channels({ type, x, y, color, size, facet, of, weight }: ChartOptions) {
    const oneOrMany = (channel: string, names?: string) =>
      names && takesList(type, channel) ? { list: parseSelector(names) ?? names } : names;
    // A type that ignores `size` must not have its column joined. A strict type needs to see it, to refuse it.
    const found = findChartType(type);
    const readsSize = found?.isStrict || found?.channels.includes('size');
    return { x: oneOrMany('x', x), y: oneOrMany('y', y), color, size: readsSize ? size : undefined, facet, of, weight };
  }

  #describe(): string[] {
    const { graph, options } = this;
    return graph ? describeChart(graph, this.resolvedView, options, this.formatsFor(options.locale)) : [];
  }

  /** This card, as the board's filters and selections see it. */
  #onBoard(graph: Graph) {
    const scope = { scopes: this.scopeNames, view: this.#selection.view?.id };
    const view = attempt(() => this.resolvedView).value;
    return { graph, scope, view, formats: this.formatsFor(this.options.locale) };
  }

  /** Runs again whenever a signal that it reads changes. It throws `Pending` while data or code is loading. */
  #buildQuery(graph: Graph): QueryBatch<BuiltChart> {
    const options = { ...this.options, type: this.options.type ?? DEFAULT_CHART_TYPE };
    const type = chartType(options.type);
    const frame = this.filteredFrame(graph, this.#selection.view?.id);
    const hasEmptyPicks = (['x', 'y', 'of'] as const).some(
      (channel) => options[channel] && !frame.fields[channel].length,
    );
    if (hasEmptyPicks) throw new Idle(text('pickVariable'));

    // The key stands for all that the chart depends on, apart from the results of its plans.
    const colors = graph.colors.values();
    const formats = this.formatsFor(options.locale);
    const key = [type, this.options, this.resolvedView, texts.get(), settings.get(), formats, ...colors]
      .map(idOf)
      .join();

    const host = this.#createHost(key, type, options);
    const { plans, read } = type.build({
      options,
      ownOptions: this.ownOptions(),
      frame,
      formats,
      colorsOf: declaredColorLookup(colors),
    });
    return { plans, key, read: (tables) => ({ chart: read(tables), host }) };
  }

  #createHost(key: string, { draws }: ChartType, options: ChartOptions): PlotHost {
    const host: PlotHost = {
      key,
      select: (selection) => this.#selection.set(selection),
      showTooltip: (mark, x, y) => this.#updateTooltip(mark, x, y),
      reportError: (cause) => {
        const { message } = failure(cause) as { message: string };
        this.#renderError.set({ built: this.#query?.state.last, message: `The chart could not be drawn. ${message}` });
      },
    };
    if (oneOf('renderer', options.renderer ?? 'd3', ['d3', 'highcharts']) === 'highcharts') {
      host.renderer = highcharts().highchartsRenderer(options, settings.get().highchartsUrl, draws);
    } else if (!hasAxes(draws)) {
      host.renderShapeLayer = shapes().renderShapeLayer;
    }
    return host;
  }

  /** Printing cannot wait for a download, so even a card that is out of sight fetches its renderer and its map. */
  #loadDrawingCode(): void {
    const { options } = this;
    const type = chartType(options.type ?? DEFAULT_CHART_TYPE);
    this.#createHost('', type, options);
    if (type.draws.includes('regions')) loadOutlines(options);
  }

  /** Plots hide the tooltip whenever their data changes, which needs no work until one has been shown. */
  #updateTooltip(mark: Mark | undefined, x = 0, y = 0): void {
    if (mark) this.#hasShownTooltip = true;
    const tooltip = this.renderRoot.querySelector<HTMLElement>('.tooltip');
    if (tooltip && this.#hasShownTooltip) showTooltip(tooltip, mark, x, y);
  }

  /** It is static, because the shared observer would keep a card's own function alive, and with it the card. */
  static #onResize(entries: ResizeObserverEntry[]): void {
    for (const { target } of entries) requestAnimationFrame((target as VizCard).#layOut);
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    this.#screen = screen;
    resizeObserver ??= new ResizeObserver(VizCard.#onResize);
    resizeObserver.observe(this);
    graph.activity.checks.add(this.#layOut);
    this.onLeave(this.#selection.enter(graph));
    this.onLeave(() => {
      screen.stop();
      resizeObserver?.unobserve(this);
      graph.activity.checks.delete(this.#layOut);
    });

    this.effect(graph, () => attempt(() => this.#loadDrawingCode()));
    this.#query = this.liveQuery(graph, () => this.#buildQuery(graph), screen.isShown);
    this.watch(
      graph,
      () => this.selection,
      (selection) => emit(this, 'selection-change', { selection }),
    );
  }

  get #panelCount(): number {
    return this.#query?.state.last?.chart.panels.length ?? 1;
  }

  readonly #layOut = () => {
    if (!this.hasUpdated) return;
    // Reading the width forces a layout, which a single panel does not need.
    const panelCount = this.#panelCount;
    this.columns = panelCount > 1 ? columnCount(panelCount, this.clientWidth) : 1;
    for (const plot of this.renderRoot?.querySelectorAll<Plot>('.crossdeck-plot') ?? []) plot.measure();
  };

  /** In a tab that has never been opened, a card does not even render its frame. */
  protected override shouldUpdate(): boolean {
    if (this.hasUpdated || !this.#screen || this.#screen.isShown()) return true;
    if (isInClosedTab(this)) return false;
    // An ancestor whose code is still loading may turn out to be such a tab.
    return !(loadingElements.get() && this.closest(':not(:defined)'));
  }

  protected override updated(): void {
    if (this.#panelCount > 1 || this.columns > 1) queueMicrotask(this.#layOut);
  }

  protected problems(graph: Graph): Problem[] {
    const state = this.#query?.state;
    const renderError = this.#renderError.get();
    const chartWarnings = state?.last?.chart.warnings ?? [];

    // A hidden card runs no query, but a wrong name in it is still an error.
    const problems = problemsOf(state?.status === 'failed' ? state : attempt(() => this.resolvedView));
    if (renderError && renderError.built === state?.last) problems.push(error(renderError.message));
    return [...problems, ...chartWarnings.map(warning), ...this.#selection.problems(graph)];
  }

  protected override render() {
    const { options, problemsToRender: shownProblems } = this;
    const state = this.graph && this.#query?.state;
    const built = state?.last;
    const heading = options.heading ?? built?.chart.heading ?? '';
    const placeholder = renderState(state, shownProblems);
    if (built && !built.chart.empty) this.#updateHeight(built);

    const formats = attempt(() => this.formatsFor(options.locale)).value;
    const focusMenuButton = () => this.renderRoot.querySelector<HTMLElement>('header > .tool')?.focus();
    const card = renderCard({
      options,
      heading,
      caption: this.#caption.get(),
      problems: notSaidInNote(shownProblems, built?.chart),
      height: this.#height.pixels,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.#selection.render(formats, focusMenuButton),
      tools: built ? this.#renderMenu(heading) : nothing,
      body: placeholder ?? [renderErrors(shownProblems), built && this.#renderChart(built, heading)],
      note: built?.chart.note,
      hasRoomForNote: this.#height.hasRoomForNote,
    });
    return html`${card}
      <div class="tooltip" part="tooltip" popover="manual" aria-hidden="true"></div>`;
  }

  /** Filters never make a chart shorter, so that the page does not jump. Other options or another layout can. */
  #updateHeight({ chart, host }: BuiltChart): void {
    const key = host.key + this.columns;
    if (key !== this.#height.key) this.#height = { key, pixels: 0, hasRoomForNote: !!chart.note };
    this.#height.pixels = Math.max(this.#height.pixels, preferredHeight(chart, this.columns));
  }

  #renderMenu(heading: string) {
    const toggleTable = () => {
      this.showsTable = !this.showsTable;
    };
    return this.#menu.render(
      heading,
      () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)],
      () => {
        const menu = { card: this, heading, showsTable: this.showsTable, toggleTable };
        return (renderItem) => renderChartItems(menu, renderItem);
      },
    );
  }

  #renderChart({ chart, host }: BuiltChart, heading: string) {
    const formats = this.formatsFor(this.options.locale);
    const selectable = this.options.link !== 'none';
    const selection = this.#qualifiedSelection.get();
    if (chart.empty) return renderEmpty(this.graph && this.#onBoard(this.graph));
    if (this.showsTable) return renderDataTable(this.renderRoot, chart, heading, formats);

    const legends = chart.legends.length
      ? renderLegends(this.renderRoot, chart.legends, selection, selectable ? host.select : undefined)
      : nothing;
    const renderPanel = (panel: Panel) =>
      html`<div class="panel">
        ${panel.title ? html`<div class="panel-title clip" title=${panel.title}>${panel.title}</div>` : nothing}
        ${part(Plot, { chart, panel, selection, host, selectable })}
      </div>`;
    return html`${legends}
      <div
        class="panels"
        role="figure"
        aria-label=${chartSummary(chart, heading, formats)}
        .style=${`--_columns: ${this.columns}`}
      >
        ${chart.panels.map(renderPanel)}
      </div>`;
  }
}
