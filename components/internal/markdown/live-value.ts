import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { Directive, directive } from 'lit/directive.js';
import type { Graph } from '../../../src/board/graph.ts';
import { liveValueOptions } from '../../../src/dashboard/markdown.ts';
import { text } from '../../../src/i18n/text.ts';
import type { LiveQuery } from '../../../src/reactive/live-query.ts';
import { echoesOf, type Problem } from '../../../src/reactive/outcome.ts';
import type { SingleValue } from '../../../src/views/single-value.ts';
import { createPart } from '../base/part-element.ts';
import { SingleValueElement } from '../base/single-value-element.ts';
import { isPrinting } from '../base/print-stage.ts';

/** A statistic in running text, such as `{{ stat="mean" of="AGE" }}`. It follows the filters as a value box does. */
class LiveValue extends SingleValueElement {
  static kind = 'crossdeck-figure';
  static override styles = css`
    :host {
      font-weight: 600;
      font-variant-numeric: tabular-nums;
    }
    .problem {
      color: var(--_error);
      font-weight: 400;
    }
  `;

  /** The text between the braces. */
  @property() optionsText = '';

  #query?: LiveQuery<SingleValue>;

  protected override elementOptions(): Record<string, unknown> {
    this.trackProperties();
    return liveValueOptions(this.optionsText);
  }

  protected enter(graph: Graph): void {
    this.#query = this.liveQuery(graph, () => this.valueQuery(graph));
  }

  protected problems(): Problem[] {
    return this.valueProblems(this.#query?.state);
  }

  protected override render() {
    const state = this.graph && this.#query?.state;
    const problems = this.problemsToRender;
    const [echo] = echoesOf(state);
    if (echo) return html`<abbr title=${echo.message}>[${text('notAvailable')}]</abbr>`;
    const firstError = problems.find(({ level }) => level === 'error');
    if (firstError) return html`<span class="problem" role="alert">[${firstError.message}]</span>`;

    const result = state?.last;
    // Paper would keep a figure that is about to change.
    const isLate = isPrinting() && state?.status === 'pending';
    if (!result || isLate) return html`<span role="img" aria-label=${text('loading')}>…</span>`;
    const value = result.statistic.formatValue(result.value);
    if (!problems.length) return value;

    // Running text has no room for a note, so the value is marked, and the warning is its tooltip.
    const warnings = problems.map((problem) => problem.message).join(' ');
    return html`<abbr title=${warnings}>${value}</abbr>`;
  }
}

/** Keeps one element from render to render, and with it the running query. */
class LiveValueDirective extends Directive {
  readonly #element = createPart(LiveValue, { part: 'figure' } as never);

  render(optionsText: string, boardId?: string) {
    this.#element.optionsText = optionsText;
    this.#element.board = boardId;
    return this.#element;
  }
}

export const liveValue = directive(LiveValueDirective);
