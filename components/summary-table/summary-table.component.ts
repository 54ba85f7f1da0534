import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { outlineFrame } from '../../src/board/frames.ts';
import type { Graph } from '../../src/board/graph.ts';
import { linksAmong } from '../../src/board/join-tree.ts';
import type { Live } from '../../src/board/live.ts';
import { attempt, Idle, problemsOf, type Problem } from '../../src/board/outcome.ts';
import { pathsFrom } from '../../src/board/paths.ts';
import { selectorOf, type CardOptions, type List } from '../../src/charts/options.ts';
import type { Summary } from '../../src/charts/summary.ts';
import type { Question } from '../../src/plan/question.ts';
import type { Row } from '../../src/table/types.ts';
import { text } from '../../src/text/text.ts';
import { flag } from '../shared/attributes.ts';
import { CardOptionsElement } from '../shared/card-options.ts';
import { renderCard, renderEmpty, renderState } from '../shared/card.ts';
import { csvOf, save } from '../shared/download.ts';
import { tool } from '../shared/icons.ts';
import { watchScreen } from '../shared/on-screen.ts';
import { styles } from './summary-table.styles.ts';

interface SummaryOptions extends CardOptions {
  variables?: List;
  by?: string;
  subjects?: string;
  nested?: boolean;
  total?: boolean;
  sort?: 'order' | 'value';
  digits?: number;
}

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
 * @csspart problem - A mistake.
 */
export class SummaryTable extends CardOptionsElement<SummaryOptions> {
  static override styles = styles;

  /** The columns to summarise: names, picks, or a selector. */
  @property() variables?: List;
  /** The column whose values each get a column of the table. */
  @property() by?: string;
  /** A parent dataset. Its rows are then what is counted, each once, and its N is the denominator. */
  @property() subjects?: string;
  /** Lists each variable's values under those of the one before. */
  @property(flag) nested?: boolean;
  /** With `value`, the most frequent of nested values come first. */
  @property() sort?: 'order' | 'value';
  /** With `false`, there is no column for all groups together. */
  @property(flag) total?: boolean;
  /** The decimals of means, medians and ranges. An SD has one more. The default is 1. */
  @property({ type: Number }) digits?: number;

  #live?: Live<Summary>;

  /** The unrounded figures: a row for each variable or level in each group. One with no `group` is of the total. */
  get data(): Row[] {
    return (this.graph && this.#live?.state.value?.data) ?? [];
  }

  protected override channels({ variables, by, weight }: SummaryOptions) {
    return { variables: { list: selectorOf(variables) ?? [] }, by, weight };
  }

  /** The frames for counting subjects: the view's own with their key, and theirs. */
  #subjectFrames(graph: Graph, subjects: string) {
    const { dataset, fields } = this.outline;
    const parent = graph.catalog.get(subjects);
    const hop = pathsFrom(dataset, linksAmong([graph.catalog.get(dataset)], graph.links.all())).get(subjects);
    if (!hop?.length || !hop.every(({ up }) => up))
      throw new Error(`subjects must be a parent of ${dataset}, and ${subjects} is not. Add a <data-link>.`);
    // A subject has one group and one weight, so these are the parent's columns even where the child has a copy.
    const [by, weight] = ['by', 'weight'].map((channel) => {
      const [field] = fields[channel];
      if (!field || field.dataset !== dataset) return field && `${field.dataset}.${field.variable}`;
      if (!parent.find(field.variable))
        throw new Error(
          `To count rows of ${subjects}, ${channel} must be a column of ${subjects}, and ${field.variable} is not.`,
        );
      return `${subjects}.${field.variable}`;
    });
    const request = this.requestOf(this.options);
    const subject = { list: hop[hop.length - 1].on.map(([, key]) => `${subjects}.${key}`) };
    const narrowing = graph.narrowing({ scopes: this.around });
    const frameFor = (upTo?: string) =>
      outlineFrame(graph, {
        ...request,
        from: this.outline.references.own.name,
        upTo,
        channels: { ...request.channels, by, weight, subject },
      }).under(narrowing);
    return { frame: frameFor(), subjects: frameFor(subjects) };
  }

  #ask(graph: Graph): Question<Summary> {
    const { variables, subjects, nested, total, digits, sort, locale, includeMissing, missingLabel } = this.options;
    const { summary } = graph.facts.load('summary', () => import('../../src/charts/summary.ts'));
    if (!variables?.length) throw new Error('A summary table needs variables: the columns to summarise.');
    if (!this.outline.fields.variables.length) throw new Idle(text('pickVariable'));
    if (digits !== undefined && !(Number.isInteger(digits) && digits >= 0 && digits <= 10))
      throw new Error('digits must be a whole number from 0 to 10.');
    const frames = subjects ? this.#subjectFrames(graph, subjects) : { frame: this.frameOn(graph) };
    const context = {
      options: { sort, includeMissing, missingLabel },
      formats: this.formatsFor(locale),
      colorsOf: () => ({}),
      load: graph.facts.load.bind(graph.facts),
    };
    return summary({ ...context, ...frames, nested, total, digits });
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

  #download({ columns, lines }: Summary, heading: string): void {
    const names = ['', ...columns.map(({ label, size }) => `${label} (${size})`)];
    save(
      csvOf(names, lines.length, (row, column) =>
        column ? lines[row].cells[column - 1]?.text : '  '.repeat(lines[row].depth) + lines[row].label,
      ),
      heading,
      'csv',
    );
  }

  #table({ columns, lines }: Summary) {
    const cell = ({ text: figure, highlighted }: Summary['lines'][0]['cells'][0]) =>
      html`<td>
        <bdi>${figure}</bdi
        >${highlighted === undefined ? nothing : html`<div class="lit" title=${text('highlighted')}><span class="unseen">${text('highlighted')}: </span>${highlighted}</div>`}
      </td>`;
    return html`<div class="scroller" tabindex="0" role="group" aria-labelledby="heading">
      <table part="table">
        <thead>
          <tr>
            <td></td>
            ${columns.map(
              ({ label, size }) =>
                html`<th scope="col">
                  ${label}
                  <div class="muted">${size}</div>
                </th>`,
            )}
          </tr>
        </thead>
        <tbody>
          ${lines.map(
            ({ label, depth, leads, cells }) =>
              html`<tr class=${leads ? 'leads' : ''}>
                <th scope="row" colspan=${cells.length ? nothing : columns.length + 1} .style=${`--_depth: ${depth}`}>
                  ${label}
                </th>
                ${cells.map(cell)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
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
      busy: state?.status === 'pending',
      tools: summary
        ? tool('download', `${text('downloadCsv')}: ${heading}`, () => this.#download(summary, heading))
        : nothing,
      body:
        renderState(state, this.shownProblems) ?? (summary && !summary.empty ? this.#table(summary) : renderEmpty()),
    });
  }
}
