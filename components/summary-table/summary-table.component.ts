import { nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, Idle, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import type { Row } from '../../src/table/types.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import type { Summary } from '../../src/views/summary/summary.ts';
import { iconButton } from '../internal/base/icons.ts';
import { watchScreen } from '../internal/base/on-screen.ts';
import { renderErrors } from '../internal/base/problems.ts';
import { CardOptionsElement } from '../internal/card/card-options.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { exportViewCode, MenuButton } from '../internal/card/menu-button.ts';
import { styles } from './summary-table.styles.ts';
import { downloadSummary, renderSummary } from './table.ts';
import { checkOptions, resolveSummary, summaryQuery, type SummaryOptions } from '../../src/views/summary/request.ts';
import { Signal } from 'signal-polyfill';
import { describeView } from '../../src/board/views/caption.ts';
import type { ResolvedView } from '../../src/board/views/resolve-view.ts';

/** The height of the card's body in pixels, while it has no table to show. */
const PLACEHOLDER_HEIGHT = 180;

/**
 * A table of summary statistics, with variables down the side and groups along the top, as in the report of a trial or
 * a survey. A numeric variable shows n, mean (SD), median and range. A categorical one shows n (%) for each value.
 *
 * @tag summary-table
 * @csspart card - The card's box.
 * @csspart heading - The title.
 * @csspart subtitle - A line under the title.
 * @csspart caption - The line that states the table's own conditions and weights.
 * @csspart footer - The lines at the bottom.
 * @csspart table - The table.
 * @csspart loading - The placeholder while the data loads.
 * @csspart empty - The message when no rows pass the filters.
 * @csspart popup - The menu.
 * @csspart dialog - The dialog that shows the code or the report.
 * @csspart problem - An error or a warning.
 */
export class SummaryTable extends CardOptionsElement<SummaryOptions> {
  static override styles = styles;

  /** The columns to summarise: names, picks, or a selector. */
  @property() variables?: List;
  /** The column to group by. Each of its values gets a column of the table. */
  @property() by?: string;
  /** Like `per`, but every variable is counted by its values, and `by` is taken from this parent. */
  @property() subjects?: string;
  /** Nests each variable's values under those of the variable before it. */
  @property({ type: Boolean }) nested?: boolean;
  /** Set it to `value` to list the most frequent nested values first. */
  @property() sort?: 'order' | 'value';
  /** Set it to `false` to leave out the column for all groups together. */
  @property({ type: Boolean }) total?: boolean;
  /** The number of decimals in means, medians and ranges. An SD has one more. The default is 1, or more for small numbers. */
  @property({ type: Number }) digits?: number;

  readonly #menu = new MenuButton(this);
  readonly #caption = new Signal.Computed(() => attempt(() => this.#describe()).value);
  #query?: LiveQuery<Summary>;

  /** The unrounded statistics, with a row for each variable or level in each group. A row without `group` is a total. */
  get data(): Row[] {
    return (this.graph && this.#query?.value?.data) ?? [];
  }

  /** Returns a script that computes `data`, and leaves it in `result`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return exportViewCode(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#buildQuery(graph), ({ heading, plan }) => ({
      heading: this.options.heading ?? heading,
      plan: plan(),
    }));
  }

  protected override channels({ variables, by, weight }: SummaryOptions) {
    return { variables: { list: parseSelector(variables) ?? [] }, by, weight };
  }

  #buildQuery(graph: Graph): QueryBatch<Summary> {
    const { options } = this;
    checkOptions(options);
    if (!this.resolvedView.fields.variables.length) throw new Idle(text('pickVariable'));
    return summaryQuery(options, this.filteredFrame(graph), this.formatsFor(options.locale));
  }

  protected override resolve(graph: Graph, options: SummaryOptions): ResolvedView {
    return resolveSummary(graph, this.viewRequest(options), options);
  }

  #describe(): string[] {
    const { graph, options } = this;
    return graph ? describeView(graph, this.resolvedView, options, this.formatsFor(options.locale)) : [];
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    this.onLeave(screen.stop);
    this.#query = this.liveQuery(graph, () => this.#buildQuery(graph), screen.isShown);
  }

  /** A hidden table runs no query, but a wrong column name in it is still an error. */
  protected problems(): Problem[] {
    const state = this.#query?.state;
    const errors = problemsOf(state?.status === 'failed' ? state : attempt(() => this.resolvedView));
    return [...errors, ...(state?.last?.warnings ?? []).map(warning)];
  }

  protected override render() {
    const { options } = this;
    const state = this.graph && this.#query?.state;
    const summary = state?.last;
    const heading = options.heading ?? summary?.heading ?? '';
    return renderCard({
      options,
      heading,
      caption: this.#caption.get(),
      problems: this.problemsToRender,
      height: PLACEHOLDER_HEIGHT,
      busy: state?.status === 'pending' || !!state?.isStale,
      tools: summary ? this.#renderTools(summary, heading) : nothing,
      body: renderState(state, this.problemsToRender) ?? this.#renderBody(summary),
    });
  }

  #renderTools(summary: Summary, heading: string) {
    return [
      iconButton('download', `${text('downloadCsv')}: ${heading}`, () => downloadSummary(summary, heading)),
      this.#menu.render(heading, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]),
    ];
  }

  #renderBody(summary: Summary | undefined) {
    return [
      renderErrors(this.problemsToRender),
      summary && !summary.empty ? renderSummary(summary) : this.#renderEmpty(),
    ];
  }

  #renderEmpty() {
    const { graph, options } = this;
    const view = attempt(() => this.resolvedView).value;
    return renderEmpty(
      graph && { graph, scope: { scopes: this.scopeNames }, view, formats: this.formatsFor(options.locale) },
    );
  }
}
