import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { colorsIn } from '../../src/charts/declared-colors.ts';
import { hasAxes, type Chart, type DataRow } from '../../src/charts/model.ts';
import { DEFAULT_CHART_TYPE, type ChartOptions } from '../../src/charts/options.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { chartType, findChartType, takesList } from '../../src/extend/chart-types.ts';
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
import { renderProblems } from '../internal/base/problems.ts';
import { settings } from '../internal/base/settings.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { ChartOptionsElement } from '../internal/card/chart-options.ts';
import { codeOf, MenuButton } from '../internal/card/menu-button.ts';
import { ViewSelection } from '../internal/card/view-selection.ts';
import { showTooltip } from '../internal/controls/tooltip.ts';
import { heightOf, summaryOf } from './chart-summary.ts';
import { renderDataTable } from './data-view.ts';
import { renderLegends } from './legend.ts';
import { chartItems } from './menu.ts';
import { Plot, type PlotHost } from './plot.ts';
import * as curves from './svg/curves.ts';
import { styles } from './viz-card.styles.ts';

interface Drawn {
  chart: Chart;
  host: PlotHost;
}

// TypeScript does not rewrite an import's extension inside a decorated class, so these stay up here.
const files = lazy(() => import('./export/files.ts'));
const highcharts = lazy(() => import('./highcharts/renderer.ts'));
const shapes = lazy(() => import('./svg/shapes.ts'));

let resizing: ResizeObserver | undefined;

const LEAST_PANEL_WIDTH = 230;

/**
 * A chart. A click, a shift-click, a brush or the keyboard selects in it, and that filters or highlights the other
 * views. It is as large as CSS makes it.
 *
 * @tag viz-card
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart subtitle - A line under the title.
 * @csspart footer - The lines at the foot.
 * @csspart legend - The legend.
 * @csspart mark - A bar, cell, slice, box, line, dot or region.
 * @csspart brush - The brushed span.
 * @csspart handle - An end of the brush.
 * @csspart clear - The chip that clears the selection.
 * @csspart tooltip - The tooltip.
 * @csspart popup - The menu.
 * @csspart table - The data as a table.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where no rows are kept.
 * @csspart dialog - Shows its code, or the report.
 * @csspart problem - A mistake.
 */
export class VizCard extends ChartOptionsElement {
  static override styles = [styles, curves.markStyles];
  /** @internal */
  static readonly arranged = 'charts';

  @state() private asTable = false;
  @state() private columns = 1;

