import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { styles } from './loading-overlay.styles.ts';

/**
 * Covers its content from the moment a source starts to load until the views show the data, or an error.
 *
 * @tag loading-overlay
 * @slot - The content, which is laid out like that of a board.
 * @csspart overlay - The cover.
 * @csspart problem - An error message.
 */
export class LoadingOverlay extends BoardElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The text beside the spinner. */
  @property() label?: string;

  @state() private isCovering = false;
  readonly #arrangement = new Arrangement(this);

  protected enter(graph: Graph): void {
    this.effect(graph, () => {
      if (graph.catalog.isLoading) this.isCovering = true;
      else if (this.isCovering) this.#uncoverWhenSettled(graph);
    });
  }

  #uncoverWhenSettled(graph: Graph): void {
    void graph.activity.settled().then(() => {
      // Another source may have started to load in the meantime.
      this.isCovering = graph.catalog.isLoading;
    });
  }

  protected problems(): Problem[] {
    return [];
  }

  #renderCover() {
    return html`<div class="cover" part="overlay" role="status">
      <div class="sign"><span class="ring"></span>${this.label ?? text('loading')}</div>
    </div>`;
  }

  protected override render() {
    return html`<div ?inert=${this.isCovering}>${this.#arrangement.render(renderProblems(this.problemsToRender))}</div>
      ${this.isCovering ? this.#renderCover() : nothing}`;
  }
}
