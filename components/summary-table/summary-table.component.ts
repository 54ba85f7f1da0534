import { nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { ExportTarget } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { mapBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, Idle, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import type { Row } from '../../src/table/types.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import type { Summary } from '../../src/views/summary.ts';
import { tool } from '../internal/base/icons.ts';
import { watchScreen } from '../internal/base/on-screen.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { CardOptionsElement } from '../internal/card/card-options.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { codeOf, MenuButton } from '../internal/card/menu-button.ts';
import { tableStyles } from '../internal/card/table.styles.ts';
import type { SummaryOptions } from './request.ts';
import { checkOptions, summaryFor } from './request.ts';
import { download, renderTable } from './sheet.ts';
import { subjectFrames } from './subjects.ts';

/**
 * Variables down the side and groups along the top, as in a trial's or a survey's report. A number gets n, mean (SD),
 * median and range, and a category n (%).
 *
 * @tag summary-table
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart subtitle - A line under the title.
 * @csspart footer - The lines at the foot.
 * @csspart table - The table.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where no rows are kept.
 * @csspart popup - The menu.
 * @csspart dialog - Shows its code, or the report.
 * @csspart problem - A mistake.
 */
export class SummaryTable extends CardOptionsElement<SummaryOptions> {
  static override styles = tableStyles;

  /** The columns to summarise: names, picks, or a selector. */
  @property() variables?: List;
  /** The column whose values each get a column of the table. */
  @property() by?: string;
  /** A parent dataset. Its rows are then what is counted, each once, and its N is the denominator. */
  @property() subjects?: string;
  /** Lists each variable's values under those of the one before. */
  @property({ type: Boolean }) nested?: boolean;
  /** With `value`, the most frequent of nested values come first. */
  @property() sort?: 'order' | 'value';
  /** With `false`, there is no column for all groups together. */
  @property({ type: Boolean }) total?: boolean;
  /** The decimals of means, medians and ranges. An SD has one more. The default is 1. */
  @property({ type: Number }) digits?: number;

  readonly #menu = new MenuButton(this);
  #live?: LiveQuery<Summary>;

  /** The unrounded figures: a row for each variable or level in each group. One with no `group` is of the total. */
  get data(): Row[] {
    return (this.graph && this.#live?.value?.data) ?? [];
  }

  /** A script whose `result` is its `data`. */
  code(language: 'r' | 'sql' | 'js'): Promise<string> {
    return codeOf(this, this.graph, language);
  }

  /** @internal */
  subject(graph: Graph): QueryBatch<ExportTarget> {
    return mapBatch(this.#ask(graph), ({ heading, plan }) => ({
      heading: this.options.heading ?? heading,
      plan: plan(),
    }));
  }

  protected override channels({ variables, by, weight }: SummaryOptions) {
    return { variables: { list: parseSelector(variables) ?? [] }, by, weight };
  }

  #ask(graph: Graph): QueryBatch<Summary> {
    const { options } = this;
    checkOptions(options);
    if (!this.outline.fields.variables.length) throw new Idle(text('pickVariable'));
    const frames = options.subjects
      ? subjectFrames(graph, this.outline, this.requestOf(options), this.scopeNames, options.subjects)
      : { frame: this.frameOn(graph) };
    return summaryFor(options, frames, this.formatsFor(options.locale));
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    this.onLeave(screen.stop);
    this.#live = this.live(graph, () => this.#ask(graph), screen.isShown);
  }

  protected problems(): Problem[] {
    const state = this.#live?.state;
    return problemsOf(state?.status === 'failed' ? state : attempt(() => this.outline));
  }

  protected override render() {
    const { options } = this;
    const state = this.graph && this.#live?.state;
    const summary = state?.last;
    const heading = options.heading ?? summary?.heading ?? '';
    return renderCard({
      options,
      heading,
      height: 180,
      busy: state?.status === 'pending' || !!state?.isStale,
      tools: summary
        ? [
            tool('download', `${text('downloadCsv')}: ${heading}`, () => download(summary, heading)),
            this.#menu.render(heading, () => [this.graph, this.scopeNames, this.formatsFor(this.options.locale)]),
          ]
        : nothing,
      body: renderState(state, this.shownProblems) ?? [
        renderProblems(this.shownProblems),
        summary && !summary.empty ? renderTable(this.renderRoot, summary) : renderEmpty(),
      ],
    });
  }
}
