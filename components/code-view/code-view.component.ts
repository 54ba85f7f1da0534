import { css, html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Exportable } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { ifLoaded, lazy } from '../../src/reactive/lazy.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { oneOf, suggest } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';

const panel = lazy(() => import('../internal/export/code-panel.ts'));

/**
 * The script that gives the figures of a view, of a dataset or of the whole board, in R, SQL or JavaScript. It follows
 * the filters, and can be copied or downloaded.
 *
 * @tag code-view
 * @csspart card - The box.
 * @csspart heading - Its title.
 * @csspart code - The script.
 * @csspart loading - Stands in while the script is made.
 * @csspart problem - A mistake.
 */
export class CodeView extends BoardElement {
  static override styles = [
    theme,
    controls,
    surface,
    css`
      .surface {
        --_code: 340px;
        gap: 6px;
        padding: 11px 14px 14px;
      }
      .heading {
        font-size: 1.08em;
        font-weight: 600;
      }
    `,
  ];

  /** The id of a view. Without it or `from`, the script is of every view on the board. */
  @property() view?: string;
  /** A dataset, whose kept rows the script gives. */
  @property() from?: string;
  /** The language that shows at the start: `r`, `sql` or `js`. */
  @property() language?: 'r' | 'sql' | 'js';
  /** The title. */
  @property() heading?: string;

  #passed?: string;

  #viewOn(graph: Graph): Exportable | undefined {
    this.track();
    if (this.language) oneOf('language', this.language, ['r', 'sql', 'js']);
    if (!this.view) return void (this.from && graph.catalog.get(this.from));
    const views = graph.reporters.entries().flatMap(([owner]) => ('subject' in owner ? (owner as Exportable) : []));
    const found = views.find(({ id }) => id === this.view);
    if (!found) {
      throw new Error(
        `There is no view with the id "${this.view}". ${suggest(this.view, views.map(({ id }) => id).filter(Boolean))}`,
      );
    }
    return found;
  }

  protected enter(): void {}

  protected problems(graph: Graph): Problem[] {
    return problemsOf(attempt(() => this.#viewOn(graph)));
  }

  protected override render() {
    const { graph, shownProblems, from, language } = this;
    const Panel = ifLoaded(panel)?.CodePanel;
    const heading = this.heading ?? text('code');
    // The viewer's choice holds until the attribute changes.
    const start =
      Panel && !shownProblems.length && this.#passed !== language ? { language: (this.#passed = language) } : {};
    return html`<div class="surface" part="card" role="group" aria-labelledby="heading">
      <div class="heading" id="heading" part="heading">${heading}</div>
      ${shownProblems.length ? renderProblems(shownProblems) : graph && Panel ? part(Panel, { graph, view: attempt(() => this.#viewOn(graph)).value, from, heading, ...start }) : nothing}
    </div>`;
  }
}