  readonly #menu = new MenuButton(this);
  #live?: LiveQuery<Drawn>;
  #screen?: { isShown(): boolean };
  /** What went wrong in drawing a chart, which lasts as long as that chart does. */
  readonly #failed = new Signal.State<{ drawn?: Drawn; message: string } | undefined>(undefined);
  readonly #selection = new ViewSelection(this, {
    graph: () => this.graph,
    scopes: () => this.scopeNames,
    options: () => this.options,
    outline: () => this.outline,
  });
  readonly #explicit = computedJson(() => this.#selection.explicit);
  #height = 220;
  #shape?: string;
  #hasPointed = false;
  #rows?: { chart: Chart; rows: DataRow[] };

  /** The rows that are drawn, in drawing order. It is empty while the card is loading, or hidden and out of date. */
  get data(): DataRow[] {
    const chart = this.graph && this.#live?.value?.chart;
    if (chart && this.#rows?.chart !== chart) this.#rows = { chart, rows: chart.rows() };
    return (chart && this.#rows?.rows) ?? [];
  }

  /** What is selected, as conditions in the shape of filters. `[]` clears it. */
  @property({ attribute: false })
  get selection(): Condition[] {
    return this.#selection.get();
  }

  set selection(conditions: Condition[]) {
    this.#selection.set(conditions);
  }

  /** The chart as a file: its data as CSV, or its picture at a size in pixels. */
  async toBlob(
    format: 'csv' | 'svg' | 'png',
    { width = 960, height = 540 }: { width?: number; height?: number } = {},
  ): Promise<Blob> {
    await this.graph?.activity.settled();
    const drawn = this.#live?.value;
    if (!drawn) throw new Error('This card has nothing drawn to save.');
    const { fileOf } = await whenLoaded(files);
    return fileOf(
      { ...drawn, options: this.options, selection: this.#explicit.get(), root: this.renderRoot },
      format,
      width,
      height,
    );
  }

  /** A script whose `result` is its `data`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return codeOf(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    const { options } = this;
    return mapBatch(this.#ask(graph), ({ chart }) => ({
      heading: options.heading ?? chart.heading,
      plan: chart.plan,
      chart,
      options,
    }));
  }

  protected override channels({ type, x, y, color, size, facet, of, weight }: ChartOptions) {
    const named = (channel: string, given?: string) =>
      given && takesList(type, channel) ? { list: parseSelector(given) ?? given } : given;
    const found = findChartType(type);
    const isSized = found?.isStrict || found?.channels.includes('size');
    return { x: named('x', x), y: named('y', y), color, size: isSized ? size : undefined, facet, of, weight };
  }

  #ask(graph: Graph): QueryBatch<Drawn> {
    const options = { ...this.options, type: this.options.type ?? DEFAULT_CHART_TYPE };
    const type = chartType(options.type);
    const frame = this.frameOn(graph, this.#selection.view?.id);
    if ((['x', 'y', 'of'] as const).some((channel) => options[channel] && !frame.fields[channel].length)) {
      throw new Idle(text('pickVariable'));
    }
    const colors = graph.colors.values();
    const colorsOf = colorsIn(colors);
    const formats = this.formatsFor(options.locale);
    const key = [type, this.options, this.outline, texts.get(), settings.get(), formats, ...colors].map(idOf).join();
    const host: PlotHost = {
      key,
      curves,
      select: (selection) => this.#selection.set(selection),
      point: (mark, x = 0, y = 0) => {
        const tooltip = this.renderRoot.querySelector<HTMLElement>('.tooltip');
        this.#hasPointed ||= !!mark;
        if (tooltip && this.#hasPointed) showTooltip(tooltip, mark, x, y);
      },
      fail: (cause) =>
        this.#failed.set({
          drawn: this.#live?.state.last,
          message: `The chart could not be drawn. ${(failure(cause) as { message: string }).message}`,
        }),
    };
    if (oneOf('renderer', options.renderer ?? 'd3', ['d3', 'highcharts']) === 'highcharts') {
      const { highchartsRenderer } = highcharts();
      host.renderer = highchartsRenderer(options, settings.get().highchartsUrl, type.draws);
    } else if (!hasAxes(type.draws)) host.renderFigure = shapes().renderFigure;
    const { plans, read } = type.build({ options, frame, formats, colorsOf });

    return { plans, key, read: (tables) => ({ chart: read(tables), host }) };
  }

  protected enter(graph: Graph): void {
    const screen = (this.#screen = watchScreen(this, graph));
    (resizing ??= new ResizeObserver((entries) =>
      entries.forEach(({ target }) => requestAnimationFrame((target as VizCard).#measure)),
    )).observe(this);
    graph.activity.checks.add(this.#measure);
    this.onLeave(this.#selection.enter(graph));
    this.onLeave(() => {
      screen.stop();
      resizing?.unobserve(this);
      graph.activity.checks.delete(this.#measure);
    });
    this.#live = this.live(graph, () => this.#ask(graph), screen.isShown);
    this.watch(
      graph,
      () => this.selection,
      (selection) => emit(this, 'selection-change', { selection }),
    );
  }

  /** Facets are laid out in as many columns as fit, in rows that are as even as can be. */
  readonly #measure = () => {
    if (!this.hasUpdated) return;
    const count = this.#live?.state.last?.chart.panels.length ?? 1;
    const most = count > 1 ? Math.max(1, Math.floor(this.clientWidth / LEAST_PANEL_WIDTH)) : 1;
    this.columns = Math.ceil(count / Math.ceil(count / most)) || 1;
    for (const plot of this.renderRoot?.querySelectorAll<Plot>('.crossdeck-plot') ?? []) plot.measure();
  };

  /** In a tab that was never opened, a card does not even draw its frame. A tag that is due may be such a tab. */
  protected override shouldUpdate(): boolean {
    return (
      this.hasUpdated ||
      !this.#screen ||
      this.#screen.isShown() ||
      !(isInClosedTab(this) || (loadingElements.get() && this.closest(':not(:defined)')))
    );
  }

  protected override updated(): void {
    if ((this.#live?.state.last?.chart.panels.length ?? 1) > 1 || this.columns > 1) queueMicrotask(this.#measure);
  }

  protected problems(graph: Graph): Problem[] {
    const state = this.#live?.state;
    const failed = this.#failed.get();
    const notice = state?.last?.chart.warning;
    return [
      // A hidden card asks nothing, but a wrong name in it is still a mistake.
      ...problemsOf(state?.status === 'failed' ? state : attempt(() => this.outline)),
      ...(failed && failed.drawn === state?.last ? [error(failed.message)] : []),
      ...(notice ? [warning(notice)] : []),
      ...this.#selection.problems(graph),
    ];
  }

  #chart({ chart, host }: Drawn, heading: string) {
    const formats = this.formatsFor(this.options.locale);
    const selectable = this.options.link !== 'none';
    const selection = this.#explicit.get();
    if (chart.empty) return renderEmpty();
    if (this.asTable) return renderDataTable(this.renderRoot, chart, heading, formats);
    const legends = () =>
      renderLegends(this.renderRoot, chart.legends, selection, selectable ? host.select : undefined);
    return html`${chart.legends.length ? legends() : nothing}
      <div
        class="panels"
        role="figure"
        aria-label=${summaryOf(chart, heading, formats)}
        .style=${`--_columns: ${this.columns}`}
      >
        ${chart.panels.map(
          (panel) =>
            html`<div class="panel">
              ${panel.title ? html`<div class="panel-title clip" title=${panel.title}>${panel.title}</div>` : nothing}
              ${part(Plot, { chart, panel, selection, host, selectable })}
            </div>`,
        )}
      </div>`;
  }

  protected override render() {
    const { options, shownProblems } = this;
    const state = this.graph && this.#live?.state;
    const drawn = state?.last;
    const heading = options.heading ?? drawn?.chart.heading ?? '';
    const standIn = renderState(state, shownProblems);
    // Filters never make a chart shorter, so that the page does not jump.
    if (drawn && !drawn.chart.empty) {
      const shape = drawn.host.key + this.columns;
      this.#height = Math.max(shape === this.#shape ? this.#height : 0, heightOf(drawn.chart, this.columns));
      this.#shape = shape;
    }
    const card = renderCard({
      options,
      heading,
      height: this.#height,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.#selection.render(attempt(() => this.formatsFor(options.locale)).value, () =>
        this.renderRoot.querySelector<HTMLElement>('header > .tool')?.focus(),
      ),
      tools: drawn
        ? this.#menu.render(
            heading,
            () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)],
            () => chartItems(this, heading, this.asTable, () => (this.asTable = !this.asTable)),
          )
        : nothing,
      body: standIn ?? [
        renderProblems(shownProblems.filter(({ level }) => level === 'error')),
        drawn && this.#chart(drawn, heading),
      ],
      note: drawn?.chart.note,
    });
    return html`${card}
      <div class="tooltip" part="tooltip" popover="manual" aria-hidden="true"></div>`;
  }
}
